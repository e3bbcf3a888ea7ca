#include <cmath>

#include <rebox/modules/multiprecision.hpp>

#include "decimal.hpp"
#include "patterns.hpp"

namespace rebox::detail {
namespace {

std::string_view number_or_string(Reader& from) {
  return from.peek() == Token::string ? from.string_view() : from.number_text();
}

Decimal to_decimal(Reader& from, std::string_view text, std::size_t length) {
  if (length > from.options().max_number_length) from.refuse_long_number();
  std::optional<Decimal> number = Decimal::parse(text);
  if (!number.has_value()) from.refuse_expected("a number");
  return from.failed() ? Decimal{} : std::move(number).value_or(Decimal{});
}

}  // namespace

std::string read_big_integer(Reader& from, bool is_signed, int most_digits) {
  from.keep_failure();
  const std::string_view text = number_or_string(from);
  const Decimal number = to_decimal(from, text, text.size());
  if (number.exponent < 0) from.refuse_expected("an integer");
  if ((number.negative && !is_signed) || (most_digits != 0 && number.point() > most_digits)) {
    from.refuse_expected("an integer that the type can hold", Errc::range);
  }
  // The limit counts the digits that an exponent stands for.
  return to_decimal(from, text, static_cast<std::size_t>(number.point())).plain();
}

std::string read_big_real(Reader& from, std::int64_t least_exponent, std::int64_t most_exponent) {
  from.keep_failure();
  const NonFinite non_finite = from.options().non_finite;
  if (non_finite == NonFinite::null && from.try_null()) return "nan";
  if (const std::optional<double> own = from.try_non_finite())
    return std::isnan(*own) ? "nan" : *own < 0 ? "-inf" : "inf";
  const std::string_view text = number_or_string(from);
  if (non_finite == NonFinite::string) {
    if (text == "NaN") return "nan";
    if (text == "Infinity" || text == "-Infinity") return text == "Infinity" ? "inf" : "-inf";
  }
  const Decimal number = to_decimal(from, text, text.size());
  if (number.point() > most_exponent || number.point() <= least_exponent) {
    from.refuse_expected("a number that the type can hold", Errc::range);
  }
  return from.failed() ? "0" : number.scientific();
}

void require_same_number(Reader& from, std::string_view read, std::string_view kept) {
  if (read != kept && Decimal::parse(read) != Decimal::parse(kept)) {
    from.refuse_expected("a number that the type can hold exactly", Errc::range);
  }
}

void write_big_real(Writer& to, std::string_view text, PutDigits put) {
  constexpr std::int64_t most_zeros = 30;
  const std::optional<Decimal> number = Decimal::parse(text);
  if (!number.has_value()) {
    const double infinity = text.starts_with('-') ? -HUGE_VAL : HUGE_VAL;
    to.number(text.ends_with("inf") ? infinity : std::nan(""));
  } else if (number->exponent > most_zeros || number->point() < -most_zeros) {
    (to.*put)(number->scientific());
  } else {
    (to.*put)(number->plain());
  }
}

// Boost would take "010" for octal, "" for zero, and "1/0" as it is.
std::string read_big_fraction(Reader& from) {
  from.keep_failure();
  const auto is_positive = [](std::string_view digits) {
    return !digits.empty() && digits.front() != '0' &&
           digits.find_first_not_of("0123456789") == std::string_view::npos;
  };
  const std::string_view text = from.string_view();
  const std::string_view size = text.substr(text.starts_with('-') ? 1 : 0);
  const std::size_t slash = size.find('/');
  const std::string_view numerator = size.substr(0, slash);
  if ((numerator != "0" && !is_positive(numerator)) ||
      (slash != std::string_view::npos && !is_positive(size.substr(slash + 1)))) {
    from.refuse_expected("a fraction such as \"1/3\"");
  }
  return std::string(from.failed() ? "0" : text);
}

boost::json::object big_number_schema(bool is_integer) {
  return {{"type", boost::json::array{is_integer ? "integer" : "number", "string"}},
          {"pattern", number_pattern}};
}

}  // namespace rebox::detail
