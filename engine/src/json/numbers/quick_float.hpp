#pragma once

#include <type_traits>

#include "json/numbers/numbers.hpp"

#if defined(REBOX_HAS_FAST_FLOAT)
#include <fast_float/fast_float.h>
#endif

namespace rebox::detail {

/// A double holds every integer of this many digits.
inline constexpr std::size_t exact_digits = 15;

/// fast_float's conversion without its parser, which would go over the digits again. False for a
/// number that needs more care.
template <class Float>
REBOX_INLINE bool convert_quickly([[maybe_unused]] const QuickNumber& number,
                                  [[maybe_unused]] Float& value) {
#if defined(REBOX_HAS_FAST_FLOAT)
  if constexpr (!std::is_same_v<Float, long double>) {
    const PointedDigits& digits = number.digits;
    if (number.end == nullptr || digits.whole > exact_digits || digits.count > 19) return false;
    // Filled up with zeros to 19 digits, every number takes the same steps.
    const std::uint64_t last =
        (load_word(digits.first + 17) ^ ascii_zeros) & load_word(first_bytes(digits.count) + 16);
    const std::uint64_t filled = Block::sixteen(digits) * 1000 + (last & 0xFF) * 100 +
                                 (last >> 8 & 0xFF) * 10 + (last >> 16);
    using Format = fast_float::binary_format<Float>;
    const auto rounded = fast_float::compute_float<Format>(
        number.exponent + static_cast<std::int64_t>(digits.whole) - 19, filled);
    fast_float::to_float(number.negative, rounded, value);
    return rounded.power2 >= 0 && rounded.power2 < Format::infinite_power();
  }
#endif
  return false;
}

}  // namespace rebox::detail
