#include "core/float_text.hpp"
#include "core/values.hpp"
#include "json/numbers/numbers.hpp"
#include "json/write/json_sink.hpp"

namespace rebox::detail {
namespace {

/// For a number below 10^6. In a long array, a branch at 1000 would often be guessed wrong.
REBOX_INLINE char* put_six_digits(char* p, std::uint64_t number) {
  const std::uint64_t thousands = number * 274877907 >> 38;
  const std::uint64_t high = digit_triples[static_cast<std::size_t>(thousands)];
  const std::uint64_t low = digit_triples[static_cast<std::size_t>(number - 1000 * thousands)];
  const std::uint64_t is_short = 0 - static_cast<std::uint64_t>(number < 1000);
  const std::uint64_t zero_bits = (high >> 24) + (((low >> 24) + 8) & is_short);
  store_word(p, ((high & 0xFFFFFF) | low << 24) >> zero_bits);
  return p + 6 - zero_bits / 8;
}

template <class T>
char* write_integers(JsonSink& out, char* p, Elements run) {
  constexpr std::size_t batch = 16;
  constexpr std::size_t longest = 21;
  const auto* next = static_cast<const std::byte*>(run.first);
  for (std::size_t left = run.count; left != 0;) {
    const std::size_t count = std::min(left, batch);
    p = out.reserve(p, count * longest);
    left -= count;
    for (const std::byte* const end = next + count * sizeof(T); next != end; next += sizeof(T)) {
      T value;
      std::memcpy(&value, next, sizeof value);
      const std::uint64_t magnitude = put_sign_of(p, value);
      p = magnitude < 1'000'000 ? put_six_digits(p, magnitude) : put_unsigned(p, magnitude);
      *p++ = ',';
    }
  }
  return p;
}

}  // namespace

WriteIntegers integer_writer_of(const Shape& shape) {
  return for_integer_type(shape, []<class T>(T) { return &write_integers<T>; });
}

template <class Float>
char* write_float(JsonSink& out, char* p, Float value) {
  if (!std::isfinite(value)) [[unlikely]] {
    out.at = p;
    out.put_non_finite(static_cast<double>(value));
    return out.at;
  }
  return put_float(p, value, false);
}

// Each step is one long chain of arithmetic. Apart, the chains of many numbers overlap, and the
// length of each is known before it is laid out.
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
    SpelledDigits spelled[batch];
    for (std::size_t i = 0; i < count; ++i) spelled[i] = spell(wide[i]);
    for (std::size_t i = 0; i < count; ++i) {
      p = out.reserve(p);
      if (row != 0 && column == 0) {
        start_line(0);
        *p++ = '[';
      }
      start_line(row != 0 ? 1 : 0);
      p = wide[i].digits != 0 ? put_spelled(put_sign(p, std::signbit(values[i])), spelled[i], false)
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
