#include <algorithm>
#include <bit>
#include <charconv>
#include <cmath>
#include <cstring>
#include <limits>

#include "text/numbers.hpp"

#if defined(REBOX_HAS_DRAGONBOX)
#include <dragonbox/dragonbox.h>
#endif

namespace rebox::detail {
namespace {

/// The shortest digits of a positive value, which is 0.digits times ten to the `point`.
struct ShortestDigits {
  int count;
  int point;
};

/// Writes the digits at `p`, and may write 48 bytes in all.
template <class Float>
REBOX_INLINE ShortestDigits put_shortest_digits(char* p, Float value) {
#if defined(REBOX_HAS_DRAGONBOX)
  if constexpr (!std::is_same_v<Float, long double>) {
    const auto decimal = jkj::dragonbox::to_decimal(value, jkj::dragonbox::policy::sign::ignore);
    const auto count = static_cast<int>(put_unsigned(p, decimal.significand) - p);
    return {count, count + decimal.exponent};
  }
#endif
  char* const end = std::to_chars(p, p + 48, value, std::chars_format::scientific).ptr;
  char* const marker = std::find(p, end, 'e');
  int exponent = 0;
  std::from_chars(marker + (marker[1] == '+' ? 2 : 1), end, exponent);
  return {static_cast<int>(std::remove(p, marker, '.') - p), exponent + 1};
}

}  // namespace

template <class Float>
char* put_float(char* p, Float value, bool marked) {
  constexpr std::size_t most_digits = std::numeric_limits<Float>::max_digits10 <= 24 ? 24 : 40;
  const auto shift = [](char* digits, int places) {
    std::memmove(digits + places, digits, most_digits);
  };
  const auto end_whole = [&marked](char* end) {
    store_word(end, load_word(".0......"));
    return marked ? end + 2 : end;
  };

  *p = '-';
  p += static_cast<int>(std::signbit(value));
  if (value == 0) {
    *p = '0';
    marked |= std::signbit(value);
    return end_whole(p + 1);
  }
  const auto [count, point] = put_shortest_digits(p, std::abs(value));
  if (point > 0 && point <= 16) [[likely]] {
    if (point >= count) {
      std::memset(p + count, '0', 16);
      return end_whole(p + point);
    }
    shift(p + point, 1);
    p[point] = '.';
    return p + count + 1;
  }
  if (point <= 0 && point > -5) {
    shift(p, 2 - point);
    std::fill_n(p, 2 - point, '0');
    p[1] = '.';
    return p + 2 - point + count;
  }
  shift(p + 1, 1);
  p[1] = '.';
  p += count == 1 ? 1 : count + 1;
  *p++ = 'e';
  if (point <= 0) *p++ = '-';
  return put_unsigned(p, static_cast<std::uint64_t>(std::abs(point - 1)));
}

template char* put_float(char*, float, bool);
template char* put_float(char*, double, bool);
template char* put_float(char*, long double, bool);

}  // namespace rebox::detail
