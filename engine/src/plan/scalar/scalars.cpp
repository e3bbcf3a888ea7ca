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

template <class T>
void emit_scalar(const Writers& /*plan*/, Sink& out, const void* stored) {
  T value;
  std::memcpy(&value, stored, sizeof value);
  if constexpr (std::same_as<T, bool>) {
    out.put(Datum::boolean(value));
  } else if constexpr (std::integral<T>) {
    out.put(std::is_signed_v<T> ? Datum::signed_integer(static_cast<std::int64_t>(+value))
                                : Datum::unsigned_integer(static_cast<std::uint64_t>(+value)));
  } else if constexpr (!std::same_as<T, long double>) {
    out.put_float(std::same_as<T, float> ? Datum::float32(static_cast<float>(value))
                                         : Datum::float64(value));
  } else if (std::isfinite(value)) {
    out.put(Datum::number_text(NumberText().of_float(value, out.keeps_floats)));
  } else {
    out.put_non_finite(static_cast<double>(value));
  }
}

template <class... T>
EmitFn emitter_by_size(std::size_t size) {
  EmitFn found = nullptr;
  static_cast<void>(((found = &emit_scalar<T>, sizeof(T) == size) || ...));
  return found;
}

EmitFn emitter_of(const Shape& shape) {
  switch (shape.form) {
    case Form::boolean:
      return &emit_scalar<bool>;
    case Form::signed_integer:
      return emitter_by_size<std::int8_t, std::int16_t, std::int32_t, std::int64_t>(shape.size);
    case Form::unsigned_integer:
      return emitter_by_size<std::uint8_t, std::uint16_t, std::uint32_t, std::uint64_t>(shape.size);
    case Form::floating:
      return emitter_by_size<float, double, long double>(shape.size);
    default:
      return [](const Writers& plan, Sink& out, const void* text) {
        static_cast<const Plan&>(plan).shape.as<StringShape>().emit(out, text);
      };
  }
}

char* emit_as_json(const Writers& plan, JsonSink& out, char* p, const void* value) {
  out.at = p;
  plan.emit(plan, out, value);
  return out.at;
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

void fail_unterminated(Sink& out) {
  out.fail(Errc::range, Message("a char array is a string, and this one has no NUL at its end") +
                            Hint{"use std::array for numbers"});
}

void put_char_array(Sink& out, std::string_view storage) {
  const std::size_t size = storage.find('\0');
  size != std::string_view::npos ? put_string(out, storage.substr(0, size))
                                 : fail_unterminated(out);
}

ScalarPlan::ScalarPlan(const Shape& mapped, const Options& options) : Plan(mapped) {
  read = shape.read;
  emit = emitter_of(shape);
  write = write_pretty = shape.write != nullptr ? shape.write : &emit_as_json;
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

NullPlan::NullPlan(const Shape& mapped) : PlanOf(mapped) {
  writes_by<NullPlan>(
      [](const NullPlan& /*self*/, auto& out, const void* /*value*/) { out.put({}); });
}

Pos NullPlan::read_value(Source& in, Pos p, void* out) const {
  const Pos next = skip_null(in, p);
  if (next == nullptr) fail_mismatch(*this, in, p, "null");
  shape.construct(out);
  return next;
}

}  // namespace rebox::detail
