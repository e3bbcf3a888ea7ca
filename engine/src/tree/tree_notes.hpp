#pragma once

// A boost::json::value forgets how numbers were spelled, that keys were repeated, that a string was
// bytes and a double a float. When a document passes through a tree on its way somewhere else,
// these notes remember. They form a tree of their own and are found by path, which survives the
// changes that filters make around a node.

#include <algorithm>
#include <boost/json/value.hpp>
#include <cstdint>
#include <deque>
#include <forward_list>
#include <functional>
#include <limits>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include <rebox/engine/datum.hpp>

#include "core/message.hpp"

namespace rebox::detail {

struct Note;

/// The members of an object that has a repeated key, in the order of the text.
struct Repeats {
  struct Occurrence {
    std::string key;
    /// Empty for the last occurrence of a key, whose value is in the tree.
    std::optional<boost::json::key_value_pair> replaced{};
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
  std::string_view spelling;
  std::uint64_t bits = 0;
  /// The spelling is that of a value which a patch is merged with, and not the patch's own.
  bool is_of_target = false;
  std::unique_ptr<Repeats> repeats;
  /// The bytes that were here, which the tree has as base64.
  std::optional<std::string> bytes;
  /// The float or the unsigned integer that was here, and the double or the signed one that the
  /// tree has for it.
  std::optional<std::pair<Datum, Datum>> number;
  /// The number or bool that was here, as a key, and its `Source::letters`.
  const std::pair<std::string, std::string>* plain = nullptr;
  /// Of an array with letters in it, how many elements it had.
  std::size_t size = 0;
  /// Of the value that was written here, and of its key.
  Datum::Meaning meaning = Datum::Meaning::none;
  Datum::Meaning key_meaning = Datum::Meaning::none;
};

/// A draft holds the largest double for a number beyond it, whose spelling is in the notes.
inline double clamped(double value) {
  return std::clamp(value, std::numeric_limits<double>::lowest(),
                    std::numeric_limits<double>::max());
}
/// For such a number in a tree that has no notes.
Message too_large_message(std::string_view number);

class TreeNotes {
 public:
  Note& root() noexcept { return root_; }
  Note& member(Note& object, std::string_view key);
  Note& element(Note& array, std::size_t index);

  /// Whether the tree itself holds all that there is.
  bool is_blank() const noexcept { return !has_spellings_ && !has_repeats_ && !has_kinds; }

  /// Counts a double, wherever it lies. The text, which must last, is empty if it had none.
  void add_number(double value, std::string_view text) {
    numbers_.emplace_back(value, text);
    has_spellings_ |= !text.empty();
  }
  /// The same for one whose place is known, unless a patch has noted its own there.
  void note_number(Note& note, double value, std::string_view text, bool is_of_target);
  /// How a double with this value was spelled, wherever it lies now; empty text if it needs no
  /// spelling. Nothing if that depends on its place.
  std::optional<std::string_view> spelling(double value);
  /// For one of those: its spelling if it is still at its place.
  std::string_view spelling(const Note& note, double value);
  /// If set, it notes the numbers at their places, which has been put off.
  std::function<void()> take_places;

  void note_letters(Note& note, const boost::json::value& scalar, std::string_view letters);
  /// Those of a number or a bool, wherever it lies now. Where equal ones had different letters,
  /// only `place()`, which may be null, can tell.
  std::string_view letters(const boost::json::value& scalar,
                           const std::function<const Note*()>& place) const;

  /// Notes a member that has just been named, before its value comes. If it is not `fresh`, the
  /// value that it had is moved into the notes.
  void note_member(Note& note, boost::json::object& object, boost::json::key_value_pair& named,
                   bool fresh);
  bool has_repeats() const noexcept { return has_repeats_; }
  /// Whether any note has `bytes`, a `number` or a meaning.
  bool has_kinds = false;

  /// Whether NaN and the infinities are values, as they are outside JSON.
  bool allows_non_finite = false;

 private:
  struct Letters {
    std::forward_list<std::pair<std::string, std::string>> plains;
    /// By the key of a scalar. Empty where it had two spellings.
    std::unordered_map<std::string_view, std::string_view> by_key;
  };

  Note root_;
  std::forward_list<Note> notes_;
  std::forward_list<std::string> texts_;
  /// Those that are not yet in `spellings_`.
  std::vector<std::pair<double, std::string_view>> numbers_;
  /// By the bits of a double. Empty where two spellings gave one double.
  std::unordered_map<std::uint64_t, std::optional<std::string_view>> spellings_;
  std::unique_ptr<Letters> letters_;
  bool has_spellings_ = false;
  bool has_repeats_ = false;
};

}  // namespace rebox::detail
