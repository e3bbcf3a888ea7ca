#pragma once

// UTF-8, a character at a time. JSON's kernels check long runs faster.

#include <cstddef>
#include <string>
#include <string_view>

#include <rebox/engine/detail/text/digits.hpp>

namespace rebox::detail {

/// It looks at all of the text, whatever it finds.
REBOX_INLINE bool is_short_ascii(std::string_view text) noexcept {
  std::uint64_t bits = 0;
  if (text.size() < 8) {
    for (const char c : text) bits |= static_cast<unsigned char>(c);
  } else {
    for (std::size_t at = 0; at + 8 < text.size(); at += 8) bits |= load_word(text.data() + at);
    bits |= load_word(text.data() + text.size() - 8);
  }
  return (bits & 0x8080808080808080) == 0;
}

/// The size of the well-formed UTF-8 sequence at the start of non-empty text, or 0.
std::size_t utf8_sequence_size(const char* text, std::size_t size);
/// The offset of the first ill-formed sequence, or `size`.
std::size_t find_invalid_utf8(const char* text, std::size_t size);
/// Puts a question mark for each byte that is not UTF-8.
void repair_utf8(std::string& text) noexcept;

}  // namespace rebox::detail
