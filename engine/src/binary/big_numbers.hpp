#pragma once

// Between number text and the bignums and decimal fractions of CBOR.

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace rebox::detail {

/// An integer of any size as CBOR has it: if it is negative, it is -1 minus the argument.
struct BigInteger {
  bool is_negative = false;
  /// Big-endian, with no zero at its start.
  std::string argument;

  /// Of digits that may follow a minus sign. Both conversions take quadratic time.
  static BigInteger of(std::string_view text);
  std::string text() const;
};

/// The mantissa times ten to the exponent. Zeros at the end of a fraction are kept.
struct DecimalFraction {
  std::string mantissa;
  std::int64_t exponent = 0;

  /// Of a valid number. Empty if its exponent has more than 18 digits.
  static std::optional<DecimalFraction> of(std::string_view number);
  std::string text() const;
};

}  // namespace rebox::detail
