// An attempt on a value that filters may change, while other attempts may need it as it was.
//
// A copy for each attempt is exact, but costs the value's size at each level of nesting. So only
// the outermost few variants take copies. Those further in share one. Filters are given
// copies of its scalars, so they modify it only by changing an array or an object. If they do, the
// value is read again, with copies at every level.

#include "plan/choice/variant_search.hpp"
#include "tree/tree_reading.hpp"

namespace rebox::detail {

REBOX_NOINLINE Pos VariantPlan::Search::read_copy(std::size_t index, void* out) {
  boost::json::value copy = draft_->value_at(at_);
  const Pos p = draft_->substitute(at_, copy);
  const std::size_t copies_left = draft_->copies_left;
  if (copies_left == 0) return failed(read_on_shared_copy(index, copy, p, out)) ? nowhere : at_;
  const Temporarily deeper(draft_->copies_left, copies_left - 1);
  return failed(read_once(index, p, out, false)) ? nowhere : at_;
}

Pos VariantPlan::Search::read_on_shared_copy(std::size_t index, boost::json::value& copy, Pos p,
                                             void* out) {
  TreeSource::SharedCopy shared;
  const Temporarily sharing(draft_->shared_copy, &shared);
  const Pos past = read_once(index, p, out, true);
  if (!shared.has_retried) return past;

  const bool is_intact = !shared.was_modified && same_json(copy, draft_->value_at(at_));
  if (is_intact && failed(past) && in_.call.failure().is_error()) return past;
  if (!failed(past)) destroy(plan_.alternatives[index]->shape, out);
  if (is_intact) return read_once(index, p, out, false);

  copy = draft_->value_at(at_);
  draft_->shared_copy = nullptr;
  const Temporarily at_every_level(draft_->copies_left, SIZE_MAX);
  return read_once(index, p, out, false);
}

}  // namespace rebox::detail
