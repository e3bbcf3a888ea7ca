#pragma once

// The fast paths of ObjectReader, for the functions that they are inlined into.

#include <algorithm>

#include "binary/read/known_names.hpp"
#include "plan/object/object_reader.hpp"

namespace rebox::detail {

/// Null if the key at `p` has no slot.
REBOX_INLINE const ObjectReader::Slot* ObjectReader::find_slot(const std::vector<Slot>& slots,
                                                               KeyOrder& order, const char* p,
                                                               const Slot& expected, bool guessing,
                                                               const auto& candidate) const {
  std::uint8_t& guess = order[expected.guess];
  if (guessing && guess < slots.size() && slots[guess].key.matches(p)) return &slots[guess];
  const std::size_t index = candidate();
  if (!slots[index].key.matches(p)) return nullptr;
  std::uint8_t& misses = order[miss_count_];
  const int change = 3 * static_cast<int>(index != guess) - 1;
  misses = static_cast<std::uint8_t>(std::clamp(misses + change, 0, 2 * most_misses));
  guess = static_cast<std::uint8_t>(index);
  return &slots[index];
}

// JSON's fast path. A key costs one wide comparison if it comes in declared order, or where it came
// the last time; otherwise a hash more. While such guesses keep failing, none is made. Everything
// else about a member, errors included, is gather_any_member's.
REBOX_INLINE Pos ObjectReader::gather(const std::vector<Slot>& slots, Source& source, Pos p,
                                      Frame& frame) const {
  if (!opens_quickly(source, p, Token::object) || source.depth_left == 0) [[unlikely]] {
    return gather_generally(source, p, frame);
  }
  JsonSource& in = json_of(source);
  --in.depth_left;
  const bool guessing = in.key_order[miss_count_] < most_misses;
  const Slot* expected = slots.data();
  for (char lead = '{';; lead = ',') {
    if (in.is_fast(p)) [[likely]] {
      if (*text_at(p) == lead) [[likely]] {
        if (const char* const key = pass_separator(in, text_at(p)); in.is_fast(key)) [[likely]] {
          const auto candidate = [&] { return index_.candidate(key); };
          const Slot* slot = expected;
          if ((guessing && frame.made_bits < slot->bit && slot->key.matches(key)) ||
              ((slot = find_slot(slots, in.key_order, key, *slot, guessing, candidate)) !=
                   nullptr &&
               (frame.made_bits & slot->bit) == 0)) [[likely]] {
            if (const char* const value = pass_colon(key + slot->key.size())) [[likely]] {
              p = slot->read(*slot->plan, in, position_of(value), frame.at(slot->offset));
              frame.made_bits |= slot->bit;
              expected = slot + 1;
              continue;
            }
          }
        }
      } else if (const char* const past = pass_closing(in, text_at(p), '}')) {
        return position_of(past);
      }
    }
    const Read<bool> more = gather_any_member(in, p, lead == '{', expected, frame);
    p = more.next;
    if (!more.value) return p;
  }
}

REBOX_INLINE Pos ObjectReader::gather_binary(const std::vector<Slot>& slots, Source& source, Pos p,
                                             Frame& frame) const {
  const std::optional<std::size_t> count = enter_quickly(source, p, Major::map);
  if (!count.has_value()) [[unlikely]] {
    return gather_generally(source, p, frame);
  }
  BinarySource& in = binary_of(source);
  const bool guessing = in.key_order[miss_count_] < most_misses;
  const Slot* expected = slots.data();
  for (std::size_t left = *count; left != 0; --left) {
    if (in.is_binary(p)) [[likely]] {
      const char* const key = bytes_at(in, p);
      const auto candidate = [&] { return candidate_at(binary_index_, in, p); };
      const Slot* slot = expected;
      if ((guessing && frame.made_bits < slot->bit && slot->key.matches(key)) ||
          ((slot = find_slot(slots, in.key_order, key, *slot, guessing, candidate)) != nullptr &&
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
