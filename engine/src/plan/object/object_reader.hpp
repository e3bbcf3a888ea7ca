#pragma once

#include <deque>
#include <span>

#include "core/names.hpp"
#include "json/key_text.hpp"
#include "plan/choice/polymorphic.hpp"
#include "plan/container/maps.hpp"
#include "plan/object/assembly.hpp"

namespace rebox::detail {

class Discriminator;

/// The one loop that reads objects. Every feature is a setting of a part.
class ObjectReader : public FillingPlan {
 public:
  explicit ObjectReader(const Shape& mapped);

  /// Every part, those of flattened objects included, by index.
  std::deque<Part> parts;
  Assembly assembly;
  std::size_t frame_size = 0;
  std::size_t frame_alignment = 1;
  /// To the index of the part.
  Names names;
  Unknown unknown = Unknown::error;
  /// It has a flattened map that is only written, so an unknown key may be its own.
  bool writes_any_key = false;
  /// A flattened map, whose plan is an EntriesPlan.
  const Part* rest = nullptr;
  /// The index of the part that only passes over a tag, if there is one.
  std::optional<std::size_t> tag;
  /// The parts that are guests, and their keys together with those in `names`.
  std::vector<const Part*> guests;
  Names all_keys;
  /// Set if its key is one of these external tags, of which an object may have only one.
  const Discriminator* external_tags = nullptr;
  /// See `TypeModel::is_envelope`.
  bool is_envelope = false;

  /// Where its entries in a KeyOrder start.
  std::size_t first_guess = 0;

  /// Picks the quickest function that can read this object. Call it once the fields above are set,
  /// and before any plan that leads here is finished.
  void choose_read_function() noexcept;
  void finish() override;
  Tokens tokens() const override { return {Token::object}; }
  bool may_decline() const override {
    return assembly.creator.has_value() && assembly.creator->may_decline;
  }
  Pos fill(Source& in, Pos p, void* object) const override;
  bool constructs() const override { return assembly.constructs(); }
  std::optional<bool> could_fit(Source& in, Pos p, bool lossless) const override;
  bool merge_by(Merger& merger) const override { return merger.members(*this); }

  /// The part that a key names; null if none does.
  const Part* find(const Source& in, std::string_view key) const;
  /// Whether passing over a key loses something: an unknown key (null), or one that is ignored.
  bool loses(const Part* part) const noexcept {
    return part != nullptr ? part->is_ignored : !writes_any_key;
  }
  /// `known` lists the keys to suggest, if those are not just its own.
  Pos fail_unknown_key(Source& in, const Key& key, const SharedNames& known = nullptr) const;

  /// What a key that no part has, with its value at `p`, is to the object.
  enum class Stray {
    unknown,  ///< It is for the flattened map, if there is one.
    second_tag,
    passed,  ///< A guest or a host sees to it.
  };
  Stray judge(Source& in, std::string_view key, Pos p) const;
  static Pos fail_second_tag(Source& in, const Key& key);

  /// Runs `read_guests()` for the object at `p`, and then sees to the keys that no guest has taken.
  /// False on failure; `spoiled` is set if validation goes on after one.
  bool with_guests(Source& in, Pos p, bool& spoiled,
                   const std::function<bool()>& read_guests) const;
  /// For a guest, before it reads an object: tells the host which alternative takes keys.
  void report_to_host(Source& in) const;
  /// Goes over the object at `p` again, for the parts that have waited for `object`. False on
  /// failure.
  bool read_late(std::span<const Part* const> waiting, Source& in, Pos p, Frame& frame,
                 const void* object) const;
  /// An empty frame: in `object`, or, if that is null, on the scratch.
  Frame new_frame(Scratch& scratch, void* object) const;
  void discard_all(Frame& frame) const noexcept;

