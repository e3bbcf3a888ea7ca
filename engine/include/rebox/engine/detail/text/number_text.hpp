#pragma once

// The engine's grammar of numbers, for modules that map numbers of their own.

#include <cstdint>
#include <string_view>

namespace rebox::detail {

/// Whether all of the text is one JSON number.
bool is_number(std::string_view text);

/// A valid number as 0.digits times ten to the `point`, with no zero at either end of the digits,
/// among which the decimal point may still stand.
struct Significand {
  std::string_view digits;
  std::int64_t point = 0;
};

/// An exponent stops growing far beyond any type's range.
Significand significand_of(std::string_view number);

}  // namespace rebox::detail
