#pragma once

// Decimal digits, eight at a time in a 64-bit word whose lowest byte is the first character.

#include <array>
#include <bit>
#include <cstdint>
#include <cstring>

#include <rebox/engine/detail/text/config.hpp>

namespace rebox::detail {

inline constexpr std::uint64_t ascii_zeros = 0x3030303030303030;
inline constexpr std::uint32_t powers_of_ten[9] = {1,      10,      100,      1000,     10000,
                                                   100000, 1000000, 10000000, 100000000};

/// Not forced inline: algorithms call it through a pointer, which GCC refuses then at -O1.
constexpr bool is_digit(char c) { return static_cast<unsigned char>(c - '0') < 10; }

REBOX_INLINE std::uint64_t load_word(const char* from) {
  std::uint64_t word = 0;
  if constexpr (std::endian::native == std::endian::little) {
    std::memcpy(&word, from, 8);
  } else {
    for (int i = 7; i >= 0; --i) word = word << 8 | static_cast<unsigned char>(from[i]);
  }
  return word;
}

REBOX_INLINE void store_word(char* to, std::uint64_t word) {
  if constexpr (std::endian::native == std::endian::little) {
    std::memcpy(to, &word, 8);
  } else {
    for (int i = 0; i < 8; ++i) to[i] = static_cast<char>(word >> (8 * i));
  }
}

/// The number that eight digit values (0 to 9, one a byte) spell.
REBOX_INLINE std::uint64_t join_digits(std::uint64_t digits) {
  const std::uint64_t pairs = (digits * (10 * 0x100 + 1) >> 8) & 0x00FF00FF00FF00FF;
  const std::uint64_t fours = (pairs * (100 * 0x10000 + 1) >> 16) & 0x0000FFFF0000FFFF;
  return fours * (10000 * 0x100000000 + 1) >> 32;
}

/// The values of the digits in a word of digits and minus signs, which count as zeros.
REBOX_INLINE std::uint64_t digit_values(std::uint64_t text) {
  return text & (text >> 4 & 0x0101010101010101) * 0x0F;
}

/// 32 bytes of ones, then as many of zeros.
inline constexpr std::array<char, 64> leading_ones = [] {
  std::array<char, 64> bytes{};
  for (std::size_t i = 0; i < 32; ++i) bytes[i] = static_cast<char>(0xFF);
  return bytes;
}();

/// A mask for the first `count` bytes, up to 32, of a text.
REBOX_INLINE const char* first_bytes(std::size_t count) { return leading_ones.data() + 32 - count; }

/// Digits in a text, with one other character after the first `whole` of them. A minus sign
/// counts as a zero.
struct PointedDigits {
  const char* first;
  std::size_t whole;
  std::size_t count;

  /// The values of eight digits from the one at `index`, with zeros after the last.
  REBOX_INLINE std::uint64_t eight(std::size_t index) const {
    const std::uint64_t before = load_word(first_bytes(whole) + index);
    const std::uint64_t joined =
        (load_word(first + index) & before) | (load_word(first + index + 1) & ~before);
    return digit_values(joined) & load_word(first_bytes(count) + index);
  }
  /// The number that the first sixteen spell, with zeros after the last.
  REBOX_INLINE std::uint64_t sixteen() const {
    return join_digits(eight(0)) * powers_of_ten[8] + join_digits(eight(8));
  }
};

/// The eight digit values of a number below 10^8, with leading zeros.
REBOX_INLINE std::uint64_t split_digits(std::uint64_t number) {
  // Each step divides every lane at once, by multiplying with a reciprocal that is exact in range.
  const std::uint64_t high = number * 109951163 >> 40;
  const std::uint64_t fours = (number << 32) - high * (10000 * 0x100000000 - 1);
  const std::uint64_t hundreds = (fours * 10486 >> 20) & 0x0000007F0000007F;
  const std::uint64_t pairs = (fours << 16) - hundreds * (100 * 0x10000 - 1);
  const std::uint64_t tens = (pairs * 103 >> 10) & 0x000F000F000F000F;
  return (pairs << 8) - tens * (10 * 0x100 - 1);
}

/// Appends the digits at `p`, at most 24 of them, to `value`, which may wrap. Needs 24 readable
/// bytes. Returns the position after the last digit taken.
REBOX_INLINE const char* take_digits(const char* p, std::uint64_t& value) {
  for (int round = 0; round < 3; ++round) {
    const std::uint64_t digits = load_word(p) ^ ascii_zeros;
    const std::uint64_t others = ((digits + 0x7676767676767676) | digits) & 0x8080808080808080;
    if (others != 0) {
      const int count = std::countr_zero(others) / 8;
      value = value * powers_of_ten[count] + join_digits(digits << 8 << (56 - 8 * count));
      return p + count;
    }
    value = value * powers_of_ten[8] + join_digits(digits);
    p += 8;
  }
  return p;
}

REBOX_INLINE char* put_eight_digits(char* p, std::uint64_t number) {
  store_word(p, split_digits(number) | ascii_zeros);
  return p + 8;
}

}  // namespace rebox::detail
