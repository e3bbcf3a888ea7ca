#pragma once

#include <deque>
#include <span>

#include "core/names.hpp"
#include "json/key_text.hpp"
#include "plan/choice/polymorphic.hpp"
#include "plan/container/maps.hpp"
#include "plan/object/assembly.hpp"

namespace rebox::detail {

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
  /// It reads `{"type": tag, "value": ...}` around a value of its shape.
  bool is_envelope = false;
  /// In the order in which they run.
  std::span<const Filter::Function> filters;

  /// Where its entries in a KeyOrder start.
  std::size_t first_lesson = 0;

  /// Once the fields above are set, and before any plan that leads here is finished.
  void choose_entry() noexcept;
  void finish(MapperState& mapper) override;
  Tokens tokens() const override { return {Token::object}; }
  bool may_decline() const override {
    return assembly.creator.has_value() && assembly.creator->may_decline;
  }
  Pos fill(Source& in, Pos p, void* object) const override;
  bool constructs() const override { return assembly.constructs(); }
  bool rules_out(Source& in, Pos p, bool whole) const override;

  /// The part that a key names; null if none does.
  const Part* find(const Source& in, std::string_view key) const;
  /// Whether passing over a key loses something: an unknown key (null), or one that is ignored.
  bool loses(const Part* part) const noexcept {
    return part != nullptr ? part->is_ignored : !writes_any_key;
  }
  Raised unknown_key(Source& in, const Key& key) const;
  /// Goes over the JSON object at `p` again, for the parts that have waited for `object`.
  void read_late(std::span<const Part* const> waiting, Source& in, Pos p, Frame& frame,
                 const void* object) const;
  /// Runs the filters on the node at `p`. False if they drop it.
  bool passes_filters(const Part& part, Source& in, Pos p) const;
  /// Whether an absent part is an error. Empty if only an object that is being read can tell.
  std::optional<bool> is_required(MapperState& mapper, const Part& part) const;
  /// An empty frame: in `object`, or, if that is null, on the scratch.
  Frame new_frame(Scratch& scratch, void* object) const;
  void discard_all(Frame& frame) const noexcept;

 private:
  /// What the loop needs of a part whose key it can take without a second look.
  struct Slot {
    KeyText key;
    ReadFn read = nullptr;
    const Plan* plan = nullptr;
    std::size_t offset = 0;
    std::uint64_t bit = 0;
    /// Its entry in a KeyOrder.
    std::size_t lesson = 0;
  };

  /// Destroys what is in the frame, unless `reader` has been cleared.
  struct Cleanup {
    const ObjectReader* reader;
    Frame& frame;
    REBOX_INLINE ~Cleanup() {
      if (reader != nullptr) reader->discard_all(frame);
    }
  };

  static Pos read_in_place(const Plan& plan, Input& in, Pos p, void* out);
  Pos read_through_frame(Source& in, Pos p, void* object, bool exists) const;
  const Slot* find_slot(Source& in, Pos p, const Slot& expected, bool guessing) const;
  Pos gather(Source& in, Pos p, Frame& frame) const;
  Read<bool> gather_any_member(Source& in, Pos p, bool first, Frame& frame) const;
  /// Reads the value at `p` into the frame; a container with the state of `like`, if that is given.
  Pos read_part(const Part& part, Source& in, Pos p, Frame& frame,
                const void* like = nullptr) const;
  /// Adds a member to the flattened map, and advances `p`.
  void read_other_key(Source& in, const Key& key, Pos& p, Frame& frame) const;
  void refuse_key(Source& in, const Key& key, bool repeated) const;

  /// In declared order, with one at the end that matches nothing.
  std::vector<Slot> slots_;
  KeyIndex index_;
  /// The entry of a KeyOrder that rises with each wrong guess, and falls with each right one.
  std::size_t doubt_lesson_ = 0;
  static constexpr int most_doubt = 32;
  std::uint64_t all_made_ = 0;
  std::vector<Tokens> part_tokens_;
};

}  // namespace rebox::detail
