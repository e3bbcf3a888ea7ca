#pragma once

// RFC 7386 on trees.

#include <boost/json/value.hpp>
#include <unordered_set>

#include "tree/tree_notes.hpp"

namespace rebox::detail {

/// Turns a patch into the result of applying it to nothing.
void drop_nulls(boost::json::value& patch);

struct MergePatch {
  TreeNotes& notes;
  /// The places of what has come from the old value.
  std::unordered_set<const Note*> carried{};

  /// Turns `patch`, whose note is given, into the result of applying it to `old`.
  void merge(Note& note, boost::json::value& patch, const boost::json::value& old);
};

}  // namespace rebox::detail
