#include "core/float_text.hpp"
#include "json/numbers/numbers.hpp"
#include "json/write/json_sink.hpp"

namespace rebox::detail {

template <class Float>
char* write_float(JsonSink& out, char* p, Float value) {
  if (!std::isfinite(value)) [[unlikely]] {
    out.at = p;
    out.put_non_finite(static_cast<double>(value));
    return out.at;
  }
  return put_float(p, value, false);
}

// Finding digits takes branches that cannot be predicted, and laying them out is one long chain of
// arithmetic. Apart, the chains overlap and no wrong guess throws them away.
template <Spacing spacing, class Float>
REBOX_FLATTEN char* write_floats(JsonSink& out, char* p, std::span<const Float> values,
                                 std::size_t row) {
  constexpr std::size_t batch = 32;
  const auto start_line = [&](std::size_t deeper) {
    if constexpr (spacing == Spacing::pretty) {
      const Temporarily inside(out.depth_left, out.depth_left - deeper);
      p = out.break_line(p);
    }
  };
  std::size_t column = 0;
  while (!values.empty()) {
    const std::size_t count = std::min(values.size(), batch);
    WideDigits wide[batch];
    for (std::size_t i = 0; i < count; ++i) {
      wide[i] = std::isnormal(values[i]) ? wide_digits(values[i]) : WideDigits{};
    }
    for (std::size_t i = 0; i < count; ++i) {
      p = out.reserve(p);
      if (row != 0 && column == 0) {
        start_line(0);
        *p++ = '[';
      }
      start_line(row != 0 ? 1 : 0);
      p = wide[i].digits != 0 ? put_wide_digits(put_sign(p, values[i] < 0), wide[i], false)
                              : out.reserve(write_float(out, p, values[i]));
      if (++column == row) {
        start_line(0);
        *p++ = ']';
        column = 0;
      }
      *p++ = ',';
    }
    values = values.subspan(count);
  }
  return p;
}

template char* write_float(JsonSink&, char*, float);
template char* write_float(JsonSink&, char*, double);
template char* write_float(JsonSink&, char*, long double);
template char* write_floats<Spacing::minified>(JsonSink&, char*, std::span<const float>,
                                               std::size_t);
template char* write_floats<Spacing::pretty>(JsonSink&, char*, std::span<const float>, std::size_t);
template char* write_floats<Spacing::minified>(JsonSink&, char*, std::span<const double>,
                                               std::size_t);
template char* write_floats<Spacing::pretty>(JsonSink&, char*, std::span<const double>,
                                             std::size_t);

}  // namespace rebox::detail
