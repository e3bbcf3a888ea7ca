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
    /// The entry of a KeyOrder that says which slot came last time when this one was expected.
    std::size_t guess = 0;
    const Part* part = nullptr;
    std::string_view name{};
  };

  const std::vector<Slot>& slots(bool is_binary) const noexcept {
    return is_binary ? binary_slots_ : slots_;
  }
  /// Reads the members of the object at `p` into the frame. See quick_members.hpp.
  Pos gather(const std::vector<Slot>& slots, Source& source, Pos p, Frame& frame) const;
  /// The same in a mapper whose format is CBOR or MessagePack.
  Pos gather_binary(const std::vector<Slot>& slots, Source& source, Pos p, Frame& frame) const;
  /// Whether a frame needs flags besides its bits.
  bool has_many_parts() const noexcept { return has_many_parts_; }
  /// For an object that is read in place, and has few parts: whether nothing is left to do.
  bool has_all(const Frame& frame) const noexcept {
    return frame.made_bits == all_made_ && !frame.spoiled;
  }

 private:
  /// Destroys what is in the frame, unless `reader` has been cleared.
  struct Cleanup {
    const ObjectReader* reader;
    Frame& frame;
    REBOX_INLINE ~Cleanup() {
      if (reader != nullptr) reader->discard_all(frame);
    }
  };

  template <bool is_binary>
  static Pos read_in_place(const PlanHead& plan, Input& in, Pos p, void* out);
  Pos read_through_frame(Source& in, Pos p, void* object, bool exists) const;
  /// `candidate()` gives the index of the only slot whose key can be at `p`.
  const Slot* find_slot(const std::vector<Slot>& slots, KeyOrder& order, const char* p,
                        const Slot& expected, bool guessing, const auto& candidate) const;
  /// Takes the member at `p` by the general path.
  Pos gather_binary_member(Source& in, Pos p, Frame& frame) const;
  /// The same for all that are left, and leaves the object.
  Pos gather_binary_members(Source& in, Pos p, std::size_t left, Frame& frame) const;
  /// The same for any format, and for the end of a long text.
  Pos gather_generally(Source& in, Pos p, Frame& frame) const;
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
  KeyIndex index_;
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
