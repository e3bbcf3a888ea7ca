#pragma once

// Decimal digits, eight at a time in a 64-bit word whose lowest byte is the first character.

#include <bit>
#include <cstdint>
#include <cstring>

#include <rebox/engine/detail/text/config.hpp>

namespace rebox::detail {

inline constexpr std::uint64_t ascii_zeros = 0x3030303030303030;
inline constexpr std::uint32_t powers_of_ten[9] = {1,      10,      100,      1000,     10000,
                                                   100000, 1000000, 10000000, 100000000};

REBOX_INLINE bool is_digit(char c) { return static_cast<unsigned char>(c - '0') < 10; }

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

/// Writes a number from 1 to 10^8 - 1, and up to seven bytes of rubbish after it.
REBOX_INLINE char* put_leading_digits(char* p, std::uint64_t number) {
  const std::uint64_t digits = split_digits(number);
  const int zeros = std::countr_zero(digits) / 8;
  store_word(p, (digits | ascii_zeros) >> (8 * zeros));
  return p + 8 - zeros;
}

REBOX_INLINE char* put_eight_digits(char* p, std::uint64_t number) {
  store_word(p, split_digits(number) | ascii_zeros);
  return p + 8;
}

/// Writes a number. Needs room for 24 bytes.
REBOX_INLINE char* put_unsigned(char* p, std::uint64_t number) {
  constexpr std::uint64_t group = powers_of_ten[8];
  if (number < 10) {
    *p = static_cast<char>('0' + number);
    return p + 1;
  }
  if (number < group) return put_leading_digits(p, number);
  const std::uint64_t upper = number / group;
  if (upper < group) {
    p = put_leading_digits(p, upper);
  } else {
    p = put_eight_digits(put_leading_digits(p, upper / group), upper % group);
  }
  return put_eight_digits(p, number - upper * group);
}

}  // namespace rebox::detail
