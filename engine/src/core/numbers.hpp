#pragma once

// Between a number's value and its text, whose grammar is JSON's in every format. Nothing here
// depends on the locale.

#include <cfloat>
#include <cmath>
#include <cstdint>
#include <limits>
#include <optional>
#include <string_view>

#include <rebox/engine/datum.hpp>
#include <rebox/engine/detail/text/number_text.hpp>

namespace rebox::detail {

struct NumberScan {
  /// Past the number, or, if it is not valid, at the character that spoils it.
  const char* end;
  bool valid;
};

NumberScan scan_number(const char* p, const char* end);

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

/// Whether `value`, which a valid number was read as, has lost some of it: the number is an integer
/// that has been rounded, or has more digits than a float gives back.
template <class Float>
bool loses_digits(std::string_view number, Float value);

/// A valid number as a 64-bit integer, if it is spelled as one and fits. Signed if it can be.
std::optional<Datum> to_integer(std::string_view number);

/// The double that has a finite float's shortest digits: 0.1 for 0.1F.
double widened(float value);

/// Whether `put_float`, unless `marked`, writes an integer.
inline bool is_written_as_integer(double value) {
  return std::abs(value) < 1e16 && static_cast<double>(static_cast<std::int64_t>(value)) == value &&
         !(value == 0 && std::signbit(value));
}

/// Whether a float holds just this finite value.
inline bool is_exactly_float(double value) {
  return std::abs(value) <= std::numeric_limits<float>::max() && static_cast<float>(value) == value;
}

inline bool is_float(const Datum& datum) {
  return datum.kind() == Datum::Kind::float32 || datum.kind() == Datum::Kind::float64;
}

inline bool is_finite(const Datum& number) {
  return !is_float(number) || std::isfinite(number.as_double());
}

/// Whether a double of this size is read with all its digits, and not its shortest.
inline bool is_spelled_out(long double value) {
  return std::abs(value) >= 0x1p53L && std::abs(value) <= 0x1p64L;
}

/// Room to spell one finite number.
class NumberText {
 public:
  template <class Float>
  std::string_view of_float(Float value, bool marked = false) {
    return {text_, put_float(text_, value, marked)};
  }
  /// Every digit of a whole double up to 2^64, and ".0".
  std::string_view of_whole(double value);
  std::string_view of(const Datum& number);
  /// As number text. It is a decimal if it must not be taken for the shortest digits of a double.
  Datum of_long_double(long double value, bool marked) {
    const bool is_between = is_spelled_out(value) && static_cast<double>(value) != value;
    return Datum::number_text(of_float(value, marked))
        .with(is_between ? Datum::Meaning::decimal : Datum::Meaning::none);
  }

 private:
  char text_[64];
};

/// Whether arithmetic gives the nearest double: it is not done in a wider type or loosely, and the
/// program has chosen no other way of rounding.
inline bool rounds_doubles_to_nearest() noexcept {
#if FLT_EVAL_METHOD == 0 && !defined(__FAST_MATH__) && !defined(_M_FP_FAST)
  static const volatile float least = FLT_MIN;
  const float tiny = least;
  return 1 + tiny == 1 - tiny;
#else
  return false;
#endif
}

}  // namespace rebox::detail
