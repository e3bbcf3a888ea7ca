#include <cmath>

#include "json/numbers/numbers.hpp"
#include "json/read/spacing.hpp"

#if defined(REBOX_HAS_FAST_FLOAT)
#include <fast_float/fast_float.h>
#endif

namespace rebox::detail {
namespace {

/// A double holds every integer of this many digits.
constexpr std::size_t exact_digits = 15;

/// Only the general path sees whether a number loses digits, which a variant wants to know. A
/// double is spared it unless it is long.
template <class Float>
REBOX_INLINE bool is_weighed(Input& in) {
  return std::is_same_v<Float, float> && source_of(in).trial != Trial::none;
}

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

/// `end` is null unless the number is known to be valid.
template <class Float>
REBOX_NOINLINE Read<Float> read_scanned_float(const Plan& plan, Input& in, Pos p, Pos end) {
  if (const Float value = end != nullptr ? to_float<Float>({p, end}) : INFINITY;
      std::isfinite(value)) {
    if (source_of(in).trial != Trial::none && loses_digits({p, end}, value)) ++source_of(in).losses;
    return {value, end};
  }
  return read_any_float<Float>(plan, in, p);
}

}  // namespace

template <class Float>
Read<Float> read_float(const Plan& plan, Input& in, Pos p) {
  const QuickNumber number = p < in.fast_end ? scan_number_quickly(p) : QuickNumber{};
  Float value{};
  if (!is_weighed<Float>(in) && convert_quickly(number, value)) [[likely]] {
    return {value, number.end};
  }
  return read_scanned_float<Float>(plan, in, p, number.end);
}

template <class Float>
Pos read_float_row(Input& input, Pos p, std::span<Float> row) {
  Source& in = source_of(input);
  if (in.depth_left == 0 || is_weighed<Float>(in)) return nullptr;
  const Temporarily inside(in.depth_left, in.depth_left - 1);
  char lead = '[';
  for (Float& value : row) {
    if (p >= in.fast_end || *p != std::exchange(lead, ',')) return nullptr;
    p = pass_separator(in, p);
    if (p >= in.fast_end) return nullptr;
    const QuickNumber number = scan_number_quickly(p);
    if (!convert_quickly(number, value)) return nullptr;
    p = number.end;
  }
  return p < in.fast_end ? pass_closing(in, p, ']') : nullptr;
}

template Pos read_float_row(Input&, Pos, std::span<float>);
template Pos read_float_row(Input&, Pos, std::span<double>);
template Read<float> read_float(const Plan&, Input&, Pos);
template Read<double> read_float(const Plan&, Input&, Pos);
template Read<long double> read_float(const Plan&, Input&, Pos);

}  // namespace rebox::detail
