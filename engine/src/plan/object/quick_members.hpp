#pragma once

// The fast paths of ObjectReader, for the functions that they are inlined into.

#include <algorithm>

#include "binary/read/known_names.hpp"
#include "plan/object/object_reader.hpp"

namespace rebox::detail {

/// Whether `take_quickly` and `gather` can enter what is at `p`.
REBOX_INLINE bool opens_object_quickly(const Source& in, Pos p) {
  return opens_quickly(in, p, Token::object) && in.depth_left != 0;
}

REBOX_INLINE const ObjectReader::Slot* ObjectReader::find_slot(const Slot* slots, KeyOrder& order,
                                                               const char* p, const Slot& expected,
                                                               std::size_t guessed,
                                                               const auto& candidate) const {
  std::uint8_t& guess = order[expected.guess];
  // The usual guess has a branch of its own, so that the next key need not wait for the table.
  if (guessed != 0 && guess == 0) {
    if (expected.key.matches(p)) return &expected;
  } else if (const std::size_t index = guess ^ expected.place;
             index < guessed && slots[index].key.matches(p)) {
    return &slots[index];
  }
  const std::size_t index = candidate();
  if (!slots[index].key.matches(p)) return nullptr;
  const auto lesson = static_cast<std::uint8_t>(index ^ expected.place);
  std::uint8_t& misses = order[miss_count_];
  const int change = 3 * static_cast<int>(lesson != guess) - 1;
  misses = static_cast<std::uint8_t>(std::clamp(misses + change, 0, 2 * most_misses));
  guess = lesson;
  return &slots[index];
}

// A key costs one wide comparison if it comes where it came the last time; otherwise a hash more.
REBOX_INLINE bool ObjectReader::take_members(const Slot* slots, const Slot*& expected, char& lead,
                                             std::uint64_t& made_bits, JsonSource& in, Pos& p,
                                             void* object) const {
  const std::size_t guessed = guessable(in.key_order);
  for (; in.is_fast(p); lead = ',') {
    if (*text_at(p) != lead) {
      const char* const past = pass_closing(in, text_at(p), '}');
      if (past != nullptr) p = position_of(past);
      return past != nullptr;
    }
    const char* const key = pass_separator(in, text_at(p));
    if (!in.is_fast(key)) break;
    const Slot* const slot = find_slot(slots, in.key_order, key, *expected, guessed,
                                       [&] { return index_.candidate(key); });
    if (slot == nullptr || (made_bits & slot->bit) != 0) break;
    const char* const value = pass_colon(key + slot->key.size());
    if (value == nullptr) break;
    p = slot->read(*slot->plan, in, position_of(value),
                   static_cast<std::byte*>(object) + slot->offset);
    made_bits |= slot->bit;
    expected = slot + 1;
  }
  return false;
}

// First come the steps, which need no note of what has been read: it is all that lies before the
// next one.
REBOX_INLINE bool ObjectReader::take_quickly(const std::vector<Slot>& slots, Progress& progress,
                                             Source& in, Pos& p, void* object) const {
  --in.depth_left;
  const Step*& step = progress.step;
  for (; in.is_fast(p); ++step) {
    const char* const text = text_at(p);
    if (*text == '}') {
      if (step->place != whole_at_) break;
      ++in.depth_left;
      p = position_of(text + 1);
      return true;
    }
    if (!step->lead.matches(text) || text[step->lead.size()] <= ' ') break;
    p = step->read(*step->plan, in, position_of(text + step->lead.size()),
                   static_cast<std::byte*>(object) + step->offset);
  }
  progress.expected = &slots[std::min(step->place, slot_count_)];
  progress.made_bits = step->bits_before;
  char lead = step->place == 0 ? '{' : ',';
  progress.is_closed = take_members(slots.data(), progress.expected, lead, progress.made_bits,
                                    json_of(in), p, object);
  return progress.is_closed && progress.made_bits == all_made_ && !has_many_parts_;
}

inline void ObjectReader::note_progress(const Progress& progress, Frame& frame) const noexcept {
  frame.made_bits = progress.made_bits | progress.step->bits_before;
  for (std::size_t i = slot_count_; i < progress.step->place; ++i) frame.set_made(*steps_[i].part);
}

// Everything else about a member, errors included, is gather_any_member's.
REBOX_INLINE Pos ObjectReader::gather_members(const Slot* slots, const Slot* expected, char lead,
                                              JsonSource& in, Pos p, Frame& frame) const {
  for (; !take_members(slots, expected, lead, frame.made_bits, in, p, frame.at(0)); lead = ',') {
    const Read<bool> more = gather_any_member(in, p, lead == '{', expected, frame);
    p = more.next;
    if (!more.value) break;
  }
  return p;
}

REBOX_INLINE Pos ObjectReader::gather(const std::vector<Slot>& slots, Source& source, Pos p,
                                      Frame& frame) const {
  if (!opens_object_quickly(source, p)) [[unlikely]] {
    return gather_generally(source, p, frame);
  }
  --source.depth_left;
  return gather_members(slots.data(), slots.data(), '{', json_of(source), p, frame);
}

REBOX_INLINE Pos ObjectReader::gather_rest(const std::vector<Slot>& slots, const Progress& progress,
                                           Source& source, Pos p, Frame& frame) const {
  note_progress(progress, frame);
  if (progress.is_closed) return p;
  const Step& step = *progress.step;
  if (failed(p) && step.place > slot_count_ && progress.made_bits == step.bits_before) {
    // What has failed is a step that has no slot.
    const Part& part = *steps_[step.place - 1].part;
    frame.set_made(part, false);
    if (failed(p = go_on_without(part, source, {.depth_left = source.depth_left}, p, frame)))
      return p;
  }
  const bool is_first = step.place == 0 && progress.made_bits == 0;
  return gather_members(slots.data(), progress.expected, is_first ? '{' : ',', json_of(source), p,
                        frame);
}

REBOX_INLINE Pos ObjectReader::gather_binary(const std::vector<Slot>& slots, Source& source, Pos p,
                                             Frame& frame) const {
  const std::optional<std::size_t> count = enter_quickly(source, p, Major::map);
  if (!count.has_value()) [[unlikely]] {
    return gather_generally(source, p, frame);
  }
  BinarySource& in = binary_of(source);
  const std::size_t guessed = guessable(in.key_order);
  const Slot* expected = slots.data();
  for (std::size_t left = *count; left != 0; --left) {
    if (in.is_binary(p)) [[likely]] {
      const char* const key = bytes_at(in, p);
      const auto candidate = [&] { return candidate_at(binary_index_, in, p); };
      const Slot* slot = expected;
      // With no steps before it, this loop has the declared order to serve too.
      if ((guessed != 0 && frame.made_bits < slot->bit && slot->key.matches(key)) ||
          ((slot = find_slot(slots.data(), in.key_order, key, *slot, guessed, candidate)) !=
               nullptr &&
           (frame.made_bits & slot->bit) == 0)) [[likely]] {
        if (const Pos value{static_cast<std::size_t>(p) + slot->key.size()}; in.is_binary(value))
            [[likely]] {
          p = slot->read(*slot->plan, in, value, frame.at(slot->offset));
          expected = slot + 1;
          if (failed(p)) [[unlikely]] {
            return gather_binary_members(in, go_on_without(*slot->part, in, {}, nowhere, frame),
                                         left - 1, frame);
          }
          frame.made_bits |= slot->bit;
          continue;
        }
      }
    }
    if (failed(p = gather_binary_member(in, p, frame))) return p;
    if (frame.has_left_out(all_filtered_)) return gather_binary_members(in, p, left - 1, frame);
  }
  ++in.depth_left;
  return p;
}

}  // namespace rebox::detail
