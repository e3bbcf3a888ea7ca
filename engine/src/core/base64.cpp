#include "core/base64.hpp"

#include <cstdint>

namespace rebox::detail {
namespace {

constexpr std::string_view base64_digits =
    "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

}  // namespace

std::string to_base64(std::string_view bytes) {
  std::string text((bytes.size() + 2) / 3 * 4, '=');
  auto next = text.begin();
  std::uint32_t pending = 0;
  int bits = 0;
  for (const char byte : bytes) {
    pending = pending << 8 | static_cast<unsigned char>(byte);
    for (bits += 8; bits >= 6; bits -= 6) *next++ = base64_digits[pending >> (bits - 6) & 63];
  }
  if (bits != 0) *next = base64_digits[pending << (6 - bits) & 63];
  return text;
}

}  // namespace rebox::detail
