// Between floats and their digits, where the standard library's <charconv> falls short.

#include <array>
#include <cstdio>
#include <cstdlib>
#include <limits>
#include <string>

#include "core/float_text.hpp"
#include "core/numbers.hpp"

#if defined(__MINGW32__)
#include <boost/multiprecision/cpp_int.hpp>
#endif
#if defined(REBOX_HAS_FAST_FLOAT)
#include <fast_float/fast_float.h>
#endif

namespace rebox::detail {
namespace {

#if defined(__MINGW32__)
/// `digits` times ten to the `exponent`. MinGW's `strtold` misrounds just below a power of two.
long double exact_long_double(const std::string& digits, int exponent) {
  namespace precise = boost::multiprecision;
  using Limits = std::numeric_limits<long double>;
  using Integer = precise::number<precise::cpp_int_backend<>, precise::et_off>;
  const std::size_t first = digits.find_first_not_of('0');
  if (first == std::string::npos) return 0;
  Integer above(digits.substr(first));
  Integer below(1);
  (exponent < 0 ? below : above) *= pow(Integer(10), static_cast<unsigned>(std::abs(exponent)));
  int top = static_cast<int>(msb(above)) - static_cast<int>(msb(below));
  if (top < 0 ? above << -top < below : above < below << top) --top;
  // The value of the last bit is two to this power.
  const int last = std::max(top + 1, Limits::min_exponent) - Limits::digits;
  (last < 0 ? above : below) <<= std::abs(last);
  const Integer bits = above / below;
  const Integer twice_the_rest = 2 * (above % below);
  const bool rounds_up = twice_the_rest > below || (twice_the_rest == below && bit_test(bits, 0));
  return std::ldexp(
      static_cast<long double>(bits.convert_to<std::uint64_t>()) + (rounds_up ? 1 : 0), last);
}
#endif

/// The C library rounds correctly over the whole range. It is given no decimal point, since the
/// locale would choose that.
template <class Float>
Float from_digits(std::string digits, std::int64_t point) {
  std::erase(digits, '.');
  // Far beyond any type's range, and within what every C library takes.
  constexpr std::int64_t far_point = 6000;
  const std::int64_t exponent = std::clamp(point, -far_point, far_point) - std::ssize(digits);
  const std::string text = '0' + digits + 'e' + std::to_string(exponent);
  if constexpr (std::is_same_v<Float, float>) {
    return std::strtof(text.c_str(), nullptr);
  } else if constexpr (std::is_same_v<Float, double>) {
    return std::strtod(text.c_str(), nullptr);
  } else {
#if defined(__MINGW32__)
    return exact_long_double(digits, static_cast<int>(exponent));
#else
    return std::strtold(text.c_str(), nullptr);
#endif
  }
}

/// False if the value is out of range, at either end, or if nothing here can convert it.
template <class Float>
bool convert_float([[maybe_unused]] const char* first, [[maybe_unused]] const char* last,
                   [[maybe_unused]] Float& value) {
  if constexpr (std::is_same_v<Float, long double>) {
    // With MinGW, `from_chars` would round it to a double.
    return false;
  } else {
#if defined(REBOX_HAS_FAST_FLOAT)
    return fast_float::from_chars(first, last, value).ec == std::errc();
#else
    if constexpr (requires { std::from_chars(first, last, value); })
      return std::from_chars(first, last, value).ec == std::errc();
    return false;
#endif
  }
}

/// A positive value as 0.digits times ten to the `point`.
struct RoundedDigits {
  std::string digits;
  int point;

  RoundedDigits(long double value, int count) {
    std::array<char, 96> text{};
    std::snprintf(text.data(), text.size(), "%.*Le", count - 1, value);
    const std::string_view printed = text.data();
    const std::size_t marker = printed.rfind('e');
    std::ranges::copy_if(printed.substr(0, marker), std::back_inserter(digits), is_digit);
    point = std::stoi(std::string(printed.substr(marker + 1))) + 1;
  }

  long double value() const { return from_digits<long double>(digits, point); }

  void step_up() {
    while (digits.ends_with('9')) digits.pop_back();
    if (digits.empty()) {
      digits = "0";
      ++point;
    }
    ++digits.back();
  }
};

}  // namespace

template <class Float>
Float to_float(std::string_view number) {
  Float value{};
  if (convert_float(number.data(), number.data() + number.size(), value)) return value;
  const Significand significand = significand_of(number);
  value = from_digits<Float>(std::string(significand.digits), significand.point);
  return number.front() == '-' ? -value : value;
}

template float to_float(std::string_view);
template double to_float(std::string_view);
template long double to_float(std::string_view);

ShortestDigits search_shortest_digits(char* p, long double value) {
  const auto shortest = [value] {
    constexpr int enough = std::numeric_limits<long double>::max_digits10;
    for (int count = 1; count < enough; ++count) {
      RoundedDigits rounded(value, count);
      // The gap below a power of two is half that above, so the farther neighbour may be the one.
      if (rounded.value() < value) rounded.step_up();
      if (rounded.value() == value) return rounded;
    }
    return RoundedDigits(value, enough);
  }();
  return {static_cast<int>(shortest.digits.copy(p, shortest.digits.size())), shortest.point};
}

}  // namespace rebox::detail
