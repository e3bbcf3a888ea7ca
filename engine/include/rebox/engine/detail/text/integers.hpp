#pragma once

// Integers in JSON text. Those of one member vary in length and sign, so within a wide range
// neither direction branches on that.

#include <array>
#include <bit>
#include <cstdint>
#include <limits>
#include <type_traits>

#include <rebox/engine/detail/text/block.hpp>
#include <rebox/engine/detail/text/digits.hpp>

namespace rebox::detail {

/// Whether a character may go on with a number, after its first digits.
inline constexpr std::array<bool, 256> continues_number = [] {
  std::array<bool, 256> table{};
  for (const char c : "0123456789.eE") table[static_cast<unsigned char>(c)] = c != '\0';
  return table;
}();

/// By the number of digits: the least value that needs them all. None has no digits.
inline constexpr std::array<std::uint64_t, Block::size + 2> least_with_digits = [] {
  std::array<std::uint64_t, Block::size + 2> table{~std::uint64_t{0}, 0, 10};
  for (std::size_t i = 3; i < table.size(); ++i) table[i] = 10 * table[i - 1];
  return table;
}();

/// Multiplying by these divides a multiple of five to the index, as they are inverses modulo 2^64.
inline constexpr std::array<std::uint64_t, Block::size + 1> inverse_fives = [] {
  std::array<std::uint64_t, Block::size + 1> table{1};
  for (std::size_t i = 1; i < table.size(); ++i) table[i] = table[i - 1] * 0xCCCCCCCCCCCCCCCD;
  return table;
}();

/// Takes an integer of up to 16 characters that the type holds, and advances `text`. False, with
/// nothing done, for any other text. Needs 17 readable bytes.
template <class T>
REBOX_INLINE bool scan_integer(const char*& text, T& value) {
  const Block block = Block::load(text);
  const std::uint32_t sign = std::is_signed_v<T> && *text == '-' ? 1 : 0;
  const auto size =
      static_cast<std::size_t>(std::countr_zero((block.non_digits() ^ sign) | 1U << Block::size));
  if (continues_number[static_cast<unsigned char>(text[size])]) return false;
  const std::size_t zeros = Block::size - size;
  const std::uint64_t magnitude = (block.filled_number(size) >> zeros) * inverse_fives[zeros];
  if (magnitude < least_with_digits[size - sign] ||
      magnitude > static_cast<std::uint64_t>((std::numeric_limits<T>::max)()))
    return false;
  value = static_cast<T>((magnitude ^ (std::uint64_t{0} - sign)) + sign);
  text += size;
  return true;
}

/// "000" to "999", each in the lower three bytes of a word, whose top byte has the number of bits
/// that its leading zeros take.
inline constexpr std::array<std::uint32_t, 1000> digit_triples = [] {
  std::array<std::uint32_t, 1000> triples{};
  for (std::uint32_t i = 0; i < 1000; ++i) {
    const std::uint32_t zeros = (i < 10 ? 1U : 0U) + (i < 100 ? 1U : 0U);
    triples[i] = (0x303030 + i / 100 + (i / 10 % 10 << 8) + (i % 10 << 16)) | 8 * zeros << 24;
  }
  return triples;
}();

// Where the next character goes must be known early, as all later stores wait for it. So lengths
// come from comparisons and a table, and not from the finished digits. Each of these may write up
// to seven bytes of rubbish.

/// For a number below 1000.
REBOX_INLINE char* put_few_digits(char* p, std::uint64_t number) {
  const std::uint32_t triple = digit_triples[static_cast<std::size_t>(number)];
  store_word(p, triple >> (triple >> 24));
  return p + 3 - (triple >> 27);
}

/// The same with leading zeros.
REBOX_INLINE char* put_three_digits(char* p, std::uint64_t number) {
  store_word(p, digit_triples[static_cast<std::size_t>(number)]);
  return p + 3;
}

/// For a number below 10^9.
REBOX_INLINE char* put_leading_digits(char* p, std::uint64_t number) {
  if (number < 1000) return put_few_digits(p, number);
  const std::uint64_t thousands = number * 274877907 >> 38;
  if (number < 1'000'000) {
    p = put_few_digits(p, thousands);
  } else {
    const std::uint64_t millions = number * 1125899907 >> 50;
    p = put_three_digits(put_few_digits(p, millions), thousands - 1000 * millions);
  }
  return put_three_digits(p, number - 1000 * thousands);
}

/// Writes a number. Needs room for 24 bytes.
REBOX_INLINE char* put_unsigned(char* p, std::uint64_t number) {
  constexpr std::uint64_t group = powers_of_ten[8];
  if (number < 10 * group) return put_leading_digits(p, number);
  const std::uint64_t upper = number / group;
  if (number >= group * group) {
    const std::uint64_t lead = number / (group * group);
    p = put_leading_digits(p, lead);
    Block::digits(upper - lead * group, number - upper * group).store(p);
    return p + Block::size;
  }
  // 1233 / 4096 is just below the logarithm of two.
  const auto least = static_cast<std::size_t>(std::bit_width(number)) * 1233 >> 12;
  const std::size_t size = least + (number >= least_with_digits[least + 1] ? 1 : 0);
  char text[Block::size];
  Block::digits(upper, number - upper * group).store(text);
  store_word(p, load_word(text) >> 8 * (Block::size - size));
  store_word(p + size - 8, load_word(text + 8));
  return p + size;
}

/// Writes the minus sign of a value that has one, advances `p`, and gives the magnitude.
template <class T>
REBOX_INLINE std::uint64_t put_sign_of(char*& p, T value) {
  using Unsigned = std::make_unsigned_t<decltype(+value)>;
  const auto bits = static_cast<Unsigned>(+value);
  if constexpr (std::is_signed_v<T>) {
    const Unsigned sign = value < 0 ? 1 : 0;
    *p = '-';
    p += sign;
    return (bits ^ (0 - sign)) + sign;
  } else {
    return bits;
  }
}

/// Needs room for 25 bytes.
template <class T>
REBOX_INLINE char* put_integer(char* p, T value) {
  const std::uint64_t magnitude = put_sign_of(p, value);
  return put_unsigned(p, magnitude);
}

}  // namespace rebox::detail
