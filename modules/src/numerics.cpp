#include <charconv>

#include <rebox/modules/numerics.hpp>

namespace rebox::detail {

std::string read_bits(Reader& from, std::size_t most) {
  from.keep_failure();
  std::string text = from.string();
  if (text.find_first_not_of("01") != std::string::npos)
    from.refuse_expected("a string of 0 and 1");
  if (text.size() > most) {
    from.refuse_expected("at most " + std::to_string(most) + " bits", Errc::range);
  }
  if (from.failed()) text.clear();
  return text;
}

boost::json::object bits_schema(std::size_t most) {
  boost::json::object schema{{"type", "string"}, {"pattern", "^[01]*$"}};
  if (most != SIZE_MAX) schema["maxLength"] = most;
  return schema;
}

Fraction read_fraction(Reader& from, std::int64_t least, std::int64_t most) {
  from.keep_failure();
  const std::string_view text = from.string_view();
  const auto part = [&](std::string_view digits, std::int64_t lowest) {
    std::int64_t number = 0;
    const char* const end = digits.data() + digits.size();
    const auto [past, error] = std::from_chars(digits.data(), end, number);
    if (error == std::errc::invalid_argument || past != end) {
      from.refuse_expected("a fraction such as \"1/3\"");
    }
    if (error != std::errc() || number < lowest || number > most) {
      from.refuse_expected("a fraction that the type can hold, with a positive denominator",
                           Errc::range);
    }
    return from.failed() ? 1 : number;
  };
  const std::size_t slash = std::min(text.find('/'), text.size());
  return {part(text.substr(0, slash), least),
          part(text.substr(std::min(slash + 1, text.size())), 1)};
}

#if defined(__SIZEOF_INT128__)
Uint128 read_wide_integer(Reader& from, bool is_signed) {
  constexpr int most_digits = 39;
  const std::string text = read_big_integer(from, is_signed, most_digits);
  const bool negative = text.starts_with('-');
  const Uint128 most = is_signed ? (~Uint128{0} >> 1) + (negative ? 1 : 0) : ~Uint128{0};
  Uint128 magnitude = 0;
  for (const char c : std::string_view(text).substr(negative ? 1 : 0)) {
    const auto digit = static_cast<unsigned>(c - '0');
    if (magnitude > (most - digit) / 10) {
      from.refuse_expected("an integer that the type can hold", Errc::range);
    }
    magnitude = magnitude * 10 + digit;
  }
  return negative ? 0 - magnitude : magnitude;
}

void write_wide_integer(Writer& to, Uint128 bits, bool is_signed, PutDigits put) {
  const bool negative = is_signed && bits >> 127 != 0;
  std::string text;
  for (Uint128 rest = negative ? 0 - bits : bits; rest != 0 || text.empty(); rest /= 10) {
    text += static_cast<char>('0' + rest % 10);
  }
  if (negative) text += '-';
  std::ranges::reverse(text);
  (to.*put)(text);
}
#endif

}  // namespace rebox::detail
