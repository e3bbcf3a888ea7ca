#include <cmath>

#include "json/numbers/numbers.hpp"
#include "json/numbers/quick_float.hpp"
#include "json/read/spacing.hpp"

namespace rebox::detail {
namespace {

/// Only the general path sees whether a number loses digits, which a variant wants to know. A
/// double is spared it unless it is long.
template <class Float>
REBOX_INLINE bool must_watch_lost_digits(Input& in) {
  return std::is_same_v<Float, float> && source_of(in).call.attempt.goal != Attempt::Goal::value;
}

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

}  // namespace

template <class Float>
Read<Float> read_float(const PlanHead& plan, Input& in, Pos p) {
  const QuickNumber number = in.is_fast(p) ? scan_number_quickly(text_at(p)) : QuickNumber{};
  Float value{};
  if (!must_watch_lost_digits<Float>(in) && convert_quickly(number, value)) [[likely]] {
    return {value, position_of(number.end)};
  }
  return read_scanned_float<Float>(plan, source_of(in), p, number.end);
}

template <class Float>
const char* read_float_row(JsonSource& in, const char* p, std::span<Float> row) {
  if (in.depth_left == 0 || must_watch_lost_digits<Float>(in)) return nullptr;
  const Temporarily inside(in.depth_left, in.depth_left - 1);
  char lead = '[';
  for (Float& value : row) {
    if (!in.is_fast(p) || *p != std::exchange(lead, ',')) return nullptr;
    p = pass_separator(in, p);
    if (!in.is_fast(p)) return nullptr;
    const QuickNumber number = scan_number_quickly(p);
    if (!convert_quickly(number, value)) return nullptr;
    p = number.end;
  }
  return in.is_fast(p) ? pass_closing(in, p, ']') : nullptr;
}

template const char* read_float_row(JsonSource&, const char*, std::span<float>);
template const char* read_float_row(JsonSource&, const char*, std::span<double>);
template Read<float> read_float(const PlanHead&, Input&, Pos);
template Read<double> read_float(const PlanHead&, Input&, Pos);
template Read<long double> read_float(const PlanHead&, Input&, Pos);

}  // namespace rebox::detail
