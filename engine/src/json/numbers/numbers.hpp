#pragma once

// The fast paths for numbers in JSON text.

#include <cstdint>
#include <span>
#include <string_view>

#include <rebox/engine/detail/text/block.hpp>
#include <rebox/engine/detail/text/cursor.hpp>
#include <rebox/engine/detail/text/integers.hpp>

#include "core/numbers.hpp"

namespace rebox::detail {

class JsonSource;

struct QuickNumber {
  /// Null for any text that needs `scan_number`: one that is malformed, or very long.
  const char* end = nullptr;
  bool negative = false;
  PointedDigits digits{};
  /// As it is written after the digits.
  std::int64_t exponent = 0;
};

/// Needs `Input::margin` readable bytes. One look finds the point and the end.
REBOX_INLINE QuickNumber scan_number_quickly(const char* const start) {
  constexpr std::size_t seen = std::size_t{2} * Block::size;
  QuickNumber number{.negative = *start == '-'};
  const auto sign = static_cast<std::size_t>(number.negative);
  const std::uint64_t stops = (Block::load(start).non_digits() ^ sign) |
                              Block::load(start + Block::size).non_digits() << Block::size |
                              std::uint64_t{3} << seen;
  const auto point = static_cast<std::size_t>(std::countr_zero(stops));
  const std::size_t whole = point - sign;
  if (whole == 0 || point == seen || (start[sign] == '0' && whole > 1)) return {};
  number.digits = {start + sign, whole, whole};
  const char* p = start + point;
  if (*p == '.') {
    p = start + std::countr_zero(stops & (stops - 1));
    number.digits.count = static_cast<std::size_t>(p - start) - sign - 1;
    if (number.digits.count == whole) return {};
  }
  if ((*p | 0x20) == 'e') [[unlikely]] {
    const bool down = p[1] == '-';
    const char* const power = p + (down || p[1] == '+' ? 2 : 1);
    // Up to three digits, with no branch on how many.
    const std::uint64_t word = load_word(power) ^ ascii_zeros;
    const auto count = static_cast<unsigned>(
        std::countr_zero((((word + 0x76767676) | word) & 0x808080) | 0x80000000) / 8);
    if (count == 0) return {};
    const std::uint64_t three = word << 8 * (3 - count);
    const std::uint64_t shift =
        (three & 0xFF) * 100 + (three >> 8 & 0xFF) * 10 + (three >> 16 & 0xFF);
    p = power + count;
    number.exponent = static_cast<std::int64_t>(down ? 0 - shift : shift);
  }
  if (is_digit(*p)) return {};
  number.end = p;
  return number;
}

/// `scan_integer` for up to 19 digits, and a type whose greatest value is `max`.
template <class Integer>
REBOX_INLINE bool scan_long_integer(const char*& text, std::type_identity_t<Integer> max,
                                    Integer& value) {
  const bool negative = std::is_signed_v<Integer> && *text == '-';
  const char* const first = text + static_cast<int>(negative);
  std::uint64_t magnitude = 0;
  const char* const last = take_digits(first, magnitude);
  const auto count = static_cast<std::size_t>(last - first);
  if (count - 1 >= 19 || (*first == '0' && count != 1) ||
      magnitude > static_cast<std::uint64_t>(max) ||
      continues_number[static_cast<unsigned char>(*last)])
    return false;
  text = last;
  value = static_cast<Integer>(negative ? 0 - magnitude : magnitude);
  return true;
}

/// True only if the text is a number that is not whole.
REBOX_INLINE bool is_plainly_fractional(const char* p) {
  const QuickNumber number = scan_number_quickly(p);
  return number.digits.count > number.digits.whole && number.exponent <= 0 &&
         number.digits.first[number.digits.count] != '0';
}

/// Reads an array of just these floats or doubles, of which there is at least one. Null if anything
/// about it needs the general path.
template <class Float>
const char* read_float_row(JsonSource& in, const char* p, std::span<Float> row);

}  // namespace rebox::detail
