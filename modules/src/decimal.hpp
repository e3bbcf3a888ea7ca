#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace rebox::detail {

/// `digits` times ten to the `exponent`, with no zero at either end of the digits. Zero has none.
struct Decimal {
  bool negative = false;
  std::string digits;
  std::int64_t exponent = 0;

  /// Empty unless the text is a JSON number. An exponent stops growing far beyond any type's range.
  static std::optional<Decimal> parse(std::string_view text);
  /// Takes the zeros off both ends of `digits`.
  static Decimal trimmed(bool negative, std::string_view digits, std::int64_t exponent);

  /// How many places the point lies after the start of the digits.
  std::int64_t point() const noexcept { return std::ssize(digits) + exponent; }
  /// With no exponent, however long that makes it.
  std::string plain() const;
  std::string scientific() const;

  friend bool operator==(const Decimal&, const Decimal&) = default;
};

}  // namespace rebox::detail
