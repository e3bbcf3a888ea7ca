#include "plan/codec/filters.hpp"

#include "core/tape.hpp"
#include "tree/tree_reading.hpp"
#include "tree/tree_sink.hpp"
#include "tree/tree_writing.hpp"

namespace rebox::detail {
namespace {

bool filter_in_tree(const FilteredField& field, Sink& tree, boost::json::value& node,
                    const std::function<bool(Sink&)>& write) {
  const Sink::Mark start = tree.mark();
  if (!write(tree) || tree.failed()) return false;
  try {
    return field.passes(node);
  } catch (...) {
    tree.rewind(start);
    tree.reject_current();
    return false;
  }
}

REBOX_NOINLINE bool filter_in_own_tree(const FilteredField& field, Sink& out,
                                       const std::function<bool(Sink&)>& write) {
  boost::json::value root;
  TreeNotes notes;
  if (TreeSink tree(out, out.keeps_floats, root, notes, notes.root());
      !filter_in_tree(field, tree, root, write)) {
    return false;
  }
  write_tree(out, root, notes);
  return true;
}

}  // namespace

Pos FilterPlan::filter(TreeSource& in, Pos p) const {
  bool is_kept = true;
  if (in.is_carried || in.comes_from_target(p)) return p;
  if (!in.guarded(p, [&] { is_kept = field_.passes(in.value_at(p)); })) return nowhere;
  return is_kept ? p : in.leave(Failure::Kind::dropped, p);
}

REBOX_INLINE Pos FilterPlan::read_filtered(Source& in, Pos p, const void* like, void* out) const {
  if (failed(p)) return p;
  if (null_is_absent_ && pass_null(in, p)) return in.leave(Failure::Kind::dropped, p);
  return like == nullptr ? read_with(inner_, in, p, out)
                         : read_with_state(inner_, in, p, like, out);
}

/// See `TreeSource::Hope`.
REBOX_NOINLINE Pos FilterPlan::read_scalar_copy(TreeSource& in, Pos p, const void* like,
                                                void* out) const {
  boost::json::value copy = in.value_at(p);
  const Pos at = in.substitute(p, copy);
  const Pos kept = filter(in, at);
  in.hope->is_dashed |= copy.is_structured();
  if (!failed(read_filtered(in, kept, like, out))) return p;
  in.pin(in.call.failure(), at, p);
  return nowhere;
}

Pos FilterPlan::read_like(Source& in, Pos p, const void* like, void* out) const {
  if (in.is_carried) return read_filtered(in, p, like, out);
  return with_draft(in, p, [&](TreeSource& draft, Pos at) {
    if (draft.hope != nullptr && draft.value_at(at).is_primitive())
      return read_scalar_copy(draft, at, like, out);
    return read_filtered(draft, filter(draft, at), like, out);
  });
}

bool write_filtered(const Field& field, Sink& out, const std::function<bool(Sink&)>& write) {
  if (Tape* const tape = out.tape()) {
    tape->add_field(field);
    return write(out);
  }
  const auto& filtered = static_cast<const FilteredField&>(field);
  boost::json::value* const node = out.next_node();
  return node != nullptr ? filter_in_tree(filtered, out, *node, write)
                         : filter_in_own_tree(filtered, out, write);
}

}  // namespace rebox::detail
