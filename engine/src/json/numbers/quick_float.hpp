#pragma once

#include <type_traits>

#include "json/numbers/numbers.hpp"
#include "json/read/json_source.hpp"

#if defined(REBOX_HAS_FAST_FLOAT)
#include <fast_float/fast_float.h>
#endif

namespace rebox::detail {

/// A double holds every integer of this many digits.
inline constexpr std::size_t exact_digits = 15;

/// The conversions below leave the rounding to the processor. And only the general path sees
/// whether a number loses digits, which a variant wants to know. A double is spared it unless it is
/// long.
template <class Float>
REBOX_INLINE bool may_convert_quickly(const JsonSource& in) {
  return in.rounds_to_nearest &&
         (!std::is_same_v<Float, float> || in.call.attempt.goal == Attempt::Goal::value);
}

/// Takes a number of up to 15 characters with no exponent, and advances `text`. False, with nothing
/// done, for any other text. Filled up to 16 digits it is even and below 2^54, so a double holds
/// it, as it does the power of ten, and one division rounds correctly. Needs 17 readable bytes.
template <class Float>
REBOX_INLINE bool scan_short_decimal(const char*& text, Float& value) {
  // By the sign and the number of characters before the point.
  static constexpr auto divisors = [] {
    std::array<std::array<double, 2>, Block::size> table{};
    double power = 1;
    for (std::size_t point = Block::size; point-- > 0;) table[point] = {power *= 10, -power};
    return table;
  }();
  constexpr std::uint32_t beyond = 3U << Block::size;
  const std::uint32_t sign = *text == '-' ? 1 : 0;
  const std::uint32_t stops = (Block::load(text).non_digits() ^ sign) | beyond;
  const auto point = static_cast<std::size_t>(std::countr_zero(stops));
  const std::uint32_t has_point = text[point] == '.' ? 1 : 0;
  const auto size = static_cast<std::size_t>(std::countr_zero(stops & (stops - has_point)));
  if (size >= Block::size || continues_number[static_cast<unsigned char>(text[size])]) return false;
  const std::size_t whole = point - sign;
  const std::size_t most_whole = text[sign] == '0' ? 1 : Block::size;
  if (whole - 1 >= most_whole || size == point + 1) return false;
  const auto filled = static_cast<std::int64_t>(Block::sixteen({text, point, size - has_point}));
  const double wide = static_cast<double>(filled) / divisors[point][sign];
  if constexpr (std::is_same_v<Float, float>) {
    // Rounding again could go wrong only from just between two floats.
    if ((std::bit_cast<std::uint64_t>(wide) & 0x1FFFFFFF) == 0x10000000) return false;
  }
  value = static_cast<Float>(wide);
  text += size;
  return true;
}

/// Multiplies the digits by fast_float's power of ten, cut to 64 bits, and has the processor round
/// the least and the most that the exact product can be. False if those differ, which few numbers
/// make them do, and for any other that needs more care.
template <class Float>
REBOX_INLINE bool convert_quickly([[maybe_unused]] const QuickNumber& number,
                                  [[maybe_unused]] Float& value) {
#if defined(REBOX_HAS_FAST_FLOAT)
  if constexpr (!std::is_same_v<Float, long double>) {
    using Limits = std::numeric_limits<Float>;
    using Bits = std::conditional_t<sizeof(Float) == 8, std::uint64_t, std::uint32_t>;
    constexpr std::int64_t most_digits = 19;
    const PointedDigits& digits = number.digits;
    const std::int64_t power =
        number.exponent + static_cast<std::int64_t>(digits.whole) - most_digits;
    if (number.end == nullptr || digits.whole > exact_digits || digits.count > most_digits ||
        power < Limits::min_exponent10 || power > Limits::max_exponent10 - most_digits)
      return false;
    // Filled up with zeros, every number takes the same steps.
    const std::uint64_t last =
        (load_word(digits.first + 17) ^ ascii_zeros) & load_word(first_bytes(digits.count) + 16);
    const std::uint64_t filled = Block::sixteen(digits) * 1000 + (last & 0xFF) * 100 +
                                 (last >> 8 & 0xFF) * 10 + (last >> 16);
    const Bits sign = static_cast<Bits>(number.negative) << (8 * sizeof(Bits) - 1);
    if (filled == 0) [[unlikely]] {
      value = std::bit_cast<Float>(sign);
      return true;
    }
    using Powers = fast_float::powers;
    const int shift = std::countl_zero(filled);
    const std::uint64_t factor =
        Powers::power_of_five_128[2 * (power - Powers::smallest_power_of_five)];
    const auto least = static_cast<std::int64_t>(
        fast_float::full_multiplication(filled << shift, factor).high >> 2);
    const auto rounded = static_cast<Float>(least);
    if (rounded != static_cast<Float>(least + 2)) return false;
    // 217706 / 2^16 is close enough to the logarithm of ten.
    const std::int64_t twos = (217706 * power >> 16) + 3 - shift;
    value = std::bit_cast<Float>(static_cast<Bits>(
        (std::bit_cast<Bits>(rounded) + (static_cast<Bits>(twos) << (Limits::digits - 1))) | sign));
    return true;
  }
#endif
  return false;
}

}  // namespace rebox::detail
