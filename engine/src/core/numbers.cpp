#include "core/numbers.hpp"

#include <algorithm>
#include <charconv>
#include <limits>
#include <string>

#include <rebox/engine/detail/text/integers.hpp>

namespace rebox::detail {

NumberScan scan_number(const char* p, const char* end) {
  const auto at = [&](auto... wanted) { return p != end && ((*p == wanted) || ...); };
  const auto pass_digits = [&] {
    const char* const first = p;
    while (p != end && is_digit(*p)) ++p;
    return p != first;
  };
  if (at('-')) ++p;
  if (at('0')) {
    if (++p != end && is_digit(*p)) return {p, false};
  } else if (!pass_digits()) {
    return {p, false};
  }
  if (at('.')) {
    ++p;
    if (!pass_digits()) return {p, false};
  }
  if (at('e', 'E')) {
    ++p;
    if (at('+', '-')) ++p;
    if (!pass_digits()) return {p, false};
  }
  return {p, true};
}

bool is_number(std::string_view text) {
  const NumberScan scan = scan_number(text.data(), text.data() + text.size());
  return scan.valid && scan.end == text.data() + text.size();
}

Significand significand_of(std::string_view number) {
  const std::size_t marker = std::min(number.find_first_of("eE"), number.size());
  std::int64_t exponent = 0;
  for (const char c : number.substr(marker)) {
    if (is_digit(c)) {
      exponent = std::min<std::int64_t>(exponent * 10 + (c - '0'), std::int64_t{1} << 48);
    }
  }
  if (number.find('-', marker) != std::string_view::npos) exponent = -exponent;

  const std::string_view mantissa = number.substr(0, marker);
  const std::size_t first = mantissa.find_first_not_of("-0.");
  if (first == std::string_view::npos) return {};
  const std::size_t dot = std::min(mantissa.find('.'), mantissa.size());
  const auto lead = static_cast<std::int64_t>(dot) - static_cast<std::int64_t>(first);
  return {mantissa.substr(first, mantissa.find_last_not_of("0.") + 1 - first),
          exponent + (first < dot ? lead : lead + 1)};
}

bool same_number(std::string_view a, std::string_view b) {
  const auto canonical = [](std::string_view number) {
    const Significand significand = significand_of(number);
    std::string digits(significand.digits);
    std::erase(digits, '.');
    if (!digits.empty() && number.front() == '-') digits += '-';
    return std::pair(digits, significand.point);
  };
  return a == b || canonical(a) == canonical(b);
}

WholeNumber to_whole_number(std::string_view number) {
  WholeNumber whole{.negative = number.front() == '-'};
  const char* const end = number.data() + number.size();
  const auto plain =
      std::from_chars(number.data() + (whole.negative ? 1 : 0), end, whole.magnitude);
  if (plain.ptr == end && plain.ec == std::errc()) return whole;

  const Significand significand = significand_of(number);
  const std::int64_t count = std::ranges::count_if(significand.digits, is_digit);
  if (count > significand.point) return {WholeNumber::Fit::fractional};
  whole.magnitude = 0;
  const auto push = [&whole](unsigned digit) {
    if (whole.magnitude > (std::numeric_limits<std::uint64_t>::max() - digit) / 10) return false;
    whole.magnitude = whole.magnitude * 10 + digit;
    return true;
  };
  for (const char c : significand.digits) {
    if (c != '.' && !push(static_cast<unsigned>(c - '0'))) return {WholeNumber::Fit::too_large};
  }
  for (std::int64_t zeros = significand.point - count; zeros > 0; --zeros) {
    if (!push(0)) return {WholeNumber::Fit::too_large};
  }
  return whole;
}

template <class Float>
bool loses_digits(std::string_view number, Float value) {
  if constexpr (!std::is_same_v<Float, long double>) {
    if (number.find_first_of("eE") == std::string_view::npos &&
        to_whole_number(number).fit != WholeNumber::Fit::fractional) {
      char exact[std::numeric_limits<double>::max_exponent10 + 3];
      const double wide = value;
      return !same_number(
          number,
          {exact, std::to_chars(exact, std::end(exact), wide, std::chars_format::fixed, 0).ptr});
    }
  }
  if constexpr (std::is_same_v<Float, float>) {
    const auto wide = to_float<double>(number);
    return wide != value && wide != widened(value);
  }
  return false;
}

std::optional<Datum> to_integer(std::string_view number) {
  if (number.find_first_of(".eE") != std::string_view::npos || number == "-0") return std::nullopt;
  constexpr std::uint64_t sign_bit = std::uint64_t{1} << 63;
  const auto [fit, negative, magnitude] = to_whole_number(number);
  if (fit != WholeNumber::Fit::exact || (negative && magnitude > sign_bit)) return std::nullopt;
  if (!negative && magnitude >= sign_bit) return Datum::unsigned_integer(magnitude);
  return Datum::signed_integer(static_cast<std::int64_t>(negative ? 0 - magnitude : magnitude));
}

double widened(float value) { return to_float<double>(NumberText().of_float(value)); }

std::string_view NumberText::of_whole(double value) {
  return {text_, std::to_chars(text_, std::end(text_), value, std::chars_format::fixed, 1).ptr};
}

std::string_view NumberText::of(const Datum& number) {
  switch (number.kind()) {
    case Datum::Kind::signed_integer:
      return {text_, std::to_chars(text_, std::end(text_), number.as_signed()).ptr};
    case Datum::Kind::unsigned_integer:
      return {text_, put_unsigned(text_, number.as_unsigned())};
    case Datum::Kind::float32:
      return of_float(static_cast<float>(number.as_double()));
    case Datum::Kind::float64:
      return of_float(number.as_double());
    default:
      return number.text();
  }
}

template bool loses_digits(std::string_view, float);
template bool loses_digits(std::string_view, double);
template bool loses_digits(std::string_view, long double);

}  // namespace rebox::detail
