#pragma once

// From any format to a boost::json::value.

#include <boost/json/value.hpp>

#include "tree/tree_source.hpp"

namespace rebox::detail {

/// Reads the value at `p` into a null, as a TreeSink would build it.
Pos read_tree(Source& in, Pos p, boost::json::value& tree);

/// A tree of one value of a source, with its notes.
struct Draft {
  /// Returns the position past the value. Some notes are taken from the origin only when they are
  /// needed, so it must outlive the draft, and be at the same depth then.
  Pos read(Source& origin, Pos p);
  /// The same with all notes taken now.
  Pos read_with_notes(Source& origin, Pos p);

  boost::json::value tree;
  TreeNotes notes;
};

/// Calls `use(draft, at)` with the value at `p` in a draft, which it may change and read on from,
/// and returns the position past the value; nowhere if `use` does. A value becomes a tree once,
/// however deeply such calls nest.
template <class Use>
REBOX_INLINE Pos with_draft(Source& in, Pos p, const Use& use) {
  if (TreeSource* const draft = draft_of(in)) return failed(use(*draft, p)) ? nowhere : p;
  return [&]() REBOX_NOINLINE {
    Draft made;
    const Pos past = made.read(in, p);
    if (failed(past)) return past;
    const std::vector<Failure>* const findings = in.call.attempt.findings;
    const std::size_t first_finding = findings != nullptr ? findings->size() : 0;
    TreeSource draft(in, made.tree, made.notes, made.notes.root());
    const bool has_failed = failed(use(draft, draft.start()));
    if (has_failed || findings != nullptr)
      draft.hand_back(p, has_failed ? past : nowhere, first_finding);
    return has_failed ? nowhere : past;
  }();
}

/// Equality in which 1 and 1.0 are the same. Boost.JSON 1.81's own copies each member that it
/// compares.
bool same_json(const boost::json::value& a, const boost::json::value& b);

}  // namespace rebox::detail