  /// What the loop needs of a part whose key it can take without a second look.
  struct Slot {
    KeyText key;
    ReadFn read = nullptr;
    const PlanHead* plan = nullptr;
    std::size_t offset = 0;
    std::uint64_t bit = 0;
    /// The entry of a KeyOrder that says which slot came last time when this one was expected: its
    /// index, with the bits of `place` flipped, so that zero stands for this very slot.
    std::uint32_t guess = 0;
    std::uint32_t place = 0;
    const Part* part = nullptr;
  };

  /// A member of an object in minified JSON, with the keys in declared order.
  struct Step {
    /// From the brace or the comma before its key to the colon.
    KeyText lead;
    ReadFn read = nullptr;
    const PlanHead* plan = nullptr;
    std::size_t offset = 0;
    const Part* part = nullptr;
    /// The steps before this one: how many, and their bits in a frame.
    std::size_t place = 0;
    std::uint64_t bits_before = 0;
  };

  const std::vector<Slot>& slots(bool is_binary) const noexcept {
    return is_binary ? binary_slots_ : slots_;
  }
  /// They start with the parts of the slots, in that order, and may go on past the last that has a
  /// bit. One at the end matches nothing.
  const std::vector<Step>& steps() const noexcept { return steps_; }

  // See quick_members.hpp.

  /// How far `take_quickly` has come.
  struct Progress {
    /// The first that has not returned. The members before it and those of `made_bits` have been
    /// read.
    const Step* step;
    const Slot* expected = nullptr;
    std::uint64_t made_bits = 0;
    bool is_closed = false;
  };

  /// Enters the object at `p`, and reads members into `object` for as long as that takes no frame.
  /// True if the object is then whole.
  bool take_quickly(const std::vector<Slot>& slots, Progress& progress, Source& in, Pos& p,
                    void* object) const;
  /// Reads the members of the object at `p` into the frame.
  Pos gather(const std::vector<Slot>& slots, Source& source, Pos p, Frame& frame) const;
  /// The same for the members that `take_quickly` has left, from `p` on.
  Pos gather_rest(const std::vector<Slot>& slots, const Progress& progress, Source& source, Pos p,
                  Frame& frame) const;
  /// The same in a mapper whose format is CBOR or MessagePack.
  Pos gather_binary(const std::vector<Slot>& slots, Source& source, Pos p, Frame& frame) const;
  /// The same for any format, and for the end of a long text.
  Pos gather_generally(Source& in, Pos p, Frame& frame) const;
  /// Whether a frame needs flags besides its bits.
  bool has_many_parts() const noexcept { return has_many_parts_; }
  /// For an object that is read in place, and has few parts: whether nothing is left to do.
  bool has_all(const Frame& frame) const noexcept {
    return frame.made_bits == all_made_ && !frame.spoiled;
  }
  /// For such an object: supplies the absent parts, if they all just become null. False, with some
  /// of them supplied, if that takes the assembly.
  bool supply_nulls(Scratch& scratch, Frame& frame) const;

 private:
  /// Destroys what is in the frame, unless `reader` has been cleared.
  struct Cleanup {
    const ObjectReader* reader;
    Frame& frame;
    REBOX_INLINE ~Cleanup() {
      if (reader != nullptr) reader->discard_all(frame);
    }
  };

