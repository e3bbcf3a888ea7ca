#include "json/write/extra_escapes.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>

namespace rebox::detail {
namespace {

/// Which bytes may start a character that is to be escaped.
constexpr std::array<bool, 256> suspect_bytes(bool ascii_only, bool html_safe) {
  std::array<bool, 256> table{};
  for (const char c : {'<', '>', '&', '\xE2'}) table[static_cast<unsigned char>(c)] = html_safe;
  if (ascii_only) std::fill(table.begin() + 0x80, table.end(), true);
  return table;
}

/// Takes the character at the start of valid UTF-8.
std::uint32_t take_code_point(std::string_view& text) {
  const auto lead = static_cast<unsigned char>(text.front());
  const int ones = std::countl_one(lead);
  const auto size = static_cast<std::size_t>(std::max(ones, 1));
  std::uint32_t code = lead & (0x7FU >> ones);
  for (const char c : text.substr(1, size - 1))
    code = code << 6 | (static_cast<unsigned char>(c) & 0x3FU);
  text.remove_prefix(size);
  return code;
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
    const std::string_view from = json;
    const std::uint32_t code = take_code_point(json);
    if (code >= 0x10000) {
      append_code_unit(out, 0xD800 + ((code - 0x10000) >> 10));
      append_code_unit(out, 0xDC00 + (code & 0x3FF));
    } else if (options.ascii_only || code < 0x80 || code == 0x2028 || code == 0x2029) {
      append_code_unit(out, code);
    } else {
      out += from.substr(0, from.size() - json.size());
    }
  }
}

}  // namespace rebox::detail
