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

/// Rounds a valid number correctly: to zero if it is too small, to infinity if it is too large.
template <class Float>
Float to_float(std::string_view number);

/// Writes a finite value with the fewest digits that read back to the same bits: plainly from 1e-5
/// up to 1e16, else with an exponent. Needs 64 bytes of room. `marked` writes 1 as 1.0; a negative
/// zero is always -0.0, which no reader takes for an integer.
template <class Float>
char* put_float(char* p, Float value, bool marked);

}  // namespace rebox::detail
