#include <cstring>

#include "core/float_text.hpp"
#include "format/sink.hpp"
#include "json/numbers/numbers.hpp"

namespace rebox::detail {
namespace {

REBOX_COLD char* write_non_finite(Sink& out, char* p, bool is_nan, bool negative) {
  const std::string_view infinity = negative ? "-Infinity" : "Infinity";
  const std::string_view name = is_nan ? "NaN" : infinity;
  if (out.options.non_finite == NonFinite::null) return out.append(p, "null");
  if (out.options.non_finite == NonFinite::string) return write_string(out, p, name);
  fail(out, p, Errc::range,
       std::string(name) +
           " is not a JSON number; set Options::non_finite to write null or a string");
}

REBOX_INLINE char* put_sign(char* p, bool negative) {
  *p = '-';
  return p + static_cast<int>(negative);
}

}  // namespace

REBOX_NOINLINE char* punctuate(char* p, ShortestDigits digits, bool marked) {
  const auto [count, point] = digits;
  const auto shift = [](char* first, int places) {
    constexpr std::size_t most_digits = 36;  // of a 128-bit long double
    std::memmove(first + places, first, most_digits);
  };
  if (point > 0 && point <= 16) {
    if (point >= count) {
      std::memset(p + count, '0', 16);
      return end_whole(p + point, marked);
    }
    shift(p + point, 1);
    p[point] = '.';
    return p + count + 1;
  }
  if (point <= 0 && point > -5) {
    shift(p, 2 - point);
    std::fill_n(p, 2 - point, '0');
    p[1] = '.';
    return p + 2 - point + count;
  }
  shift(p + 1, 1);
  p[1] = '.';
  p += count == 1 ? 1 : count + 1;
  *p++ = 'e';
  if (point <= 0) *p++ = '-';
  return put_unsigned(p, static_cast<std::uint64_t>(std::abs(point - 1)));
}

template <class Float>
REBOX_FLATTEN REBOX_NOINLINE char* put_float(char* p, Float value, bool marked) {
  p = put_sign(p, std::signbit(value));
  if (value == 0) {
    *p = '0';
    return end_whole(p + 1, marked || std::signbit(value));
  }
  if constexpr (std::is_same_v<Float, long double>) {
    return punctuate(p, put_shortest_digits(p, std::abs(value)), marked);
  } else {
    return put_wide_digits(p, wide_digits(value), marked);
  }
}

template <class Float>
char* write_float(Output& out, char* p, Float value) {
  if (!std::isfinite(value)) [[unlikely]] {
    return write_non_finite(sink_of(out), p, std::isnan(value), value < 0);
  }
  return put_float(p, value, sink_of(out).mark_floats);
}

// Finding digits takes branches that cannot be predicted, and laying them out is one long chain of
// arithmetic. Apart, the chains overlap and no wrong guess throws them away.
template <class Float>
REBOX_FLATTEN char* write_floats(Output& out, char* p, std::span<const Float> values,
                                 std::size_t row) {
  constexpr std::size_t batch = 32;
  const bool marked = sink_of(out).mark_floats;
  std::size_t column = 0;
  while (!values.empty()) {
    const std::size_t count = std::min(values.size(), batch);
    WideDigits wide[batch];
    for (std::size_t i = 0; i < count; ++i) {
      wide[i] = std::isnormal(values[i]) ? wide_digits(values[i]) : WideDigits{};
    }
    for (std::size_t i = 0; i < count; ++i) {
      p = out.reserve(p);
      if (row != 0 && column == 0) *p++ = '[';
      p = wide[i].digits != 0 ? put_wide_digits(put_sign(p, values[i] < 0), wide[i], marked)
                              : out.reserve(write_float(out, p, values[i]));
      if (++column == row) {
        *p++ = ']';
        column = 0;
      }
      *p++ = ',';
    }
    values = values.subspan(count);
  }
  return p;
}

template char* put_float(char*, double, bool);
template char* write_float(Output&, char*, float);
template char* write_float(Output&, char*, double);
template char* write_float(Output&, char*, long double);
template char* write_floats(Output&, char*, std::span<const float>, std::size_t);
template char* write_floats(Output&, char*, std::span<const double>, std::size_t);

}  // namespace rebox::detail
