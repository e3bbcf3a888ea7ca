#pragma once

// One backslash escape, in either direction.

#include <array>
#include <cstdint>
#include <string_view>

#include <rebox/engine/detail/text/config.hpp>

namespace rebox::detail {

/// Writes at most four bytes.
inline char* put_utf8(char* to, std::uint32_t code) {
  const auto put = [&to](std::uint32_t byte) { *to++ = static_cast<char>(byte); };
  if (code < 0x80) {
    put(code);
    return to;
  }
  if (code < 0x800) {
    put(0xC0 | code >> 6);
  } else {
    if (code < 0x10000) {
      put(0xE0 | code >> 12);
    } else {
      put(0xF0 | code >> 18);
      put(0x80 | (code >> 12 & 0x3F));
    }
    put(0x80 | (code >> 6 & 0x3F));
  }
  put(0x80 | (code & 0x3F));
  return to;
}

constexpr std::uint32_t join_surrogates(std::uint32_t high, std::uint32_t low) {
  return 0x10000 + ((high - 0xD800) << 10) + (low - 0xDC00);
}

inline constexpr std::string_view escape_letters = "\"\\/bfnrt";
inline constexpr std::string_view escaped_bytes = "\"\\/\b\f\n\r\t";

constexpr std::array<char, 256> byte_table(std::string_view from, std::string_view to) {
  std::array<char, 256> table{};
  for (std::size_t i = 0; i < from.size(); ++i) table[static_cast<unsigned char>(from[i])] = to[i];
  return table;
}

/// The code unit of the `\uXXXX` at `p`; negative if there is none.
inline std::int32_t read_code_unit(const char* p, const char* end) {
  static constexpr auto values = [] {
    std::array<std::int32_t, 256> table{};
    table.fill(-1);
    for (std::int32_t digit = 0; digit < 16; ++digit) {
      table[static_cast<unsigned char>("0123456789abcdef"[digit])] = digit;
      table[static_cast<unsigned char>("0123456789ABCDEF"[digit])] = digit;
    }
    return table;
  }();
  if (end - p < 6 || p[0] != '\\' || p[1] != 'u') return -1;
  const auto digit = [p](int i) { return values[static_cast<unsigned char>(p[i])]; };
  return digit(2) << 12 | digit(3) << 8 | digit(4) << 4 | digit(5);
}

/// Decodes the escape at `p` into at most four bytes, and advances both. False, with neither
/// moved, if it is malformed or half of a surrogate pair.
REBOX_INLINE bool unescape(const char*& p, const char* end, char*& to) {
  static constexpr auto bytes = byte_table(escape_letters, escaped_bytes);
  if (end - p < 2) return false;
  if (const char byte = bytes[static_cast<unsigned char>(p[1])]; byte != 0) {
    *to++ = byte;
    p += 2;
    return true;
  }
  std::int32_t code = read_code_unit(p, end);
  if (code < 0) return false;
  if (code >> 11 == 0xD800 >> 11) {
    const std::int32_t low = read_code_unit(p + 6, end);
    if (code >= 0xDC00 || low >> 10 != 0xDC00 >> 10) return false;
    code = static_cast<std::int32_t>(
        join_surrogates(static_cast<std::uint32_t>(code), static_cast<std::uint32_t>(low)));
    p += 6;
  }
  p += 6;
  to = put_utf8(to, static_cast<std::uint32_t>(code));
  return true;
}

/// Whether a character cannot stand bare in a JSON string.
inline bool is_special(char c) {
  return c == '"' || c == '\\' || static_cast<unsigned char>(c) < 0x20;
}

/// Writes the escape of a quote, backslash or control character: at most six bytes.
REBOX_INLINE char* put_escape(char* to, char special) {
  static constexpr auto letters = byte_table(escaped_bytes, escape_letters);
  const auto byte = static_cast<unsigned char>(special);
  *to++ = '\\';
  if (letters[byte] != 0) {
    *to++ = letters[byte];
    return to;
  }
  for (const char c : {'u', '0', '0', "01"[byte >> 4], "0123456789abcdef"[byte & 15]}) *to++ = c;
  return to;
}

}  // namespace rebox::detail
