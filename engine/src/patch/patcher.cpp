#include "patch/patcher.hpp"

#include <algorithm>

#include "plan/choice/polymorphic.hpp"
#include "plan/codec/checks.hpp"
#include "plan/codec/conversion.hpp"

namespace rebox::detail {
namespace {

/// An array in a patch replaces the whole value, unless this is true: the value is a pointer to a
/// container with a comparator or the like, which may live no longer than the pointer does. Then
/// the pointer is kept, and the container is replaced where it lies. A `unique_ptr` in a value
/// class does not count: it would be copied through its JSON.
REBOX_NOINLINE bool points_to_state(const Plan& plan, bool behind_pointer = false,
                                    bool wrapped = false) {
  std::vector<const Plan*> inner = plan.delegates();
  std::erase_if(inner, [](const Plan* held) { return !held->tokens().has(Token::array); });
  if (dynamic_cast<const CreatorPlan*>(&plan) != nullptr ||
      dynamic_cast<const CheckPlan*>(&plan) != nullptr) {
    return false;
  }
  if (inner.size() != 1)
    return behind_pointer && plan.reads_like() && plan.shape.state != State::memory;
  const bool counts = plan.shape.form == Form::pointer && !(wrapped && plan.reads_like());
  return points_to_state(*inner[0], behind_pointer || counts,
                         wrapped || plan.shape.form == Form::wrapper);
}

/// Counts only objects, as an array is never merged.
bool is_deeper_than(const boost::json::value& patch, std::size_t depth) {
  return patch.is_object() &&
         (depth == 0 || std::ranges::any_of(patch.get_object(), [depth](const auto& member) {
            return is_deeper_than(member.value(), depth - 1);
          }));
}

/// Empty if nothing stands in the way.
std::string why_not_replaced(const Shape& shape, const void* value, const void* fresh) {
  if (is_part_of_subtype(shape, value)) return unregistered(*shape.dynamic(value).type, shape);
  // The pointer to the table, which such a class starts with, is that of the whole object.
  if (shape.has_virtual_base_only && std::memcmp(value, fresh, sizeof(void*)) != 0) {
    return "this " + name_of(shape) +
           " is the base of a larger object and cannot be assigned; patch that object";
  }
  if (shape.knows_an_owner != nullptr && shape.knows_an_owner(value)) {
    return "this " + name_of(shape) +
           " cannot be assigned, and if built again it would forget what holds it; "
           "make it assignable";
  }
  return is_movable(shape) ? "" : name_of(shape) + " cannot be replaced, as it cannot be moved";
}

}  // namespace

bool Patcher::run(const Plan& plan, void* target) {
  const auto all = [&] { return apply(plan, in.start(), target); };
  // Undoing and committing recurse as deeply as the patch, and do not watch the stack.
  return is_deeper_than(in.value_at(in.start()), 64) ? in.call.stack.go_on(all) : all();
}

bool Patcher::apply(const Plan& plan, Pos p, void* value, Journal& journal) {
  if (in.call.stack.is_low())
    return in.call.stack.go_on([&] { return apply(plan, p, value, journal); });
  const Token token = in.peek(p);
  const bool goes_inside =
      (token == Token::object || (token == Token::array && points_to_state(plan))) &&
      plan.tokens().has(token);
  return goes_inside ? merge_into(*this, plan, p, value, journal)
                     : read_over(plan, p, value, journal);
}

REBOX_NOINLINE bool Patcher::read_over(const Plan& plan, Pos p, void* value, Journal& journal) {
  Temporary fresh(in.scratch, plan.shape);
  return !failed(read_with_state(plan, in, p, value, fresh.get())) &&
         replace(plan.shape, p, value, fresh.made(), journal);
}

bool Patcher::apply(const Plan& plan, Pos p, void* value) {
  return Journal::transact(value, [&](Journal& journal) { return apply(plan, p, value, journal); });
}

REBOX_NOINLINE bool Patcher::replace(const Shape& shape, Pos p, void* value, void* fresh,
                                     Journal& journal) {
  const std::string obstacle = why_not_replaced(shape, value, fresh);
  if (!obstacle.empty()) return !failed(in.fail(p, Errc::definition, obstacle));
  return in.guarded(p, [&] { journal.replace(shape, value, fresh); });
}

}  // namespace rebox::detail
