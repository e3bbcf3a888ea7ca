#include <cmath>

#include "json/numbers/numbers.hpp"
#include "json/numbers/quick_float.hpp"
#include "json/read/spacing.hpp"

namespace rebox::detail {
namespace {

/// `end` is null unless the number is known to be valid.
template <class Float>
REBOX_NOINLINE Read<Float> read_scanned_float(const PlanHead& plan, Source& in, Pos p,
                                              const char* end) {
  if (end == nullptr) return read_any_float<Float>(plan, in, p);
  const std::string_view text(text_at(p), end);
  const auto value = to_float<Float>(text);
  if (!std::isfinite(value)) return read_any_float<Float>(plan, in, p);
  Attempt& attempt = in.call.attempt;
  if (attempt.goal != Attempt::Goal::value && loses_digits(text, value)) ++attempt.losses;
  return {value, position_of(end)};
}

template <class Float>
REBOX_NOINLINE Read<Float> read_long_float(const PlanHead& plan, Input& in, Pos p) {
  const QuickNumber number = in.is_fast(p) ? scan_number_quickly(text_at(p)) : QuickNumber{};
  Float value{};
  if (number.end != nullptr && may_convert_quickly<Float>(json_of(in)) &&
      convert_quickly(number, value)) [[likely]] {
    return {value, position_of(number.end)};
  }
  return read_scanned_float<Float>(plan, source_of(in), p, number.end);
}

/// Coordinates are mostly short or mostly long, and trying the short way in vain is dear. So it is
/// tried only if the last eight have been short.
template <class Float>
REBOX_INLINE bool scan_in_row(JsonSource& in, const char*& text, Float& value) {
  if (in.long_floats == 0 && scan_short_decimal(text, value)) return true;
  const QuickNumber number = scan_number_quickly(text);
  if (!convert_quickly(number, value)) return false;
  in.long_floats =
      static_cast<std::uint8_t>(2 * in.long_floats + (number.end - text >= Block::size ? 1 : 0));
  text = number.end;
  return true;
}

}  // namespace

template <class Float>
Read<Float> read_float(const PlanHead& plan, Input& in, Pos p) {
  if constexpr (!std::is_same_v<Float, long double>) {
    const char* text = text_at(p);
    Float value{};
    if (in.is_fast(p) && may_convert_quickly<Float>(json_of(in)) && scan_short_decimal(text, value))
      return {value, position_of(text)};
  }
  return read_long_float<Float>(plan, in, p);
}

template <class Float>
const char* read_float_row(JsonSource& in, const char* p, std::span<Float> row) {
  if (in.depth_left == 0 || !may_convert_quickly<Float>(in)) return nullptr;
  const Temporarily inside(in.depth_left, in.depth_left - 1);
  char lead = '[';
  for (Float& value : row) {
    if (!in.is_fast(p) || *p != std::exchange(lead, ',')) return nullptr;
    p = pass_separator(in, p);
    if (!in.is_fast(p) || !scan_in_row(in, p, value)) return nullptr;
  }
  return in.is_fast(p) ? pass_closing(in, p, ']') : nullptr;
}

template const char* read_float_row(JsonSource&, const char*, std::span<float>);
template const char* read_float_row(JsonSource&, const char*, std::span<double>);
template Read<float> read_float(const PlanHead&, Input&, Pos);
template Read<double> read_float(const PlanHead&, Input&, Pos);
template Read<long double> read_float(const PlanHead&, Input&, Pos);

}  // namespace rebox::detail
