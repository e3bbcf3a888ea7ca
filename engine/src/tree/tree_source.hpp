#pragma once

#include <boost/json/value.hpp>
#include <forward_list>
#include <memory>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "format/source.hpp"
#include "tree/tree_notes.hpp"

namespace rebox::detail {

/// Reads a `boost::json::value`. A position is the address of a value or, plus one, of a key's
/// member. The position past a value is the value's own.
///
/// A draft is a tree that has been made of one value of another source, its origin, for filters or
/// a patch to change. Its notes keep what the tree cannot hold.
class TreeSource final : public Source {
 public:
  /// `top` is the note of the root.
  TreeSource(Call& running, const boost::json::value& root, TreeNotes* notes = nullptr,
             Note* top = nullptr);
  /// A draft. Of a patch that has been merged with its target, `carried` has come from the target.
  TreeSource(Source& origin, boost::json::value& root, TreeNotes& notes, Note& top,
             const std::unordered_set<const Note*>* carried = nullptr);
  ~TreeSource() = default;

  Pos start() override { return root_; }
  Token peek(Pos p) override;
  Pos read(Pos p, Datum& datum) override;
  std::string_view spelling(Pos p, double value) override;
  std::string_view letters(Pos p) override;
  Datum::Meaning key_meaning(Pos p) override {
    return has_kinds() ? note_at(p).key_meaning : Datum::Meaning::none;
  }
  std::optional<Pos> read_row(Pos p, std::span<double> row) override;
  Pos skip(Pos p) override { return p; }
  bool is_key(Pos p) const override { return (static_cast<std::uint64_t>(p) & 1) != 0; }
  std::uint64_t identity(Pos p) override;
  std::string path(Pos from, Pos to) override;

  static Pos position(const boost::json::value& value) noexcept {
    return Pos{reinterpret_cast<std::uintptr_t>(&value)};
  }
  /// Only a draft is ever changed.
  static boost::json::value& value_at(Pos p) noexcept {
    return *reinterpret_cast<boost::json::value*>(static_cast<std::uintptr_t>(p));
  }
  /// The object at `p`, if a fast path may go over its members by itself, and then count them in
  /// its Items.
  const boost::json::object* plain_object(Pos p) const noexcept {
    return places_ || is_key(p) ? nullptr : value_at(p).if_object();
  }

  // For a draft.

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
  bool nulls_remove(Pos p) { return is_patch && !place_of(p).is_in_array; }
  bool comes_from_target(Pos p) {
    return carried_ != nullptr && (place_of(p).is_from_target || carried_->contains(&note_at(p)));
  }

  /// Set while the attempts of nested untagged variants read one copy of a value; see
  /// plan/choice/variant_drafts.cpp.
  struct SharedCopy {
    Verdicts verdicts;
    bool has_retried = false;
    bool was_modified = false;
  };
  SharedCopy* shared_copy = nullptr;
  /// How many more variants, one inside the other, may each take copies before that.
  std::size_t copies_left = 3;

 private:
  /// Where a value lies.
  struct Place {
    /// Its container; for a substitute, what it stands for.
    Pos parent = nowhere;
    /// One of these is set, unless it is a substitute or the root.
    const boost::json::key_value_pair* member = nullptr;
    std::optional<std::size_t> index{};
    /// Once it has been looked up.
    Note* note = nullptr;
    bool is_in_array = false;
    bool is_from_target = false;
  };
  /// The members of an object that had a repeated key, as the origin had them.
  using Listing = std::vector<std::pair<const boost::json::key_value_pair*, Note*>>;

  /// A tree has no way up, and few reads need one. So places are found only from the first time
  /// that one is asked for; then again in each container that is entered, as filters move values.
  struct Places {
    std::unordered_map<Pos, Place> of;
    std::forward_list<Listing> listings;
    /// Of the last key that was bytes.
    std::vector<std::byte> key_bytes;
  };

  static const boost::json::key_value_pair& member_at(Pos key) noexcept {
    return *reinterpret_cast<const boost::json::key_value_pair*>(static_cast<std::uintptr_t>(key) -
                                                                 1);
  }

  Read<bool> next_element(Items& items, Pos p) override;
  Read<bool> next_member(Items& items, Pos p, Key& key) override;
  void pin(Failure& failure) override { pin(failure, root_, root_); }
  Pos read_string(Pos p, std::string_view text, Datum& datum);
  bool has_kinds() const noexcept { return notes_ != nullptr && notes_->has_kinds; }
  Pos restore_kind(Pos p, Datum& number);
  Pos restore_key(Pos p, Datum& key);
  Pos fail_utf8(Pos p, std::string_view text);

  Place& place_of(Pos p);
  void find_all_places();
  /// Notes the places of a container's items. It gives a listing if the container needs one.
  const Listing* find_places_in(Pos container, std::vector<Pos>* containers = nullptr);
  const Listing* list_repeats(Pos container);

  Pos root_;
  TreeNotes* notes_;
  Note* top_;
  const std::unordered_set<const Note*>* carried_ = nullptr;
  std::unique_ptr<Places> places_;
};

/// Null unless the source is a tree.
inline TreeSource* tree_of(Source& in) noexcept {
  return in.is_tree ? static_cast<TreeSource*>(&in) : nullptr;
}

/// Null unless the source is a draft.
inline TreeSource* draft_of(Source& in) noexcept { return in.is_draft ? tree_of(in) : nullptr; }

/// Whether the value at `p` is a part of a patch in which null removes.
inline bool is_patch(Source& in, Pos p) { return in.is_draft && draft_of(in)->nulls_remove(p); }

/// Whether the member whose value is at `p` is to be left out of a map or a tree.
inline bool removes_entry(Source& in, Pos p) {
  return is_patch(in, p) && in.peek(p) == Token::null;
}

}  // namespace rebox::detail
