#pragma once

// The loops of SequencePlan, for the functions that they are inlined into.

#include "plan/container/elements.hpp"
#include "plan/container/sequences.hpp"

namespace rebox::detail {

/// Moves the elements to where the scratch has room for as many again. The old ones are destroyed.
std::byte* relocate(Scratch& scratch, const Shape& shape, std::byte* first, std::size_t count);

/// Whether an empty array is at `p`, in JSON that the fast paths take.
REBOX_INLINE bool is_empty_array(const Source& in, Pos p) {
  return in.is_fast(p) && std::memcmp(text_at(p), "[]", 2) == 0 && in.depth_left != 0;
}

/// The way from element to element in any array.
struct NextElement {
  Source& in;
  Items& items;

  REBOX_INLINE bool operator()(Pos& p) const { return to_next_element(in, items, p, false); }
};

/// The same in an array that `enter_quickly` has entered.
struct Countdown {
  Source& in;
  std::size_t left;

  REBOX_INLINE bool operator()(Pos p) {
    if (failed(p)) return false;
    if (left-- != 0) return true;
    ++in.depth_left;
    return false;
  }
};

REBOX_INLINE std::size_t SequencePlan::read_numbers(Source& in, Pos& p, void* out,
                                                    std::size_t room) const {
  if (read_numbers_ == nullptr || !in.is_fast(p) || *text_at(p) != ',') return 0;
  return advance(p, read_numbers_(json_of(in), p, out, room));
}

// The elements gather on the scratch, so that the list is allocated once, at its exact size.
REBOX_INLINE Pos SequencePlan::read_elements(Source& in, const Items& items, Pos p, bool is_binary,
                                             auto&& advance, const auto& build) const {
  const Plan& reader = *quick_element_;
  const ReadFn& read_one = is_binary ? read_binary_element_ : reader.read;
  const Shape& held = *shape.inner;
  const Scratch::Scope scope(in.scratch);
  Run run(held, in.scratch.take(0, held.alignment));
  bool all_read = true;
  do {
    if (!in.scratch.extend(run.end, held.size)) [[unlikely]] {
      run.first = relocate(in.scratch, held, run.first, run.count);
      run.end = run.first + run.count * held.size;
    }
    if (const Pos past = read_one(reader, in, p, run.end); !failed(past)) [[likely]] {
      p = past;
      run.add();
      if (!is_binary && read_numbers_ != nullptr) {
        run.add(read_numbers(in, p, run.end, in.scratch.room_after(run.end) / held.size));
        in.scratch.extend(run.end, 0);
      }
    } else {
      p = in.recover(items, p);
      all_read = false;
    }
  } while (advance(p));
  if (!all_read || failed(p)) return leave_unbuilt(in, p);
  return build(run.first, run.count) ? p : nowhere;
}

std::optional<Pos> SequencePlan::read_typed_array(Source& in, Pos p, const auto& build) const {
  const Shape& number = *shape.inner;
  if (!in.is_binary(p) || !fits_typed_array(number) || element->read != number.read)
    return std::nullopt;
  const std::string_view numbers = native_numbers(binary_of(in), p, number.form, number.size);
  if (numbers.empty()) return std::nullopt;
  const Scratch::Scope scope(in.scratch);
  std::byte* const aligned = in.scratch.take(numbers.size(), number.alignment);
  const Pos past = copy_numbers(binary_of(in), numbers, aligned);
  return build(aligned, numbers.size() / number.size) ? past : nowhere;
}

}  // namespace rebox::detail
