#include "plan/scalar/scalars.hpp"

#include <cmath>
#include <limits>

#include <rebox/engine/detail/shape/c_strings.hpp>

#include "json/numbers/numbers.hpp"
#include "json/read/syntax_errors.hpp"

namespace rebox::detail {
namespace {

constexpr std::string_view quoted_advice = "set Options::allow_quoted_scalars to read it";

/// The magnitude is negated, modulo 2^64, if the number is negative.
Read<std::uint64_t> read_integer(const Plan& plan, Source& in, Pos p, std::uint64_t max,
                                 bool is_signed) {
  const Pos start = p;
  const std::string_view text = read_number_text(plan, in, p, "an integer");
  const WholeNumber whole = to_whole_number(text);
  if (whole.fit == WholeNumber::Fit::fractional) fail_mismatch(plan, in, start, "an integer");
  const std::uint64_t most_negative = is_signed ? max + 1 : 0;
  if (whole.fit == WholeNumber::Fit::too_large ||
      whole.magnitude > (whole.negative ? most_negative : max)) {
    fail(in, start, Errc::range,
         "expected an integer from " + std::string(is_signed ? "-" : "") +
             std::to_string(most_negative) + " to " + std::to_string(max) + for_label(plan) +
             ", found " + excerpt(text));
  }
  return {whole.negative ? 0 - whole.magnitude : whole.magnitude, p};
}

/// NaN or an infinity, spelled as `Options::non_finite` writes it.
std::optional<Read<float>> read_non_finite(const Plan& plan, Source& in, Pos p) {
  using Limits = std::numeric_limits<float>;
  const Token token = peek(in, p);
  if (token == Token::null && in.options.non_finite == NonFinite::null) {
    return Read<float>{Limits::quiet_NaN(), skip_null(in, p)};
  }
  if (token != Token::string) return std::nullopt;
  const Pos next = string_at(in, p);
  if (in.string != "NaN" && in.string != "Infinity" && in.string != "-Infinity") {
    return std::nullopt;
  }
  if (in.options.non_finite != NonFinite::string) {
    fail_mismatch(plan, in, p, "a number",
                  "set Options::non_finite to NonFinite::string to read it");
  }
  if (in.string == "NaN") return Read<float>{Limits::quiet_NaN(), next};
  return Read<float>{in.string == "Infinity" ? Limits::infinity() : -Limits::infinity(), next};
}

}  // namespace

std::string_view read_number_text(const Plan& plan, Source& in, Pos& p, std::string_view expected) {
  const Token token = peek(in, p);
  if (token == Token::number) return number_at(in, p);
  if (token != Token::string) fail_mismatch(plan, in, p, expected);
  const Pos next = string_at(in, p);
  if (!is_number(in.string)) fail_mismatch(plan, in, p, expected);
  if (!in.quoted_scalars) fail_mismatch(plan, in, p, expected, quoted_advice);
  if (in.string.size() > in.options.max_number_length) {
    fail_limit(in, p, "the length of a number", in.options.max_number_length, "max_number_length");
  }
  p = next;
  return in.string;
}

Read<bool> read_boolean(const Plan& plan, Input& input, Pos p) {
  Source& in = source_of(input);
  const Token token = peek(in, p);
  if (token == Token::boolean) return boolean_at(in, p);
  if (token == Token::string) {
    const Pos next = string_at(in, p);
    if (in.string == "true" || in.string == "false") {
      if (in.quoted_scalars) return {in.string == "true", next};
      fail_mismatch(plan, in, p, "true or false", quoted_advice);
    }
  }
  fail_mismatch(plan, in, p, "true or false");
}

Read<std::int64_t> read_signed(const Plan& plan, Input& in, Pos p, std::int64_t max) {
  const auto read = read_integer(plan, source_of(in), p, static_cast<std::uint64_t>(max), true);
  return {static_cast<std::int64_t>(read.value), read.next};
}

Read<std::uint64_t> read_unsigned(const Plan& plan, Input& in, Pos p, std::uint64_t max) {
  return read_integer(plan, source_of(in), p, max, false);
}

template <class Float>
Read<Float> read_any_float(const Plan& plan, Input& input, Pos p) {
  Source& in = source_of(input);
  if (const auto special = read_non_finite(plan, in, p)) return {special->value, special->next};
  const Pos start = p;
  const std::string_view text = read_number_text(plan, in, p, "a number");
  const auto value = to_float<Float>(text);
  if (std::isinf(value)) {
    fail(in, start, Errc::range,
         "the number " + excerpt(text) + for_label(plan) + " is too large for a " +
             (std::is_same_v<Float, float> ? "float" : "double"));
  }
  if (in.trial != Trial::none && loses_digits(text, value)) ++in.losses;
  return {value, p};
}

template Read<float> read_any_float(const Plan&, Input&, Pos);
template Read<double> read_any_float(const Plan&, Input&, Pos);
template Read<long double> read_any_float(const Plan&, Input&, Pos);

Pos read_string(const Plan& plan, Input& input, Pos p) {
  Source& in = source_of(input);
  if (!(p < in.fast_end && *p == '"') && peek(in, p) != Token::string) {
    fail_mismatch(plan, in, p, "a string");
  }
  return string_at(in, p);
}

void fail_too_long(Input& in, Pos p, std::size_t most) {
  fail(source_of(in), p, Errc::range,
       "expected a string of at most " + std::to_string(most) + " code units, found " +
           describe(source_of(in), p));
}

Pos read_char_array(const Plan& plan, Input& in, Pos p, void* out) {
  const Pos next = read_string(plan, in, p);
  const std::size_t size = plan.shape.size;
  if (in.string.size() >= size || in.string.find('\0') != std::string_view::npos) {
    fail(source_of(in), p, Errc::range,
         "expected a string of at most " + std::to_string(size - 1) +
             " bytes and with no NUL, found " + describe(source_of(in), p));
  }
  std::memset(out, 0, size);
  in.string.copy(static_cast<char*>(out), size);
  return next;
}

void fail_unterminated(Output& out, const char* p) {
  fail(sink_of(out), p, Errc::range,
       "a char array is a string, and this one has no NUL at its end; use std::array for numbers");
}

char* write_char_array(Output& out, char* p, std::string_view storage) {
  const std::size_t size = storage.find('\0');
  if (size == std::string_view::npos) fail_unterminated(out, p);
  return write_string(out, p, storage.substr(0, size));
}

ScalarPlan::ScalarPlan(const Shape& mapped, const Options& options) : Plan(mapped) {
  read = shape.read;
  write = shape.write;
  if (shape.form == Form::boolean) {
    tokens_ = {Token::boolean};
  } else if (shape.form == Form::string) {
    tokens_ = {Token::string};
    if (shape.as<StringShape>().is_wide) tokens_ = tokens_ | Tokens{Token::array};
  } else if (shape.form == Form::floating && options.non_finite != NonFinite::error) {
    tokens_ = {Token::number, options.non_finite == NonFinite::null ? Token::null : Token::string};
  } else {
    tokens_ = {Token::number};
  }
}

Pos NullPlan::read_value(Source& in, Pos p, void* out) const {
  const Pos next = skip_null(in, p);
  if (next == nullptr) fail_mismatch(*this, in, p, "null");
  shape.construct(out);
  return next;
}

char* NullPlan::write_value(Sink& /*out*/, char* p, const void* /*value*/) const {
  return put_null(p);
}

}  // namespace rebox::detail
