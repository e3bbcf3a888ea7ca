#pragma once

#include <boost/container/small_vector.hpp>
#include <boost/json/value.hpp>
#include <forward_list>
#include <unordered_set>
#include <vector>

#include "format/source.hpp"
#include "json/kernels/kernels.hpp"
#include "tree/tree_notes.hpp"

namespace rebox::detail {

/// Reads a `boost::json::value`. Each container that is entered becomes a level, and a position is
/// a level and an item of it. The position past a value is the value's own.
///
/// A draft is a tree that has been made of one value of another source, its origin, for filters or
/// a patch to change. Its notes keep what the tree cannot hold.
class TreeSource final : public Source {
 public:
  /// `top` is the note of the root.
  TreeSource(Call& running, const boost::json::value& root, TreeNotes* notes = nullptr,
             Note* top = nullptr);
  /// A draft.
  TreeSource(Source& origin, boost::json::value& root, TreeNotes& notes, Note& top);
  ~TreeSource() = default;

  Pos start() override { return Pos{0}; }
  Token peek(Pos p) override;
  Pos read(Pos p, Datum& datum) override;
  std::string_view spelling(Pos p, double value) override;
  std::optional<Pos> read_row(Pos p, std::span<double> row) override;
  Pos skip(Pos p) override { return p; }
  const boost::json::value* node(Pos p) override { return is_key(p) ? nullptr : &value_at(p); }
  std::uint64_t identity(Pos p) override;
  std::string path(Pos from, Pos to) override;

  // For a draft.

  boost::json::value& value_at(Pos p) const noexcept {
    const Level& level = level_of(p);
    return level.values != nullptr ? level.values[index_of(p)] : *member_at(p).value;
  }
  /// A position that stands for `p`, but has another value.
  Pos substitute(Pos p, boost::json::value& value);
  TreeNotes& notes() const noexcept { return *notes_; }
  Note& note_at(Pos p);
  /// Turns the call's failure, and the findings from `first_finding` on, into the origin's. The
  /// draft was made of what lies between `at` and `past` there.
  void hand_back(Pos at, Pos past, std::size_t first_finding = SIZE_MAX);
  /// Makes a failure inside the value at `p` a failure at `same`, with a path below that.
  void pin(Failure& failure, Pos p, Pos same);

  /// In a merge patch (RFC 7386), a null entry stands for no entry.
  bool is_patch = false;
  /// Whether that is so for the value at `p`. In an array it is not.
  bool nulls_remove(Pos p) const noexcept { return is_patch && !level_of(p).is_in_array; }
  /// In a patch that has been merged with its target: what has come from the target.
  const std::unordered_set<const Note*>* carried = nullptr;
  bool comes_from_target(Pos p) {
    return carried != nullptr && (level_of(p).is_from_target || carried->contains(&note_at(p)));
  }

  /// While an untagged variant reads a draft in the hope that filters leave it as it is; see
  /// plan/choice/variant_drafts.cpp.
  struct Hope {
    Verdicts verdicts;
    bool has_retried = false;
    bool is_dashed = false;
  };
  Hope* hope = nullptr;
  /// How many more variants, one inside the other, may each take copies before that.
  std::size_t copies_left = 3;

 private:
  struct Member {
    std::string_view key;
    boost::json::value* value;
    Note* note = nullptr;
  };
  struct Level {
    /// The container; for a substitute, what it stands for.
    Pos parent;
    std::size_t size = 1;
    // One of these three is set. A listing is for an object that had a repeated key.
    boost::json::value* values = nullptr;
    boost::json::key_value_pair* members = nullptr;
    const Member* listing = nullptr;
    /// Of `parent`, once it has been looked up.
    Note* note = nullptr;
    bool is_substitute = false;
    bool is_in_array = false;
    bool is_from_target = false;
  };

  const Level& level_of(Pos p) const noexcept {
    return levels_[static_cast<std::uint64_t>(p) >> 32];
  }
  static std::size_t index_of(Pos p) noexcept { return static_cast<std::uint32_t>(p) >> 1; }
  bool is_key(Pos p) const override { return (static_cast<std::uint64_t>(p) & 1) != 0; }
  Member member_at(Pos p) const noexcept {
    const Level& level = level_of(p);
    if (level.members == nullptr) return level.listing[index_of(p)];
    return {level.members[index_of(p)].key(), &level.members[index_of(p)].value()};
  }

  Read<bool> next_element(Items& items, Pos p) override;
  Read<bool> next_member(Items& items, Pos p, Key& key) override;
  void pin(Failure& failure) override { pin(failure, start(), start()); }

  /// Returns its first position.
  std::uint64_t add_level(Pos container);
  void list_repeats(Level& level, boost::json::object& object);
  Pos check_utf8(Pos p, std::string_view text);

  boost::container::small_vector<Level, 4> levels_;
  std::forward_list<std::vector<Member>> listings_;
  TreeNotes* notes_ = nullptr;
  const Kernels& kernels_ = fastest_kernels();
};

/// Null unless the source is a draft.
inline TreeSource* draft_of(Source& in) noexcept {
  return in.is_draft ? static_cast<TreeSource*>(&in) : nullptr;
}

/// Whether the value at `p` is a part of a patch in which null removes.
inline bool is_patch(Source& in, Pos p) noexcept {
  return in.is_draft && draft_of(in)->nulls_remove(p);
}

/// Whether the member whose value is at `p` is to be left out of a map or a tree.
inline bool removes_entry(Source& in, Pos p) {
  return is_patch(in, p) && in.peek(p) == Token::null;
}

}  // namespace rebox::detail
