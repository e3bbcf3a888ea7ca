#include <rebox/modules/text_converters.hpp>

#include <algorithm>
#include <charconv>
#include <cmath>

#include <rebox/engine/detail/text/number_text.hpp>

#include "decimal.hpp"
#include "patterns.hpp"

namespace rebox::detail {
namespace {

/// The digits of a number, or whatever a string holds.
std::string_view read_digits(Reader& from) {
  from.keep_failure();
  if (from.peek() == Token::number) return from.number_text();
  const std::string_view text = from.string_view();
  if (text.size() > from.options().max_number_length) from.refuse_long_number();
  return text;
}

/// Empty unless all of the text is digits that fit.
std::optional<std::uint64_t> magnitude_of(std::string_view digits) {
  std::uint64_t value = 0;
  const char* const end = digits.data() + digits.size();
  const auto [past, error] = std::from_chars(digits.data(), end, value);
  return error == std::errc() && past == end ? std::optional(value) : std::nullopt;
}

}  // namespace

std::uint64_t read_quoted_integer(Reader& from, std::int64_t least, std::uint64_t most) {
  constexpr std::int64_t most_digits = 20;
  const std::string_view text = read_digits(from);
  if (!is_number(text)) from.refuse_expected("an integer");
  if (from.failed()) return 0;
  const bool negative = text.starts_with('-');
  const std::string_view size = text.substr(negative ? 1 : 0);
  std::optional<std::uint64_t> magnitude = magnitude_of(size);
  if (!magnitude.has_value()) {
    const Decimal number = Decimal::parse(size).value_or(Decimal{});
    if (number.exponent < 0) from.refuse_expected("an integer");
    if (!from.failed() && number.point() <= most_digits) magnitude = magnitude_of(number.plain());
  }
  if (magnitude.has_value() &&
      *magnitude <= (negative ? 0 - static_cast<std::uint64_t>(least) : most))
    return negative ? 0 - *magnitude : *magnitude;
  from.refuse_expected("an integer from " + std::to_string(least) + " to " + std::to_string(most),
                       Errc::range);
  return 0;
}

boost::json::object quoted_integer_schema(std::int64_t least, std::uint64_t most) {
  return {{"type", boost::json::array{"string", "integer"}},
          {"pattern", integer_pattern(std::to_string(least), std::to_string(most))},
          {"minimum", least},
          {"maximum", most}};
}

template <class Float>
Float read_quoted_float(Reader& from) {
  using Limits = std::numeric_limits<Float>;
  const std::string_view text = read_digits(from);
  if (text == "NaN") return Limits::quiet_NaN();
  if (text == "Infinity") return Limits::infinity();
  if (text == "-Infinity") return -Limits::infinity();
  if (!is_number(text)) from.refuse_expected("a number");
  const Float value = from.failed() ? 0 : to_float<Float>(text);
  if (std::isinf(value)) from.refuse_expected("a number that the type can hold", Errc::range);
  return value;
}

template <class Float>
void write_quoted_float(const Float& value, Writer& to) {
  if (std::isnan(value)) return to.string("NaN");
  if (std::isinf(value)) return to.string(value < 0 ? "-Infinity" : "Infinity");
  char text[64];
  to.string({text, put_float(text, value, false)});
}

template float read_quoted_float(Reader&);
template double read_quoted_float(Reader&);
template long double read_quoted_float(Reader&);
template void write_quoted_float(const float&, Writer&);
template void write_quoted_float(const double&, Writer&);
template void write_quoted_float(const long double&, Writer&);

boost::json::object quoted_float_schema() {
  return {{"type", boost::json::array{"string", "number"}},
          {"pattern", std::string(number_pattern) + "|^(NaN|-?Infinity)$"}};
}

void read_padded_text(Reader& from, std::span<char> chars) {
  from.keep_failure();
  const std::string_view text = from.string_view();
  if (text.size() > chars.size()) {
    from.refuse_expected("a string of at most " + std::to_string(chars.size()) +
                             (chars.size() == 1 ? " byte" : " bytes"),
                         Errc::range);
  }
  std::ranges::fill(chars.subspan(text.copy(chars.data(), chars.size())), '\0');
}

void write_padded_text(Writer& to, std::span<const char> chars) {
  const std::string_view text(chars.data(), chars.size());
  to.string(text.substr(0, text.find_last_not_of('\0') + 1));
}

CodecNotes padded_text_notes(std::size_t size) {
  return {"as_text()", {{"type", "string"}, {"maxLength", size}}};
}

}  // namespace rebox::detail
