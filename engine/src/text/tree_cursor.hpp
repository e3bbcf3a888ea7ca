#pragma once

// Lets the token functions, and so every plan and user codec, read a tree in place of text.

#include <boost/json/value.hpp>
#include <deque>
#include <string>

#include "text/tokens.hpp"
#include "text/tree_notes.hpp"

namespace rebox::detail {

/// While it lives, the source's positions are nodes. The position past a value is its own node.
class TreeCursor {
 public:
  /// `anchor` is where the tree's text starts in the source, if it has any.
  TreeCursor(Source& in, boost::json::value& root, const TreeNotes& notes, Pos anchor);
  TreeCursor(const TreeCursor&) = delete;
  TreeCursor& operator=(const TreeCursor&) = delete;
  ~TreeCursor() = default;

  Pos root() const noexcept { return position(nodes_.front()); }
  Pos anchor() const noexcept { return anchor_; }
  const TreeNotes& notes() const noexcept { return notes_; }

  /// Another value in the place of the one at `p`.
  Pos substitute(Pos p, boost::json::value& value);

  /// `key` is null in an array.
  bool next(Pos& p, bool first, Key* key);
  std::string_view number_text(Pos p);
  std::string_view string_text(Pos p);

  static Token peek(Pos p) noexcept;
  static boost::json::value& value_at(Pos p) noexcept { return *node(p).value; }
  static std::uint64_t path_hash(Pos p) noexcept { return node(p).path; }
  /// Null for the root.
  static Pos parent_of(Pos p) noexcept { return reinterpret_cast<Pos>(node(p).parent); }
  /// Relative to the root.
  static std::string path_of(Pos p);

  /// The path hash of the root of a tree that was parsed at `anchor`.
  static std::uint64_t root_path(const Source& in, Pos anchor) noexcept;

 private:
  struct Node {
    boost::json::value* value;  // null if the node is a key
    const Node* parent;
    std::size_t index;
    std::uint64_t path;
    std::string_view key;
  };

  static const Node& node(Pos p) noexcept { return *reinterpret_cast<const Node*>(p); }
  static Pos position(const Node& node) noexcept { return reinterpret_cast<Pos>(&node); }
  Pos add(const Node& node) { return position(nodes_.emplace_back(node)); }
  const boost::json::key_value_pair* member(const Node& object, std::size_t index) const;

  Source& in_;
  const TreeNotes& notes_;
  Pos anchor_;
  std::deque<Node> nodes_;
  char digits_[Output::value_room] = {};
  Temporarily<TreeCursor*> active_;
  Temporarily<Pos> no_fast_paths_;
};

}  // namespace rebox::detail
