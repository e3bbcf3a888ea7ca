#include "json/write/extra_escapes.hpp"

#include <algorithm>
#include <array>
#include <boost/nowide/utf/utf.hpp>
#include <cstdint>
#include <span>

namespace rebox::detail {
namespace {

namespace utf = boost::nowide::utf;

/// Which bytes may start a character that is to be escaped.
constexpr std::array<bool, 256> suspect_bytes(bool ascii_only, bool html_safe) {
  std::array<bool, 256> table{};
  for (const char c : {'<', '>', '&', '\xE2'}) table[static_cast<unsigned char>(c)] = html_safe;
  if (ascii_only) std::fill(table.begin() + 0x80, table.end(), true);
  return table;
}

void append_code_unit(std::string& out, std::uint32_t unit) {
  const auto digit = [unit](int shift) { return "0123456789abcdef"[unit >> shift & 15]; };
  out.append({'\\', 'u', digit(12), digit(8), digit(4), digit(0)});
}

}  // namespace

void append_escaped(std::string& out, std::string_view json, const Options& options) {
  static constexpr std::array tables = {suspect_bytes(false, false), suspect_bytes(false, true),
                                        suspect_bytes(true, false), suspect_bytes(true, true)};
  const auto& suspects = tables[(options.ascii_only ? 2U : 0U) + (options.html_safe ? 1U : 0U)];
  const auto is_suspect = [&suspects](char c) { return suspects[static_cast<unsigned char>(c)]; };
  while (true) {
    const std::string_view plain(json.begin(), std::ranges::find_if(json, is_suspect));
    out += plain;
    json.remove_prefix(plain.size());
    if (json.empty()) return;
    auto past = json.begin();
    const utf::code_point code = utf::utf_traits<char>::decode_valid(past);
    const std::string_view character(json.begin(), past);
    json.remove_prefix(character.size());
    if (options.ascii_only || code < 0x80 || code == 0x2028 || code == 0x2029) {
      char16_t units[2];
      for (const char16_t unit : std::span(units, utf::utf_traits<char16_t>::encode(code, units)))
        append_code_unit(out, unit);
    } else {
      out += character;
    }
  }
}

}  // namespace rebox::detail
