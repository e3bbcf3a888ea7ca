#pragma once

// Between the text of a JSON number and its value. Nothing here depends on the locale.

#include <cstdint>
#include <span>
#include <string_view>

#include <rebox/engine/detail/text/block.hpp>
#include <rebox/engine/detail/text/cursor.hpp>
#include <rebox/engine/detail/text/digits.hpp>

namespace rebox::detail {

struct NumberScan {
  /// Past the number, or, if it is not valid, at the character that spoils it.
  const char* end;
  bool valid;
};

NumberScan scan_number(const char* p, const char* end);
bool is_number(std::string_view text);

struct QuickNumber {
  /// Null for any text that needs `scan_number`: one that is malformed, or very long.
  const char* end = nullptr;
  bool negative = false;
  PointedDigits digits{};
  /// As it is written after the digits.
  std::int64_t exponent = 0;
};

/// Needs `Input::margin` readable bytes. One look finds the point and the end.
REBOX_INLINE QuickNumber scan_number_quickly(const char* const start) {
  constexpr std::size_t seen = std::size_t{2} * Block::size;
  QuickNumber number{.negative = *start == '-'};
  const auto sign = static_cast<std::size_t>(number.negative);
  const std::uint64_t stops = (Block::load(start).non_digits() ^ sign) |
                              Block::load(start + Block::size).non_digits() << Block::size |
                              std::uint64_t{3} << seen;
  const auto point = static_cast<std::size_t>(std::countr_zero(stops));
  const std::size_t whole = point - sign;
  if (whole == 0 || point == seen || (start[sign] == '0' && whole > 1)) return {};
  number.digits = {start + sign, whole, whole};
  const char* p = start + point;
  if (*p == '.') {
    p = start + std::countr_zero(stops & (stops - 1));
    number.digits.count = static_cast<std::size_t>(p - start) - sign - 1;
    if (number.digits.count == whole) return {};
  }
  if ((*p | 0x20) == 'e') [[unlikely]] {
    const bool down = p[1] == '-';
    const char* const power = p + (down || p[1] == '+' ? 2 : 1);
    std::uint64_t shift = 0;
    p = take_digits(power, shift);
    if (p == power || p - power > 4) return {};
    number.exponent = static_cast<std::int64_t>(down ? 0 - shift : shift);
  }
  if (is_digit(*p)) return {};
  number.end = p;
  return number;
}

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

/// Whether `value`, which a valid number was read as, has lost some of it: the number is an integer
/// that has been rounded, or has more digits than a float gives back.
template <class Float>
bool loses_digits(std::string_view number, Float value);

/// The general path of `read_float`, which words the errors.
template <class Float>
Read<Float> read_any_float(const Plan& plan, Input& in, Pos p);

/// Reads an array of just these floats or doubles, of which there is at least one. Null if anything
/// about it needs the general path.
template <class Float>
Pos read_float_row(Input& in, Pos p, std::span<Float> row);

/// Writes a finite value with the fewest digits that read back to the same bits: plainly from 1e-5
/// up to 1e16, else with an exponent. Needs 64 bytes of room. `marked` writes 1 as 1.0; a negative
/// zero is always -0.0, which no reader takes for an integer.
template <class Float>
char* put_float(char* p, Float value, bool marked);

/// Writes floats or doubles, each followed by a comma; or, unless `row` is zero, arrays of `row` of
/// them.
template <class Float>
char* write_floats(Output& out, char* p, std::span<const Float> values, std::size_t row);

}  // namespace rebox::detail
