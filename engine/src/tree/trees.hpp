#pragma once

// From the input to a boost::json::value, and from one to the output.

#include <boost/json/value.hpp>
#include <functional>

#include "format/sink.hpp"
#include "tree/tree_cursor.hpp"
#include "tree/tree_notes.hpp"

namespace rebox::detail {

/// Integers that fit 64 bits stay exact, and other numbers become doubles. The last of a repeated
/// key wins.
struct TreeParser {
  Source& in;
  /// Where to note what the tree cannot hold. Without notes, a number too large for a double is an
  /// error.
  TreeNotes* notes = nullptr;

  Pos parse(Pos p, boost::json::value& tree, const TreePath& path = {}) const;

 private:
  Pos parse_number(Pos p, boost::json::value& tree, const TreePath& path) const;
  Pos parse_array(Pos p, boost::json::array& elements, const TreePath& path) const;
  Pos parse_object(Pos p, boost::json::object& members, const TreePath& path) const;
};

/// Writes the value at `p` to a sink, and returns the position past it.
Pos copy_value(Source& in, Pos p, Sink& out);

/// Equality in which 1 and 1.0 are the same. Boost.JSON 1.81's own copies each member that it
/// compares.
bool same_json(const boost::json::value& a, const boost::json::value& b);

/// Calls `use(node)` with the value at `p` as a node of a tree, which it may change and read on
/// from, and returns the position past the value. Text is parsed once, however deeply such calls
/// nest.
Pos with_tree(Source& in, Pos p, const std::function<void(Pos)>& use);

}  // namespace rebox::detail
