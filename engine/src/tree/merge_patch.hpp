#pragma once

// What plans need to know when the tree that they read is a merge patch (RFC 7386).

#include <boost/json/value.hpp>
#include <functional>
#include <unordered_set>

#include "format/source.hpp"
#include "tree/tree_notes.hpp"

namespace rebox::detail {

struct MergePatch {
  /// Whether a null entry stands for no entry. It does not once the patch has been merged.
  bool nulls_remove = true;
  /// What comes from the target, and so is not shown to filters: everything, or these paths.
  bool all_carried = false;
  std::unordered_set<const Note*> carried{};

  bool is_carried(const Source& in, Pos node) const;

  /// Turns `patch`, which lies at `path`, into the result of applying it to `old`. Of the members
  /// of `old` itself, it carries over those that `keep` accepts.
  void merge(TreeNotes& notes, boost::json::value& patch, const boost::json::value& old,
             const TreePath& path, const std::function<bool(std::string_view key)>& keep = nullptr);
};

/// Whether the value at `p` is a part of a patch in which null removes. In an array it is not.
bool is_patch(const Source& in, Pos p);
/// Whether the member whose value is at `p` is to be left out of a map or a tree.
bool removes_entry(const Source& in, Pos p);

}  // namespace rebox::detail
