#include "core/utf8.hpp"

namespace rebox::detail {

std::size_t utf8_sequence_size(const char* text, std::size_t size) {
  const auto byte = [text](std::size_t i) { return static_cast<unsigned char>(text[i]); };
  const unsigned lead = byte(0);
  if (lead < 0x80) return 1;
  if (lead < 0xC2 || lead > 0xF4) return 0;
  const std::size_t length = 2 + std::size_t{lead >= 0xE0} + std::size_t{lead >= 0xF0};
  if (size < length) return 0;
  for (std::size_t i = 1; i < length; ++i) {
    if ((byte(i) & 0xC0) != 0x80) return 0;
  }
  const bool overlong = (lead == 0xE0 && byte(1) < 0xA0) || (lead == 0xF0 && byte(1) < 0x90);
  const bool no_scalar = (lead == 0xED && byte(1) > 0x9F) || (lead == 0xF4 && byte(1) > 0x8F);
  return overlong || no_scalar ? 0 : length;
}

std::size_t find_invalid_utf8(const char* text, std::size_t size) {
  std::size_t offset = 0;
  while (offset < size) {
    const std::size_t length = utf8_sequence_size(text + offset, size - offset);
    if (length == 0) break;
    offset += length;
  }
  return offset;
}

void repair_utf8(std::string& text) noexcept {
  for (std::size_t at = 0;
       (at += find_invalid_utf8(text.data() + at, text.size() - at)) != text.size();) {
    text[at] = '?';
  }
}

}  // namespace rebox::detail
