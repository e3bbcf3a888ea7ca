#pragma once

// A float is written in two steps, finding its digits and laying them out, so that a run of floats
// can take each step for many at once.

#include <algorithm>
#include <bit>
#include <charconv>
#include <cmath>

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

REBOX_INLINE char* end_whole(char* end, bool marked) {
  store_word(end, load_word(".0......"));
  return marked ? end + 2 : end;
}

/// The same as 17 digits, with zeros at the end.
struct WideDigits {
  std::uint64_t digits;
  int point;
};

/// For a float or a double that is finite and not zero. The sign plays no part.
template <class Float>
REBOX_INLINE WideDigits wide_digits(Float value) {
  constexpr std::uint64_t least = 10'000'000'000'000'000;
#if defined(REBOX_HAS_DRAGONBOX)
  namespace policy = jkj::dragonbox::policy;
  const auto decimal =
      jkj::dragonbox::to_decimal(value, policy::sign::ignore, policy::trailing_zero::ignore);
  WideDigits wide{decimal.significand, decimal.exponent + 17};
  if constexpr (std::is_same_v<Float, float>) {
    wide = {wide.digits * powers_of_ten[8], wide.point - 8};
  }
#else
  char text[48];
  const ShortestDigits shortest = put_shortest_digits(text, std::abs(value));
  WideDigits wide{0, shortest.point + 17 - shortest.count};
  std::from_chars(text, text + shortest.count, wide.digits);
#endif
  while (wide.digits < least / 100) [[unlikely]] {
    wide = {wide.digits * 10, wide.point - 1};
  }
  const int short_by =
      static_cast<int>(wide.digits < least) + static_cast<int>(wide.digits < least / 10);
  return {wide.digits * powers_of_ten[short_by], wide.point - short_by};
}

/// The common forms are written from registers: moving digits that have just been stored stalls.
REBOX_INLINE char* put_wide_digits(char* p, WideDigits wide, bool marked) {
  constexpr std::uint64_t group = powers_of_ten[8];
  const int point = wide.point;
  const std::uint64_t upper = wide.digits / group;
  const std::uint64_t lead = wide.digits / (group * group);
  const Block rest = Block::digits(upper - lead * group, wide.digits - upper * group);
  const auto count = static_cast<int>(std::bit_width(2 * (rest.equal('0') ^ 0xFFFF) + 1));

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
  return punctuate(p, {count, point}, marked);
}

}  // namespace rebox::detail
