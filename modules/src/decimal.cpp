#include "decimal.hpp"

#include <rebox/engine/detail/text/number_text.hpp>

namespace rebox::detail {

std::optional<Decimal> Decimal::parse(std::string_view text) {
  if (!is_number(text)) return std::nullopt;
  const Significand significand = significand_of(text);
  std::string digits(significand.digits);
  std::erase(digits, '.');
  return trimmed(text.front() == '-', digits, significand.point - std::ssize(digits));
}

Decimal Decimal::trimmed(bool negative, std::string_view digits, std::int64_t exponent) {
  const std::size_t first = digits.find_first_not_of('0');
  if (first == std::string_view::npos) return {};
  const std::size_t end = digits.find_last_not_of('0') + 1;
  return {negative, std::string(digits.substr(first, end - first)),
          exponent + static_cast<std::int64_t>(digits.size() - end)};
}

std::string Decimal::plain() const {
  if (digits.empty()) return "0";
  std::string text = digits;
  if (exponent >= 0) {
    text.append(static_cast<std::size_t>(exponent), '0');
  } else if (point() > 0) {
    text.insert(static_cast<std::size_t>(point()), 1, '.');
  } else {
    text = "0." + std::string(static_cast<std::size_t>(-point()), '0') + text;
  }
  return negative ? '-' + text : text;
}

std::string Decimal::scientific() const {
  if (digits.empty()) return "0";
  return Decimal{negative, digits, 1 - std::ssize(digits)}.plain() + 'e' +
         std::to_string(point() - 1);
}

}  // namespace rebox::detail
