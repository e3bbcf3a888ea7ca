// An attempt on a value that filters may change, while other attempts may need it as it was.
//
// A copy for each attempt is exact, but costs the value's size at each level of nesting. So only
// the outermost few variants take copies. Those further in share one, in the hope that filters
// leave it as it is: they are given copies of scalars, so only a changed array or object dashes it.
// Then the value is read again, with copies at every level.

#include "plan/choice/variant_search.hpp"
#include "tree/tree_reading.hpp"

namespace rebox::detail {

REBOX_NOINLINE Pos VariantPlan::Search::read_copy(std::size_t index, void* out) {
  boost::json::value copy = draft_->value_at(at_);
  const Pos p = draft_->substitute(at_, copy);
  const std::size_t copies_left = draft_->copies_left;
  if (copies_left == 0) return failed(read_hopefully(index, copy, p, out)) ? nowhere : at_;
  const Temporarily deeper(draft_->copies_left, copies_left - 1);
  return failed(read_once(index, p, out, false)) ? nowhere : at_;
}

Pos VariantPlan::Search::read_hopefully(std::size_t index, boost::json::value& copy, Pos p,
                                        void* out) {
  TreeSource::Hope hope;
  const Temporarily hoping(draft_->hope, &hope);
  const Pos past = read_once(index, p, out, true);
  if (!hope.has_retried) return past;

  const bool has_held = !hope.is_dashed && same_json(copy, draft_->value_at(at_));
  if (has_held && failed(past) && in_.call.failure().is_error()) return past;
  if (!failed(past)) destroy(plan_.alternatives[index]->shape, out);
  if (has_held) return read_once(index, p, out, false);

  copy = draft_->value_at(at_);
  draft_->hope = nullptr;
  const Temporarily at_every_level(draft_->copies_left, SIZE_MAX);
  return read_once(index, p, out, false);
}

}  // namespace rebox::detail
