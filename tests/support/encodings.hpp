#pragma once

#include <string>
#include <string_view>

namespace encodings {

/// Text in UTF-16 (`width` 2) or UTF-32 (`width` 4).
inline std::string encoded(std::u32string_view text, int width, bool big_endian) {
  std::string bytes;
  const auto put = [&](char32_t unit) {
    for (int i = 0; i < width; ++i) {
      bytes += static_cast<char>(unit >> (8 * (big_endian ? width - 1 - i : i)));
    }
  };
  for (const char32_t code : text) {
    if (width == 2 && code > 0xFFFF) {
      put(0xD7C0 + (code >> 10));
      put(0xDC00 + (code & 0x3FF));
    } else {
      put(code);
    }
  }
  return bytes;
}

}  // namespace encodings

using namespace encodings;
