#include "scalars.hpp"

#include <charconv>
#include <limits>

#include <rebox/engine/detail/text/base64.hpp>
#include <rebox/engine/detail/text/number_text.hpp>

namespace rebox::detail {
namespace {

/// As it is written, with its first letter in upper case, or with all of them.
bool spells(std::string_view text, std::string_view word) {
  const auto is_upper = [](char c, char lower) { return c == lower - 'a' + 'A'; };
  return text.size() == word.size() && (((text[0] == word[0] || is_upper(text[0], word[0])) &&
                                         text.substr(1) == word.substr(1)) ||
                                        std::ranges::equal(text, word, is_upper));
}

std::string_view take_digits_of(std::string_view& text) {
  const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789"));
  text.remove_prefix(digits.size());
  return digits;
}

/// JSON's spelling of a number such as +007, .5 or 1. Empty if the text is no number.
std::string respelled(std::string_view text) {
  std::string number = text.starts_with('-') ? "-" : "";
  if (text.starts_with('-') || text.starts_with('+')) text.remove_prefix(1);
  const std::string_view whole = take_digits_of(text);
  const std::size_t first = whole.find_first_not_of('0');
  number += first != std::string_view::npos ? whole.substr(first) : "0";
  std::string_view fraction;
  if (text.starts_with('.')) {
    fraction = take_digits_of(text = text.substr(1));
    number.append(".").append(fraction.empty() ? "0" : fraction);
  }
  number += text;
  return (!whole.empty() || !fraction.empty()) && is_number(number) ? number : "";
}

template <class Integer>
std::optional<Integer> integer_in(std::string_view digits, int base) {
  Integer value = 0;
  const char* const end = digits.data() + digits.size();
  const auto [past, error] = std::from_chars(digits.data(), end, value, base);
  return error == std::errc() && past == end ? std::optional(value) : std::nullopt;
}

/// Its text may lie in `storage`.
std::optional<Datum> number_in(std::string_view text, std::string& storage) {
  using Limits = std::numeric_limits<double>;
  if (const auto value = integer_in<std::int64_t>(text, 10); value.has_value() && text != "-0")
    return Datum::signed_integer(*value);
  if (is_number(text)) return Datum::number_text(text);
  if (text.starts_with("0x") || text.starts_with("0o")) {
    const auto value = integer_in<std::uint64_t>(text.substr(2), text[1] == 'x' ? 16 : 8);
    return value.has_value() ? std::optional(Datum::unsigned_integer(*value)) : std::nullopt;
  }
  if (text == ".nan" || text == ".NaN" || text == ".NAN")
    return Datum::float64(Limits::quiet_NaN());
  const std::string_view size = text.substr(text[0] == '-' || text[0] == '+' ? 1 : 0);
  if (size.starts_with('.') && spells(size.substr(1), "inf"))
    return Datum::float64(text[0] == '-' ? -Limits::infinity() : Limits::infinity());
  storage = respelled(text);
  return !storage.empty() ? std::optional(Datum::number_text(storage)) : std::nullopt;
}

Datum resolved(std::string_view text, std::string& storage) {
  if (text.empty() || text == "~") return {};
  if (text[0] >= '+' && text[0] <= '9')
    return number_in(text, storage).value_or(Datum::string(text));
  if (text.size() == 4 && spells(text, "null")) return {};
  const bool is_boolean =
      text.size() == 4 ? spells(text, "true") : text.size() == 5 && spells(text, "false");
  return is_boolean ? Datum::boolean(text.size() == 4) : Datum::string(text);
}

bool add_binary(DocumentBuilder& document, std::string_view text, std::size_t offset) {
  std::string base64(text);
  std::erase_if(base64, [](char c) { return c == ' ' || c == '\t' || c == '\n' || c == '\r'; });
  std::vector<std::byte> bytes;
  if (const char* const expected = from_base64(base64, bytes))
    return document.fail(std::string("after !!binary, expected ") + expected, offset);
  return document.add(Datum::bytes({reinterpret_cast<const char*>(bytes.data()), bytes.size()}),
                      offset);
}

}  // namespace

bool add_yaml_scalar(DocumentBuilder& document, std::string_view text, YamlTag tag,
                     std::size_t offset) {
  if (tag == YamlTag::string) return document.add(Datum::string(text), offset);
  if (tag == YamlTag::binary) return add_binary(document, text, offset);
  std::string storage;
  const Datum datum = resolved(text, storage);
  if (tag == YamlTag::none) return document.add_plain(datum, text, offset);
  const Token wanted = tag == YamlTag::null      ? Token::null
                       : tag == YamlTag::boolean ? Token::boolean
                                                 : Token::number;
  const bool is_float =
      datum.kind() == Datum::Kind::float64 || (datum.kind() == Datum::Kind::number_text &&
                                               text.find_first_of(".eE") != std::string_view::npos);
  if (datum.token() != wanted || (tag == YamlTag::integer && is_float))
    return document.fail("this scalar is not what its tag says", offset);
  return document.add(datum, offset);
}

}  // namespace rebox::detail