  static Pos read_in_order(const PlanHead& plan, Input& in, Pos p, void* out);
  /// Goes on where `take_quickly` has stopped in the object at `start`.
  Pos read_rest(Progress progress, Source& in, Pos start, Pos p, void* out) const;
  /// Destroys what it has read.
  void abandon(Progress progress, void* object) const noexcept;
  void note_progress(const Progress& progress, Frame& frame) const noexcept;
  /// For an object with few parts, where `take_quickly` cannot start.
  template <bool is_binary>
  static Pos read_in_place(const PlanHead& plan, Input& in, Pos p, void* out);
  /// Makes an object of the frame that it is, whose members end at `past`. False on failure.
  bool finish_in_place(Source& in, Frame& frame, Extent extent) const;
  Pos read_through_frame(Source& in, Pos p, void* object, bool exists) const;
  void list_steps();
  /// The slot whose key is at `p`; null if there is none. `candidate()` gives the index of the only
  /// one that it can be.
  const Slot* find_slot(const Slot* slots, KeyOrder& order, const char* p, const Slot& expected,
                        std::size_t guessed, const auto& candidate) const;
  /// How many of the slots may be guessed: none, while guesses keep failing.
  std::size_t guessable(const KeyOrder& order) const noexcept {
    return order[miss_count_] < most_misses ? slot_count_ : 0;
  }
  /// Reads the members that have slots. True if it has then left the object.
  bool take_members(const Slot* slots, const Slot*& expected, char& lead, std::uint64_t& made_bits,
                    JsonSource& in, Pos& p, void* object) const;
  /// The loop of `gather`, inside the object.
  Pos gather_members(const Slot* slots, const Slot* expected, char lead, JsonSource& in, Pos p,
                     Frame& frame) const;
  /// Takes the member at `p` by the general path.
  Pos gather_binary_member(Source& in, Pos p, Frame& frame) const;
  /// The same for all that are left, and leaves the object.
  Pos gather_binary_members(Source& in, Pos p, std::size_t left, Frame& frame) const;
  /// One turn of `gather` where its fast path does not apply. `p` may be nowhere, if reading the
  /// slot before `expected` has failed.
  Read<bool> gather_any_member(Source& in, Pos p, bool first, const Slot* expected,
                               Frame& frame) const;

  // Each of these gives the position past the value at `p`.

  /// `part` is null if no part has the key.
  Pos take_member(const Part* part, Source& in, const Items& items, const Key& key, Pos p,
                  Frame& frame) const;
  /// Reads the value into the frame; a container with the state of `like`, if that is given.
  static Pos read_part(const Part& part, Source& in, const Items& items, Pos p, Frame& frame,
                       const void* like = nullptr);
  static Pos read_slot(const Slot& slot, Source& in, const Items& items, Pos p, Frame& frame);
  /// After nothing has been made of the part.
  static Pos go_on_without(const Part& part, Source& in, const Items& items, Pos p, Frame& frame);
  /// For a key that no part has. Empty if it is unknown.
  std::optional<Pos> take_stray(Source& in, const Key& key, Pos p, Frame& frame) const;
  /// Reads each guest from the object at `p`. False on failure.
  bool read_guests(Source& in, Pos p, Frame& frame) const;
  /// Adds a member to the flattened map.
  Pos read_other_key(Source& in, const Items& items, const Key& key, Pos p, Frame& frame) const;

  /// In declared order, with one at the end that matches nothing.
  std::vector<Slot> slots_;
  std::size_t slot_count_ = 0;
  KeyIndex index_;
  std::vector<Step> steps_;
  /// The place of the last step, if the steps before it make the whole object.
  std::size_t whole_at_ = SIZE_MAX;
  /// By the index of a part that has a bit.
  std::vector<const Part*> quick_parts_;
  /// The same with the keys of the mapper's binary format, if it has one.
  std::vector<Slot> binary_slots_;
  KeyIndex binary_index_;
  /// The entry of a KeyOrder that counts how often guesses have missed of late: a miss adds two,
  /// and a hit takes one away. From `most_misses` up, no guess is made.
  std::size_t miss_count_ = 0;
  static constexpr int most_misses = 32;
  std::uint64_t all_made_ = 0;
  std::uint64_t all_filtered_ = 0;
  std::vector<Tokens> part_tokens_;
  /// Whether `judge` has anything to decide.
  bool shares_keys_ = false;
  bool has_many_parts_ = false;
};

/// The reader that the plan hands its whole value on to. Null if there is none.
inline const ObjectReader* object_behind(const Plan& plan) {
  return dynamic_cast<const ObjectReader*>(&plan.behind_delegates());
}

}  // namespace rebox::detail
