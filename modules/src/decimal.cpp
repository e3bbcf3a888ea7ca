#include "decimal.hpp"

#include <algorithm>

#include "text_cursor.hpp"

namespace rebox::detail {

std::optional<Decimal> Decimal::parse(std::string_view text) {
  TextCursor in{text};
  const bool negative = in.take("-");
  std::string digits(in.digits());
  if (digits.empty() || (digits.size() > 1 && digits.front() == '0')) return std::nullopt;
  std::int64_t exponent = 0;
  if (in.take(".")) {
    const std::string_view fraction = in.digits();
    if (fraction.empty()) return std::nullopt;
    digits += fraction;
    exponent = -std::ssize(fraction);
  }
  if (in.take("eE")) {
    const bool down = in.take_sign();
    const std::string_view spelled = in.digits();
    if (spelled.empty()) return std::nullopt;
    std::int64_t shift = 0;
    for (const char c : spelled) shift = std::min(shift * 10 + (c - '0'), std::int64_t{1} << 56);
    exponent += down ? -shift : shift;
  }
  if (!in.done()) return std::nullopt;
  return trimmed(negative, digits, exponent);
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
