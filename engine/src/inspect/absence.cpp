#include "inspect/absence.hpp"

#include "plan/object/absence.hpp"
#include "plan/transfer.hpp"

namespace rebox::detail {

const Prototype& Absences::prototype_of(const Assembly& assembly) {
  return prototypes_.try_emplace(&assembly, call_, reader_, assembly).first->second;
}

IfAbsent Absences::of(const Part& part) {
  IfAbsent result{is_required(call_, reader_, part), {}};
  if (result.required == true || part.plan == nullptr || part.shape == nullptr) return result;
  const Prototype* const prototype =
      part.may_keep_its_start() ? &prototype_of(*part.owner) : nullptr;
  if (prototype != nullptr && !prototype->exists()) return result;
  Temporary storage(call_.scratch(), *part.shape);
  const void* const initial =
      prototype != nullptr ? prototype->initial_value(part, storage) : nullptr;
  if (!result.required.has_value()) result.required = initial == nullptr;

  try {
    const auto writer = [&]() -> const Plan& {
      return mapper_.writer_for(*part.plan, *part.shape);
    };
    if (part.absent == Part::Absent::declared) {
      result.json = to_json(writer(), part.fallback);
    } else if (initial != nullptr) {
      // What a creator puts in a member may depend on its arguments.
      if (!part.owner->creator.has_value()) result.json = to_json(writer(), initial);
    } else if (part.nullable() && part.role != Part::Role::setter) {
      result.json = "null";
    }
  } catch (const Raised&) {
    // A default need not have a JSON form.
  }
  return result;
}

}  // namespace rebox::detail
