#include "binary/big_numbers.hpp"

#include <algorithm>
#include <charconv>
#include <vector>

namespace rebox::detail {
namespace {

constexpr std::uint64_t billion = 1'000'000'000;

/// The least significant first, with no zero at the other end.
using Limbs = std::vector<std::uint32_t>;

template <std::uint64_t base>
void multiply_and_add(Limbs& limbs, std::uint64_t factor, std::uint64_t carry) {
  for (std::uint32_t& limb : limbs) {
    carry += limb * factor;
    limb = static_cast<std::uint32_t>(carry % base);
    carry /= base;
  }
  for (; carry != 0; carry /= base) limbs.push_back(static_cast<std::uint32_t>(carry % base));
}

/// Changes digits of the base `from`, a group of them at a time, to limbs.
template <std::uint64_t base>
Limbs limbs_of(std::string_view digits, std::uint64_t from, char zero) {
  Limbs limbs;
  while (!digits.empty()) {
    std::uint64_t factor = 1;
    std::uint64_t group = 0;
    for (; !digits.empty() && factor * from <= billion; digits.remove_prefix(1)) {
      group = group * from + static_cast<unsigned char>(digits.front() - zero);
      factor *= from;
    }
    multiply_and_add<base>(limbs, factor, group);
  }
  return limbs;
}

}  // namespace

BigInteger BigInteger::of(std::string_view text) {
  const bool has_sign = text.starts_with('-');
  Limbs limbs = limbs_of<std::uint64_t{1} << 32>(text.substr(has_sign ? 1 : 0), 10, '0');
  BigInteger number{.is_negative = has_sign && !limbs.empty()};
  for (std::size_t i = 0; number.is_negative && limbs[i]-- == 0;) ++i;
  for (std::size_t byte = 4 * limbs.size(); byte-- > 0;) {
    const auto value = static_cast<char>(limbs[byte / 4] >> 8 * (byte % 4));
    if (value != 0 || !number.argument.empty()) number.argument += value;
  }
  return number;
}

std::string BigInteger::text() const {
  Limbs limbs = limbs_of<billion>(argument, 256, 0);
  if (is_negative) multiply_and_add<billion>(limbs, 1, 1);
  if (limbs.empty()) return "0";
  std::string digits = (is_negative ? "-" : "") + std::to_string(limbs.back());
  for (std::size_t i = limbs.size() - 1; i-- > 0;)
    digits += std::to_string(billion + limbs[i]).substr(1);
  return digits;
}

std::optional<DecimalFraction> DecimalFraction::of(std::string_view number) {
  const std::size_t marker = std::min(number.find_first_of("eE"), number.size());
  DecimalFraction fraction{std::string(number.substr(0, marker))};
  if (marker != number.size()) {
    const char* const first = number.data() + marker + (number[marker + 1] == '+' ? 2 : 1);
    const auto read = std::from_chars(first, number.data() + number.size(), fraction.exponent);
    constexpr auto most = static_cast<std::int64_t>(billion * billion);
    if (read.ec != std::errc() || fraction.exponent >= most || fraction.exponent <= -most)
      return std::nullopt;
  }
  if (const std::size_t point = fraction.mantissa.find('.'); point != std::string::npos) {
    fraction.mantissa.erase(point, 1);
    fraction.exponent -= static_cast<std::int64_t>(fraction.mantissa.size() - point);
  }
  return fraction;
}

std::string DecimalFraction::text() const {
  constexpr std::int64_t most_zeros = 30;
  const std::size_t sign = mantissa.starts_with('-') ? 1 : 0;
  const auto count = static_cast<std::int64_t>(mantissa.size() - sign);
  if (exponent == 0) return mantissa;
  if (exponent > 0 || exponent < -count - most_zeros)
    return mantissa + 'e' + std::to_string(exponent);
  std::string plain = mantissa;
  if (count <= -exponent) plain.insert(sign, static_cast<std::size_t>(1 - exponent - count), '0');
  return plain.insert(plain.size() - static_cast<std::size_t>(-exponent), 1, '.');
}

}  // namespace rebox::detail
