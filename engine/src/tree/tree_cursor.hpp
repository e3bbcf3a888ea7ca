#pragma once

// Lets the token functions, and so every plan and user codec, read a tree in place of text.

#include <boost/json/value.hpp>
#include <deque>
#include <forward_list>
#include <optional>
#include <string>
#include <vector>

#include "json/read/tokens.hpp"
#include "tree/tree_notes.hpp"

namespace rebox::detail {

/// While it lives, the source's positions are nodes. The position past a value is its own node.
class TreeCursor {
 public:
  /// `anchor` is where the tree's text starts in the source, if it has any.
  TreeCursor(Source& in, boost::json::value& root, TreeNotes& notes, Pos anchor);
  TreeCursor(const TreeCursor&) = delete;
  TreeCursor& operator=(const TreeCursor&) = delete;
  ~TreeCursor() = default;

  Pos root() const noexcept { return position(nodes_.front()); }
  Pos anchor() const noexcept { return anchor_; }
  TreeNotes& notes() const noexcept { return notes_; }

  /// Another value in the place of the one at `p`.
  Pos substitute(Pos p, boost::json::value& value);

  /// `key` is null in an array.
  bool next(Pos& p, bool first, Key* key);
  std::string_view number_text(Pos p);
  std::string_view string_text(Pos p);

  static Token peek(Pos p) noexcept;
  static boost::json::value& value_at(Pos p) noexcept { return *node(p).value; }
  static const TreePath& way_to(Pos p) noexcept { return node(p); }
  /// Null for the root.
  static Pos parent_of(Pos p) noexcept { return reinterpret_cast<Pos>(node(p).container()); }
  /// Relative to the root.
  static std::string path_of(Pos p);

  /// Those of this tree, by the Note of their place.
  Verdicts* verdicts = &own_verdicts_;

 private:
  struct Member {
    std::string_view key;
    boost::json::value* value;
    Note* note = nullptr;
  };
  struct Node : TreePath {
    boost::json::value* value = nullptr;  // null if the node is a key
    /// The members of an object that had a repeated key, as the text had them.
    mutable const std::vector<Member>* listing = nullptr;

    const Node* container() const noexcept { return static_cast<const Node*>(parent); }
  };

  static const Node& node(Pos p) noexcept { return *reinterpret_cast<const Node*>(p); }
  static Pos position(const Node& node) noexcept { return reinterpret_cast<Pos>(&node); }
  Pos add(const Node& node) { return position(nodes_.emplace_back(node)); }
  const std::vector<Member>* list_repeats(const Node& object);
  static std::optional<Member> member(const Node& object, std::size_t index);

  Source& in_;
  TreeNotes& notes_;
  Pos anchor_;
  Verdicts own_verdicts_;
  std::deque<Node> nodes_;
  std::forward_list<std::vector<Member>> listings_;
  char digits_[value_room] = {};
  Temporarily<TreeCursor*> active_;
  Temporarily<Pos> no_fast_paths_;
};

}  // namespace rebox::detail
