#pragma once

// A boost::json::value forgets how numbers were spelled and that keys were repeated. When text
// passes through a tree on its way somewhere else, these notes remember. They form a tree of their
// own and are found by path, which survives the changes that filters make around a node.

#include <boost/json/value.hpp>
#include <cstdint>
#include <deque>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace rebox::detail {

struct Note;

/// The way to a node: a step from its parent, or the root.
struct TreePath {
  const TreePath* parent = nullptr;
  /// Null in an array.
  std::string_view key{};
  std::size_t index = 0;
  /// Set once it has been looked up.
  mutable Note* note = nullptr;
};

/// The members of an object that has a repeated key, in the order of the text.
struct Repeats {
  struct Occurrence {
    std::string key;
    /// Empty for the last occurrence of a key, whose value is in the tree.
    std::optional<boost::json::value> replaced{};
    Note* note = nullptr;
  };
  std::deque<Occurrence> occurrences;
  /// By the index of a member in the tree, its last occurrence so far.
  std::vector<std::size_t> latest;
};

/// What is known of one path. Its address is the identity of that path.
struct Note {
  std::map<std::string, Note*, std::less<>> members;
  std::vector<Note*> elements;

  /// How the double with these bits was written; empty if there was none.
  std::string spelling;
  std::uint64_t bits = 0;
  std::unique_ptr<Repeats> repeats;
};

class TreeNotes {
 public:
  Note& at(const TreePath& path);

  /// Notes that the double at `path` was written as `text`, unless another is noted there.
  void note_number(const TreePath& path, double value, std::string_view text);
  /// The spelling of a double that is still at its place or, unambiguously, has only been moved.
  /// Empty if it needs none.
  std::string_view spelling(const TreePath& path, double value);

  /// Notes a member that the text has just named, before its value is parsed. If it is not `fresh`,
  /// the value that it had is moved into the notes.
  void note_member(const TreePath& path, boost::json::object& object,
                   boost::json::key_value_pair& member, bool fresh);
  /// Null unless the object at `path` has a repeated key.
  Repeats* repeats(const TreePath& path) { return has_repeats_ ? at(path).repeats.get() : nullptr; }

 private:
  std::deque<Note> notes_ = std::deque<Note>(1);
  /// By the bits of a double. Empty where two spellings gave one double.
  std::map<std::uint64_t, std::string_view> spellings_;
  bool has_repeats_ = false;
};

}  // namespace rebox::detail
