#include "format/scalars.hpp"

#include <limits>

#include <rebox/engine/detail/text/digits.hpp>

namespace rebox::detail {
namespace {

using DatumKind = Datum::Kind;

constexpr const char* quoted_advice = "set Options::allow_quoted_scalars to read it";
/// A double holds every integer below this.
constexpr double exact_limit = 0x1p53;

/// The magnitude is negated, modulo 2^64, if the number is negative.
REBOX_NOINLINE Read<std::uint64_t> read_spelled_integer(const PlanHead& plan, Source& in, Pos p,
                                                        std::uint64_t max, bool is_signed) {
  NumberText room;
  const Pos past = read_number_text(plan, in, p, "an integer", room);
  if (failed(past)) return {0, past};
  const WholeNumber whole = to_whole_number(in.string);
  if (whole.fit == WholeNumber::Fit::fractional)
    return {0, fail_mismatch(plan, in, p, "an integer")};
  const std::uint64_t most_negative = is_signed ? max + 1 : 0;
  if (whole.fit == WholeNumber::Fit::exact &&
      whole.magnitude <= (whole.negative ? most_negative : max)) {
    return {whole.negative ? 0 - whole.magnitude : whole.magnitude, past};
  }
  return {0, in.fail(p, Errc::range, [=, label = plan.label, text = TextPrefix(in.string)] {
            return Message("expected an integer from ") + (is_signed ? "-" : "") +
                   std::to_string(most_negative) + " to " + std::to_string(max) +
                   Aside{for_label(label)} + ", found " + excerpt(text.view());
          })};
}

REBOX_INLINE Read<std::uint64_t> read_integer(const PlanHead& plan, Source& in, Pos p,
                                              std::uint64_t max, bool is_signed) {
  Datum datum;
  const Pos past = in.read(p, datum);
  const std::uint64_t bits = datum.as_unsigned();
  const bool negative = datum.kind() == DatumKind::signed_integer && datum.as_signed() < 0;
  if ((datum.kind() == DatumKind::signed_integer || datum.kind() == DatumKind::unsigned_integer) &&
      (negative ? is_signed && ~bits <= max : bits <= max)) {
    return {bits, past};
  }
  return read_spelled_integer(plan, in, p, max, is_signed);
}

/// NaN or an infinity, spelled as `Options::non_finite` writes it.
std::optional<float> non_finite_of(const Datum& datum, NonFinite rule) {
  using Limits = std::numeric_limits<float>;
  if (datum.kind() == DatumKind::null && rule == NonFinite::null) return Limits::quiet_NaN();
  if (datum.kind() != DatumKind::string) return std::nullopt;
  if (datum.text() == "NaN") return Limits::quiet_NaN();
  if (datum.text() == "Infinity") return Limits::infinity();
  return datum.text() == "-Infinity" ? std::optional(-Limits::infinity()) : std::nullopt;
}

/// Whether a cast gives what the digits of the number would, and is known to lose none of them.
template <class Float>
bool casts_exactly(const Datum& number, Attempt::Goal goal) {
  const double value = number.as_double();
  if (!std::isfinite(value)) return true;
  if (std::is_same_v<Float, double>) {
    // The largest double may stand for a number that is larger still.
    return std::abs(value) <
           (goal == Attempt::Goal::value ? std::numeric_limits<double>::max() : exact_limit);
  }
  return std::is_same_v<Float, float> && is_exactly_float(value);
}

}  // namespace

std::string_view spelled(Source& in, Pos p, const Datum& number, NumberText& room) {
  if (!is_float(number)) return room.of(number);
  const double value = number.as_double();
  if (const std::string_view text = in.spelling(p, value); !text.empty()) return text;
  if (!std::isfinite(value))
    return std::isnan(value) ? "NaN" : value < 0 ? "-Infinity" : "Infinity";
  // Here the shortest digits would give an integer type another value than the float has.
  const bool is_narrow = number.kind() == DatumKind::float32;
  if (std::abs(value) >= (is_narrow ? 0x1p24 : exact_limit) && std::abs(value) <= 0x1p64)
    return room.of_whole(value);
  return is_narrow ? room.of_float(static_cast<float>(value), true) : room.of_float(value, true);
}

Pos read_number_text(const PlanHead& plan, Source& in, Pos p, const char* expected,
                     NumberText& room) {
  Datum datum;
  const Pos past = in.read(p, datum);
  if (failed(past)) return past;
  if (datum.token() == Token::number) {
    in.string = spelled(in, p, datum, room);
    return is_digit(in.string.back()) ? past : fail_mismatch(plan, in, p, expected);
  }
  if (datum.kind() != DatumKind::string || !is_number(datum.text())) {
    return fail_mismatch(plan, in, p, expected);
  }
  if (!in.takes_quoted(p)) return fail_mismatch(plan, in, p, expected, quoted_advice);
  if (datum.size() > in.options.max_number_length) return in.fail_long_number(p);
  in.string = datum.text();
  return past;
}

Read<bool> read_any_boolean(const PlanHead& plan, Source& in, Pos p) {
  Datum datum;
  const Pos past = in.read(p, datum);
  if (datum.kind() == DatumKind::boolean) return {datum.as_bool(), past};
  const bool is_quoted =
      datum.kind() == DatumKind::string && (datum.text() == "true" || datum.text() == "false");
  if (is_quoted && in.takes_quoted(p)) return {datum.text() == "true", past};
  return {false, fail_mismatch(plan, in, p, "true or false", is_quoted ? quoted_advice : "")};
}

Read<std::int64_t> read_any_signed(const PlanHead& plan, Source& in, Pos p, std::int64_t max) {
  const auto read = read_integer(plan, in, p, static_cast<std::uint64_t>(max), true);
  return {static_cast<std::int64_t>(read.value), read.next};
}

Read<std::uint64_t> read_any_unsigned(const PlanHead& plan, Source& in, Pos p, std::uint64_t max) {
  return read_integer(plan, in, p, max, false);
}

template <class Float>
Read<Float> read_any_float(const PlanHead& plan, Source& in, Pos p) {
  Attempt& attempt = in.call.attempt;
  Datum datum;
  Pos past = in.read(p, datum);
  if (is_float(datum) && casts_exactly<Float>(datum, attempt.goal)) {
    return {static_cast<Float>(datum.as_double()), past};
  }
  if (datum.kind() == DatumKind::signed_integer && attempt.goal == Attempt::Goal::value) {
    return {static_cast<Float>(datum.as_signed()), past};
  }
  if (const std::optional<float> special = non_finite_of(datum, in.options.non_finite)) {
    if (datum.kind() == DatumKind::null || in.options.non_finite == NonFinite::string)
      return {*special, past};
    return {0, fail_mismatch(plan, in, p, "a number",
                             "set Options::non_finite to NonFinite::string to read it")};
  }
  NumberText room;
  if (failed(past = read_number_text(plan, in, p, "a number", room))) return {0, past};
  const auto value = to_float<Float>(in.string);
  if (std::isinf(value)) {
    const char* const type = std::is_same_v<Float, float> ? " for a float" : " for a double";
    return {0, in.fail(p, Errc::range,
                       Message("the number " + excerpt(in.string)) + Aside{for_label(plan.label)} +
                           " is too large" + Aside{type})};
  }
  if (attempt.goal != Attempt::Goal::value && loses_digits(in.string, value)) ++attempt.losses;
  return {value, past};
}

template Read<float> read_any_float(const PlanHead&, Source&, Pos);
template Read<double> read_any_float(const PlanHead&, Source&, Pos);
template Read<long double> read_any_float(const PlanHead&, Source&, Pos);

Pos read_string(const PlanHead& plan, Input& input, Pos p) {
  Source& in = source_of(input);
  Datum datum;
  const Pos past = read_as_string(in, p, datum);
  if (datum.kind() != DatumKind::string) return fail_mismatch(plan, in, p, "a string");
  in.string = datum.text();
  return past;
}

Pos fail_too_long(Input& in, Pos p, std::size_t most, const char* units) {
  return source_of(in).fail_at(p, Errc::range, [=](const std::string& found) {
    return "expected a string of at most " + std::to_string(most) + ' ' + units + ", found " +
           found;
  });
}

Read<bool> read_any_null(Source& in, Pos p) {
  if (in.peek(p) != Token::null) return {false, p};
  Datum datum;
  return {true, in.read(p, datum)};
}

std::string for_label(const std::string& label) { return label.empty() ? "" : " for " + label; }

REBOX_NOINLINE Pos fail_mismatch(const PlanHead& plan, Source& in, Pos p, const char* expected,
                                 const char* advice) {
  return in.fail_at(p, Errc::type, [=, label = plan.label](const std::string& found) {
    return Message("expected ") + expected + Aside{for_label(label)} + ", found " + found +
           Hint{advice};
  });
}

Pos expect(const PlanHead& plan, Source& in, Pos p, Token container) {
  if (in.peek(p) == container) return p;
  return fail_mismatch(plan, in, p, container == Token::array ? "an array" : "an object");
}

}  // namespace rebox::detail
