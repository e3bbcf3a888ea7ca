// What a leaf calls where its own fast path does not apply: one for long integers or for binary
// formats, and then the general one.

#include "binary/read/quick.hpp"
#include "format/scalars.hpp"
#include "json/numbers/numbers.hpp"

namespace rebox::detail {
namespace {

REBOX_NOINLINE Read<bool> read_long_string(const PlanHead& plan, BinarySource& in, Pos p) {
  const Head head = quick_head(in, p);
  if (head.major == Major::string && head.next <= in.bytes.size() &&
      head.argument <= in.bytes.size() - head.next && head.argument <= in.options.max_string_length)
      [[likely]] {
    const std::string_view text(bytes_at(in, Pos{head.next}),
                                static_cast<std::size_t>(head.argument));
    const Pos past{head.next + text.size()};
    if (is_utf8(in.kernels, text, in.is_binary(past))) [[likely]] {
      in.string = text;
      return {false, past};
    }
  }
  return {false, read_string(plan, in, p)};
}

}  // namespace

Read<bool> read_boolean(const PlanHead& plan, Input& input, Pos p) {
  if (input.is_binary(p)) {
    const BinarySource& in = binary_of(input);
    if (const Lead& lead = in.dialect.lead(*bytes_at(in, p)); lead.major == Major::boolean)
        [[likely]] {
      return {lead.value != 0, Pos{static_cast<std::size_t>(p) + 1}};
    }
  }
  return read_any_boolean(plan, source_of(input), p);
}

Read<std::int64_t> read_signed(const PlanHead& plan, Input& input, Pos p, std::int64_t max) {
  std::int64_t value = 0;
  if (input.is_binary(p) && read_integer_quickly(binary_of(input), p, max, value))
    return {value, p};
  if (const char* text = text_at(p); input.is_fast(p) && scan_long_integer(text, max, value))
    return {value, position_of(text)};
  return read_any_signed(plan, source_of(input), p, max);
}

Read<std::uint64_t> read_unsigned(const PlanHead& plan, Input& input, Pos p, std::uint64_t max) {
  std::uint64_t value = 0;
  if (input.is_binary(p) && read_integer_quickly(binary_of(input), p, max, value))
    return {value, p};
  if (const char* text = text_at(p); input.is_fast(p) && scan_long_integer(text, max, value))
    return {value, position_of(text)};
  return read_any_unsigned(plan, source_of(input), p, max);
}

template <class Float>
Read<Float> read_binary_float(const PlanHead& plan, Input& input, Pos p) {
  Float value{};
  // A long double goes by the digits, as it does in JSON.
  if (!std::is_same_v<Float, long double> && read_float_quickly(binary_of(input), p, value))
      [[likely]] {
    return {value, p};
  }
  return read_any_float<Float>(plan, source_of(input), p);
}

template Read<float> read_binary_float(const PlanHead&, Input&, Pos);
template Read<double> read_binary_float(const PlanHead&, Input&, Pos);
template Read<long double> read_binary_float(const PlanHead&, Input&, Pos);

Read<bool> read_binary_string(const PlanHead& plan, Input& input, Pos p) {
  BinarySource& in = binary_of(input);
  if (read_short_string(in, p, in.string)) return {true, p};
  return read_long_string(plan, in, p);
}

Read<bool> read_null(Input& input, Pos p) {
  if (input.is_binary(p)) {
    const BinarySource& in = binary_of(input);
    const Major major = in.dialect.lead(*bytes_at(in, p)).major;
    if (major == Major::null) return {true, Pos{static_cast<std::size_t>(p) + 1}};
    if (major < Major::tag) return {false, p};
  }
  return read_any_null(source_of(input), p);
}

}  // namespace rebox::detail
