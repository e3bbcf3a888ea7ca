#include "seconds.hpp"

#include <algorithm>
#include <charconv>

namespace rebox::detail {
namespace {

struct Division {
  std::int64_t quotient;
  std::int64_t remainder;  // never negative
};

Division floor_divide(std::int64_t value, std::int64_t base) {
  const std::int64_t remainder = value % base;
  return remainder < 0 ? Division{value / base - 1, remainder + base}
                       : Division{value / base, remainder};
}

/// The inverse of `floor_divide`, for a remainder from zero up to `base` itself.
std::optional<std::int64_t> undivide(std::int64_t quotient, std::int64_t base,
                                     std::int64_t remainder) {
  if (quotient >= 0) {
    if (quotient > (INT64_MAX - remainder) / base) return std::nullopt;
    return quotient * base + remainder;
  }
  const std::int64_t lack = base - remainder;
  if (quotient + 1 < (INT64_MIN + lack) / base) return std::nullopt;
  return (quotient + 1) * base - lack;
}

/// One minus a fraction that is not zero.
std::string complement(std::string fraction) {
  for (char& digit : fraction) digit = static_cast<char>('0' + '9' - digit);
  ++fraction.back();
  return fraction;
}

/// Multiplies a fraction in place by at most 10^18, and returns the whole part of the product.
std::int64_t multiply(std::string& fraction, std::int64_t factor) {
  std::uint64_t carry = 0;
  for (auto digit = fraction.rbegin(); digit != fraction.rend(); ++digit) {
    carry += static_cast<std::uint64_t>(*digit - '0') * static_cast<std::uint64_t>(factor);
    *digit = static_cast<char>('0' + carry % 10);
    carry /= 10;
  }
  return static_cast<std::int64_t>(carry);
}

}  // namespace

Seconds Seconds::of(std::int64_t whole, std::string_view fraction) {
  return {whole, std::string(fraction.substr(0, fraction.find_last_not_of('0') + 1))};
}

std::optional<Seconds> Seconds::from_ticks(std::int64_t count, Tick tick) {
  constexpr std::size_t most_digits = 21;
  const auto [periods, ticks] = floor_divide(count, tick.den);
  const auto whole = undivide(periods, tick.num, ticks * tick.num / tick.den);
  if (!whole.has_value()) return std::nullopt;
  const auto den = static_cast<std::uint64_t>(tick.den);
  char digits[most_digits];
  std::size_t size = 0;
  for (auto rest = static_cast<std::uint64_t>(ticks * tick.num) % den;
       rest != 0 && size < most_digits; rest = rest * 10 % den) {
    digits[size++] = static_cast<char>('0' + rest * 10 / den);
  }
  return of(*whole, {digits, size});
}

std::optional<std::int64_t> Seconds::ticks(Tick tick) const {
  const auto [periods, seconds] = floor_divide(whole, tick.num);
  std::string rest = fraction;
  std::int64_t parts = seconds * tick.den + multiply(rest, tick.den);
  if (!rest.empty() && rest.front() >= '5') ++parts;
  return undivide(periods, tick.den, parts / tick.num);
}

std::optional<Seconds> Seconds::from_decimal(const Decimal& number) {
  constexpr std::int64_t most_zeros = 5000;  // beyond any floating-point type
  if (number.point() > 19 || number.point() < -most_zeros) return std::nullopt;
  const std::string text = number.plain();
  const std::size_t point = std::min(text.find('.'), text.size());
  Seconds seconds{0, text.substr(std::min(point + 1, text.size()))};
  if (std::from_chars(text.data(), text.data() + point, seconds.whole).ec != std::errc()) {
    return std::nullopt;
  }
  if (!number.negative || seconds.fraction.empty()) return seconds;
  seconds.fraction = complement(seconds.fraction);
  return seconds.plus(-1);
}

std::pair<std::uint64_t, std::string> Seconds::magnitude() const {
  const auto bits = static_cast<std::uint64_t>(whole);
  if (whole >= 0) return {bits, fraction};
  if (fraction.empty()) return {0 - bits, ""};
  return {~bits, complement(fraction)};
}

Decimal Seconds::decimal() const {
  const auto [seconds, part] = magnitude();
  return Decimal::trimmed(whole < 0, std::to_string(seconds) + part, -std::ssize(part));
}

std::optional<Seconds> Seconds::plus(std::int64_t seconds) const {
  if (seconds > 0 ? whole > INT64_MAX - seconds : whole < INT64_MIN - seconds) return std::nullopt;
  return Seconds{whole + seconds, fraction};
}

std::optional<Seconds> Seconds::times(std::int64_t factor) const {
  std::string rest = fraction;
  const auto product = undivide(whole, factor, multiply(rest, factor));
  if (!product.has_value()) return std::nullopt;
  return of(*product, rest);
}

}  // namespace rebox::detail
