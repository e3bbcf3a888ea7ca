#include "core/float_text.hpp"

#include <cfloat>
#include <cstring>

#include "core/numbers.hpp"

namespace rebox::detail {

REBOX_NOINLINE char* punctuate(char* p, ShortestDigits digits, bool marked) {
  const auto [count, point] = digits;
  const auto shift = [](char* first, int places) {
    constexpr std::size_t most_digits = 36;  // of a 128-bit long double
    std::memmove(first + places, first, most_digits);
  };
  if (point > 0 && point <= 16) {
    if (point >= count) {
      std::memset(p + count, '0', 16);
      return end_whole(p + point, marked);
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
  return put_exponent(p + (count == 1 ? 1 : count + 1), point);
}

template <class Float>
REBOX_FLATTEN REBOX_NOINLINE char* put_float(char* p, Float value, bool marked) {
  p = put_sign(p, std::signbit(value));
  if (value == 0) {
    *p = '0';
    return end_whole(p + 1, marked || std::signbit(value));
  }
  if constexpr (std::is_same_v<Float, long double>) {
#if defined(_LIBCPP_VERSION) && LDBL_MANT_DIG != DBL_MANT_DIG
    return punctuate(p, search_shortest_digits(p, std::abs(value)), marked);
#else
    return punctuate(p, put_shortest_digits(p, std::abs(value)), marked);
#endif
  } else {
    return put_spelled(p, spell(wide_digits(value)), marked);
  }
}

template char* put_float(char*, float, bool);
template char* put_float(char*, double, bool);
template char* put_float(char*, long double, bool);

}  // namespace rebox::detail
