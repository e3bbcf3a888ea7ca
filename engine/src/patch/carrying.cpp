// How a patch gets its own copy of what the target holds.

#include <algorithm>

#include "patch/patcher.hpp"
#include "resolve/mapper_state.hpp"

namespace rebox::detail {
namespace {

[[noreturn]] void fail_to_carry(Source& in, Pos p, const Shape& type, const Raised& failure) {
  throw failure_at(in, p, failure.code(),
                   "the patch must be merged with the JSON of the present " + name_of(type) +
                       ", which fails: " + failure.message(),
                   {}, failure.cause());
}

/// The plan that also reads what is read-only; null if there is none.
const Plan* fuller_reader(MapperState& mapper, const Plan& plan) {
  try {
    return plan.overridden ? nullptr : &mapper.verbatim().plan(plan.shape, Direction::read);
  } catch (const Raised&) {
    return nullptr;
  }
}

}  // namespace

bool Patcher::copy(const Shape& shape, Pos p, const void* value, void* out) {
  if (shape.trivial && !shape.pinned) {
    std::memcpy(out, value, shape.data_size);
    return true;
  }
  const auto copier = std::ranges::find(copiers_, &shape, &Copier::type);
  if (copier == copiers_.end() || is_part_of_subtype(shape, value)) return false;
  guarded(in, p, [&] { copier->copy(out, value); });
  return true;
}

std::string Patcher::json_of(const Plan& reader, Pos p, const Shape& type, const void* value) {
  try {
    return encode(in.mapper->verbatim(), in.mapper->writer_for(reader, type), value, true);
  } catch (const Raised& failure) {
    fail_to_carry(in, p, type, failure);
  }
}

void Patcher::carry(const Plan& plan, Pos p, const Shape& type, const void* value, void* out) {
  if (same_type(type, plan.shape) && copy(type, p, value, out)) return;
  const std::string json = json_of(plan, p, type, value);
  const MergePatch nothing_new{.nulls_remove = false, .all_carried = true};
  Source text(in.mapper->environment, json);
  text.patch = &nothing_new;
  try {
    const Plan* const fuller = fuller_reader(*in.mapper, plan);
    read_with(fuller != nullptr ? *fuller : plan, text, text.start(), out);
  } catch (const Raised& failure) {
    fail_to_carry(in, p, type, failure);
  }
}

}  // namespace rebox::detail
