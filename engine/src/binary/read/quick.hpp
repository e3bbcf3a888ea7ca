#pragma once

// The fast way through CBOR and MessagePack, for positions below `Input::binary_end`. It takes the
// items that have a length and no tag, and typed arrays that need only be copied. It leaves the
// rest, errors included, to BinarySource.

#include <cmath>
#include <span>

#include <rebox/engine/detail/text/block.hpp>

#include "binary/read/binary_source.hpp"
#include "binary/typed_arrays.hpp"
#include "core/numbers.hpp"

namespace rebox::detail {

REBOX_INLINE const char* bytes_at(const BinarySource& in, Pos p) noexcept {
  return in.bytes.data() + static_cast<std::size_t>(p);
}

/// Its end may lie in the padding, past the end of the input. Its major may be `signed_bits`.
REBOX_INLINE Head quick_head(const BinarySource& in, Pos p) noexcept {
  const char* const first = bytes_at(in, p);
  const Lead& lead = in.dialect.lead(*first);
  const auto offset = static_cast<std::size_t>(p);
  if (lead.width == 0) return {lead.major, lead.value, offset + 1};
  return {lead.major, load_big_endian(first + 1) >> (64 - 8 * lead.width), offset + 1 + lead.width};
}

/// Enters the array or map at `p`, moves `p` to its first item, and gives their number. Empty, with
/// nothing done, if that is for the general path.
REBOX_INLINE std::optional<std::size_t> enter_quickly(Source& source, Pos& p, Major major) {
  if (!source.is_binary(p)) return std::nullopt;
  BinarySource& in = binary_of(source);
  const Head head = quick_head(in, p);
  const std::size_t least_size = major == Major::map ? 2 : 1;
  if (head.major != major || head.next > in.bytes.size() ||
      head.argument > (in.bytes.size() - head.next) / least_size || in.depth_left == 0)
      [[unlikely]] {
    return std::nullopt;
  }
  --in.depth_left;
  p = Pos{head.next};
  return static_cast<std::size_t>(head.argument);
}

/// False, with nothing done, unless an integer is at `p` that is at most `max` and, if the type is
/// signed, at least its complement.
template <class Integer>
REBOX_INLINE bool read_integer_quickly(const BinarySource& in, Pos& p,
                                       std::type_identity_t<Integer> max, Integer& value) {
  auto [major, argument, next] = quick_head(in, p);
  std::uint64_t bits = argument;
  if (major != Major::positive) {
    if (std::is_unsigned_v<Integer> || major > Major::signed_bits) return false;
    const auto width = static_cast<unsigned>(next - static_cast<std::size_t>(p) - 1);
    bits = major == Major::negative ? ~argument
                                    : static_cast<std::uint64_t>(sign_extended(argument, width));
    if (major == Major::signed_bits) argument = bits >> 63 != 0 ? ~bits : bits;
  }
  if (argument > static_cast<std::uint64_t>(max) || next > in.bytes.size()) [[unlikely]] {
    return false;
  }
  value = static_cast<Integer>(bits);
  p = Pos{next};
  return true;
}

/// The same for ASCII that is shorter than a block. A whole block can be read there.
REBOX_INLINE bool read_short_string(const BinarySource& in, Pos& p, std::string_view& text) {
  const char* const first = bytes_at(in, p);
  // The short heads of strings rise with the size, so it takes no table to find their end.
  const auto size = static_cast<std::uint8_t>(*first - in.dialect.string.first);
  const std::size_t past = static_cast<std::size_t>(p) + 1 + size;
  if (size >= Block::size || past > in.bytes.size() ||
      (Block::load(first + 1).non_ascii() & ((1U << size) - 1)) != 0)
    return false;
  text = {first + 1, size};
  p = Pos{past};
  return true;
}

/// The same for a float that the type holds exactly.
template <class Float>
REBOX_INLINE bool read_float_quickly(BinarySource& in, Pos& p, Float& value) {
  const Head head = quick_head(in, p);
  if (head.next > in.bytes.size()) return false;
  double wide = 0;
  if (head.major == Major::float64) [[likely]] {
    wide = std::bit_cast<double>(head.argument);
  } else if (head.major == Major::float32 || head.major == Major::float16) {
    wide = float_of(head.major, head.argument);
  } else {
    return false;
  }
  if (std::is_same_v<Float, float> && !is_exactly_float(wide)) return false;
  value = static_cast<Float>(wide);
  p = Pos{head.next};
  return true;
}

/// The bytes of a typed array at `p`, if its numbers have that form and size and this machine's
/// byte order. Otherwise none.
inline std::string_view native_numbers(const BinarySource& in, Pos p, Form form, std::size_t size) {
  const Head tag = quick_head(in, p);
  if (tag.major != Major::tag ||
      tag.argument != TypedArray::of(form, size, std::endian::native).tag ||
      !in.is_binary(Pos{tag.next}) || in.depth_left == 0)
    return {};
  const Head head = quick_head(in, Pos{tag.next});
  if (head.major != Major::bytes || head.next > in.bytes.size() ||
      head.argument > in.bytes.size() - head.next || head.argument % size != 0)
    return {};
  return in.bytes.substr(head.next, static_cast<std::size_t>(head.argument));
}

/// Copies such bytes, and gives the position after them.
inline Pos copy_numbers(const BinarySource& in, std::string_view numbers, void* out) {
  std::memcpy(out, numbers.data(), numbers.size());
  return Pos{static_cast<std::size_t>(numbers.data() - in.bytes.data()) + numbers.size()};
}

/// Fills `row` from an array of just that many floats. Nowhere if they must be read one by one.
template <class Float>
REBOX_INLINE Pos read_row_quickly(BinarySource& in, Pos p, std::span<Float> row) {
  const Head head = quick_head(in, p);
  if (head.major != Major::array) [[unlikely]] {
    const std::string_view numbers = native_numbers(in, p, Form::floating, sizeof(Float));
    return numbers.size() == row.size_bytes() ? copy_numbers(in, numbers, row.data()) : nowhere;
  }
  if (head.argument != row.size() || in.depth_left == 0) return nowhere;
  p = Pos{head.next};
  for (Float& value : row) {
    if (!in.is_binary(p) || !read_float_quickly(in, p, value)) return nowhere;
  }
  return p;
}

}  // namespace rebox::detail
