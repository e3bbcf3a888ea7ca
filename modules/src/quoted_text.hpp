#pragma once

// What the writers of YAML and TOML share.

#include <cstddef>
#include <string>
#include <string_view>

#include <rebox/engine/datum.hpp>
#include <rebox/engine/detail/text/number_text.hpp>

namespace rebox::detail {

struct Unprintable {
  /// Zero if the character can stand as it is.
  std::size_t size = 0;
  unsigned code = 0;
};

/// Looks at the start of valid UTF-8 that is not empty: for a control character, a line break of
/// YAML 1.1, a byte-order mark or a code that is no character.
inline Unprintable unprintable_at(std::string_view text) {
  const auto byte = [text](std::size_t i) -> unsigned {
    return static_cast<unsigned char>(text[i]);
  };
  if (byte(0) < 0x20 || byte(0) == 0x7F) return {1, byte(0)};
  if (byte(0) == 0xC2 && byte(1) < 0xA0) return {2, byte(1)};
  if (byte(0) != 0xE2 && byte(0) != 0xEF) return {};
  const unsigned code = (byte(0) & 15) << 12 | (byte(1) & 63) << 6 | (byte(2) & 63);
  const bool is_special = code == 0x2028 || code == 0x2029 || code == 0xFEFF || code >= 0xFFFE;
  return is_special ? Unprintable{3, code} : Unprintable{};
}

/// In double quotes, with the escapes that both formats have.
inline void append_quoted(std::string& out, std::string_view text) {
  constexpr std::string_view named = "\"\\\n\t\r";
  constexpr std::string_view names = "\"\\ntr";
  out += '"';
  while (!text.empty()) {
    const auto [size, code] = unprintable_at(text);
    if (const std::size_t name = named.find(text.front()); name != std::string_view::npos) {
      out += {'\\', names[name]};
    } else if (size != 0) {
      out += "\\u";
      for (int shift = 12; shift >= 0; shift -= 4) out += "0123456789ABCDEF"[code >> shift & 15];
    } else {
      out += text.front();
    }
    text.remove_prefix(size != 0 ? size : 1);
  }
  out += '"';
}

/// A finite number as JSON spells it. A whole float ends in ".0".
inline std::string number_text_of(const Datum& number) {
  char room[64];
  switch (number.kind()) {
    case Datum::Kind::signed_integer:
      return std::to_string(number.as_signed());
    case Datum::Kind::unsigned_integer:
      return std::to_string(number.as_unsigned());
    case Datum::Kind::float32:
      return {room, put_float(room, static_cast<float>(number.as_double()), true)};
    case Datum::Kind::float64:
      return {room, put_float(room, number.as_double(), true)};
    default:
      return number.text() == "-0" ? "-0.0" : std::string(number.text());
  }
}

}  // namespace rebox::detail
