#pragma once

#include <boost/json/value.hpp>

#include "json/read/json_source.hpp"
#include "tree/tree_notes.hpp"

namespace rebox::detail {

/// The fast path from JSON text to a tree, which must be null. It gives how many members the text
/// has, repeats included. The notes, if there are any, get each double, but not its place.
Read<std::size_t> parse_json(JsonSource& in, Pos p, boost::json::value& tree, TreeNotes* notes);

/// The same for a scalar at a fast position, as the datum that a tree would hold. It gives `p`
/// itself for an array or an object, and fails for a number that a double cannot hold.
Pos parse_json_scalar(JsonSource& in, Pos p, Datum& datum);

}  // namespace rebox::detail
