#include "plan/codec/filters.hpp"

#include "core/tape.hpp"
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
