#pragma once

// Between the text of a JSON number and its value. Nothing here depends on the locale.

#include <cstdint>
#include <string_view>

#include <rebox/engine/detail/text/digits.hpp>

namespace rebox::detail {

struct NumberScan {
  /// Past the number, or, if it is not valid, at the character that spoils it.
  const char* end;
  bool valid;
};

NumberScan scan_number(const char* p, const char* end);
bool is_number(std::string_view text);

/// Whether two valid numbers have exactly the same value.
bool same_number(std::string_view a, std::string_view b);

/// The exact value of a valid number, if it is whole and below 2^64 in size.
struct WholeNumber {
  enum class Fit { exact, fractional, too_large };
  Fit fit = Fit::exact;
  bool negative = false;
  std::uint64_t magnitude = 0;
};

WholeNumber to_whole_number(std::string_view number);

/// Rounds a valid number correctly: to zero if it is too small, to infinity if it is too large.
template <class Float>
Float to_float(std::string_view number);

/// Reads a common number, with `Input::margin` bytes readable at `p`. Null for any text that needs
/// `scan_number` and `to_float`.
template <class Float>
const char* read_float_quickly(const char* p, Float& value);

/// Writes a finite value with the fewest digits that read back to the same bits: plainly from 1e-5
/// up to 1e16, else with an exponent. Needs 64 bytes of room. `marked` writes 1 as 1.0; a negative
/// zero is always -0.0, which no reader takes for an integer.
template <class Float>
char* put_float(char* p, Float value, bool marked);

}  // namespace rebox::detail
