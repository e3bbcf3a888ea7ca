#pragma once

// A float is written in steps: finding its digits, spelling them and laying them out, so that a run
// of floats can take each step for many at once.

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <cmath>
#include <limits>

#include <rebox/engine/detail/text/block.hpp>
#include <rebox/engine/detail/text/integers.hpp>

#if defined(REBOX_HAS_DRAGONBOX)
#include <dragonbox/dragonbox.h>
#endif

namespace rebox::detail {

/// The shortest digits of a positive value, which is 0.digits times ten to the `point`.
struct ShortestDigits {
  int count;
  int point;
};

/// Writes the digits at `p`, and may write 48 bytes in all.
template <class Float>
ShortestDigits put_shortest_digits(char* p, Float value) {
  char* const end = std::to_chars(p, p + 48, value, std::chars_format::scientific).ptr;
  char* const marker = std::find(p, end, 'e');
  int exponent = 0;
  std::from_chars(marker + (marker[1] == '+' ? 2 : 1), end, exponent);
  return {static_cast<int>(std::remove(p, marker, '.') - p), exponent + 1};
}

/// The same by trial, for a library whose `to_chars` takes a long double for a double.
ShortestDigits search_shortest_digits(char* p, long double value);

REBOX_INLINE char* put_sign(char* p, bool negative) {
  *p = '-';
  return p + static_cast<int>(negative);
}

/// Makes a number of the digits that stand at `p`.
char* punctuate(char* p, ShortestDigits digits, bool marked);

REBOX_INLINE char* put_exponent(char* p, int point) {
  *p = 'e';
  return put_integer(p + 1, static_cast<std::int16_t>(point - 1));
}

REBOX_INLINE char* end_whole(char* end, bool marked) {
  store_word(end, load_word(".0......"));
  return marked ? end + 2 : end;
}

/// The same as 17 digits, with zeros at the end.
struct WideDigits {
  std::uint64_t digits;
  int point;
};

/// A value's digits, and the power of ten that they are to be multiplied by.
struct Decimal {
  std::uint64_t digits;
  int exponent;
};

template <class Float>
REBOX_INLINE Decimal any_decimal(Float value) {
#if defined(REBOX_HAS_DRAGONBOX)
  namespace policy = jkj::dragonbox::policy;
  const auto decimal =
      jkj::dragonbox::to_decimal(value, policy::sign::ignore, policy::trailing_zero::ignore);
  return {decimal.significand, decimal.exponent};
#else
  char text[48];
  const ShortestDigits shortest = put_shortest_digits(text, std::abs(value));
  Decimal decimal{0, shortest.point - shortest.count};
  std::from_chars(text, text + shortest.count, decimal.digits);
  return decimal;
#endif
}

#if defined(__SIZEOF_INT128__)

/// The gap between two floats, times the power of ten that brings it to at least 1 and below 10.
struct ScaledGap {
  /// With 60 bits after the point, which is exact and even.
  std::uint64_t size;
  int exponent;
};

/// For the gaps from 1 down to 2^-85.
inline constexpr std::array<ScaledGap, 86> scaled_gaps = [] {
  constexpr std::uint64_t one = std::uint64_t{1} << 60;
  std::array<ScaledGap, 86> gaps{{{one, 0}}};
  for (std::size_t i = 1; i < gaps.size(); ++i) {
    const auto [size, exponent] = gaps[i - 1];
    gaps[i] = size >= 2 * one ? ScaledGap{size / 2, exponent} : ScaledGap{size * 5, exponent - 1};
  }
  return gaps;
}();

/// The shortest digits of a value of everyday size, by one exact product and no branch. Scaled like
/// its gap, the value has at most one multiple of ten within half a gap, and never at just that
/// distance. If there is one, that is the shortest; otherwise the nearest integer is.
template <class Float>
REBOX_INLINE Decimal shortest_decimal(Float value) {
  using Limits = std::numeric_limits<Float>;
  using Bits = std::conditional_t<sizeof(Float) == 8, std::uint64_t, std::uint32_t>;
  constexpr int stored = Limits::digits - 1;
  constexpr Bits hidden_bit = Bits{1} << stored;
  const auto bits = std::bit_cast<Bits>(std::abs(value));
  const auto index = static_cast<std::size_t>(Limits::max_exponent - 1 + stored - (bits >> stored));
  // Below a power of two the gap is only half as wide.
  if (index >= scaled_gaps.size() || bits % hidden_bit == 0) [[unlikely]] {
    return any_decimal(value);
  }
  const ScaledGap gap = scaled_gaps[index];
  __extension__ using Wide = unsigned __int128;
  const Wide scaled = Wide{std::uint64_t{bits % hidden_bit | hidden_bit} << 4} * gap.size;
  const auto whole = static_cast<std::uint64_t>(scaled >> 64);
  const auto fraction = static_cast<std::uint64_t>(scaled);
  const std::uint64_t nearest = whole + (fraction + whole % 2 > std::uint64_t{1} << 63 ? 1 : 0);
  const std::uint64_t highest = whole + (((fraction >> 4) + gap.size / 2) >> 60);
  const std::uint64_t round = highest / 10 * 10;
  // How far the top of the value's interval lies above that multiple.
  const std::uint64_t above = ((whole - round) << 60) + (fraction >> 4) + gap.size / 2;
  const std::uint64_t is_inside = above < gap.size ? ~std::uint64_t{0} : 0;
  return {nearest ^ ((nearest ^ round) & is_inside), gap.exponent};
}

#else

template <class Float>
REBOX_INLINE Decimal shortest_decimal(Float value) {
  return any_decimal(value);
}

#endif

/// For a float or a double that is finite and not zero. The sign plays no part.
template <class Float>
REBOX_INLINE WideDigits wide_digits(Float value) {
  constexpr std::uint64_t least = 10'000'000'000'000'000;
  const Decimal decimal = shortest_decimal(value);
  WideDigits wide{decimal.digits, decimal.exponent + 17};
  if constexpr (std::is_same_v<Float, float>) {
    wide = {wide.digits * powers_of_ten[8], wide.point - 8};
  }
  while (wide.digits < least / 100) [[unlikely]] {
    wide = {wide.digits * 10, wide.point - 1};
  }
  const int short_by =
      static_cast<int>(wide.digits < least) + static_cast<int>(wide.digits < least / 10);
  return {wide.digits * powers_of_ten[short_by], wide.point - short_by};
}

/// The same as text.
struct SpelledDigits {
  /// All but the first.
  Block rest;
  std::uint64_t lead;
  int count;
  int point;
};

REBOX_INLINE SpelledDigits spell(WideDigits wide) {
  constexpr std::uint64_t group = powers_of_ten[8];
  const std::uint64_t upper = wide.digits / group;
  const std::uint64_t lead = wide.digits / (group * group);
  const Block rest = Block::digits(upper - lead * group, wide.digits - upper * group);
  const auto count = static_cast<int>(std::bit_width(2 * (rest.equal('0') ^ 0xFFFF) + 1));
  return {rest, lead, count, wide.point};
}

/// The common forms are written from registers: moving digits that have just been stored stalls.
REBOX_INLINE char* put_spelled(char* p, const SpelledDigits& digits, bool marked) {
  const auto [rest, lead, count, point] = digits;
  if (point > 0 && point < 8 && point < count) [[likely]] {
    char spelled[Block::size];
    rest.store(spelled);
    const std::uint64_t first = load_word(spelled) << 8 | ('0' + lead);
    const std::uint64_t before_point = ~(~std::uint64_t{0} << 8 * point);
    rest.store(p + 2);
    store_word(p, (first & before_point) | (first << 8 & ~before_point));
    p[point] = '.';
    return p + count + 1;
  }
  const bool below_one = point <= 0 && point > -5;
  store_word(p, load_word("0.000000"));
  if (below_one) p += 2 - point;
  *p = static_cast<char>('0' + lead);
  rest.store(p + 1);
  if (below_one) return p + count;
  if (point >= count && point <= 16) return end_whole(p + point, marked);
  if (point > 0 && point <= 16) return punctuate(p, {count, point}, marked);
  p[1] = '.';
  rest.store(p + 2);
  return put_exponent(p + (count == 1 ? 1 : count + 1), point);
}

}  // namespace rebox::detail
