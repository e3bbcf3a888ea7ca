#include "inspect/absence.hpp"

#include "resolve/mapper_state.hpp"

namespace rebox::detail {

const Model& Absences::model_of(const Assembly& assembly) {
  return models_.try_emplace(&assembly, mapper_, reader_, assembly).first->second;
}

IfAbsent Absences::of(const Part& part) {
  IfAbsent result{reader_.is_required(mapper_, part), {}};
  if (result.required == true || part.plan == nullptr || part.shape == nullptr) return result;
  const Model* const model = part.may_keep_its_start() ? &model_of(*part.owner) : nullptr;
  if (model != nullptr && !model->exists()) return result;
  const WorkspaceLease workspace;
  Temporary storage(workspace->scratch, *part.shape);
  const void* const initial = model != nullptr ? model->initial_value(part, storage) : nullptr;
  if (!result.required.has_value()) result.required = initial == nullptr;

  try {
    const auto writer = [&]() -> const Plan& {
      return mapper_.writer_for(*part.plan, *part.shape);
    };
    if (part.absent == Part::Absent::declared) {
      result.json = encode(mapper_, writer(), part.fallback);
    } else if (initial != nullptr) {
      // What a creator puts in a member may depend on its arguments.
      if (!part.owner->creator.has_value()) result.json = encode(mapper_, writer(), initial);
    } else if (part.nullable() && part.role != Part::Role::setter) {
      result.json = "null";
    }
  } catch (const Raised&) {
    // A default need not have a JSON form.
  }
  return result;
}

}  // namespace rebox::detail
