#include <rebox/engine/detail/text/base64.hpp>

#include <array>
#include <cstdint>

namespace rebox::detail {
namespace {

constexpr std::string_view base64_digits =
    "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

constexpr std::uint8_t not_base64 = 0xFF;

constexpr std::array<std::uint8_t, 256> base64_values = [] {
  std::array<std::uint8_t, 256> values{};
  values.fill(not_base64);
  for (std::uint8_t i = 0; i < 64; ++i) values[static_cast<unsigned char>(base64_digits[i])] = i;
  return values;
}();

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

const char* from_base64(std::string_view text, std::vector<std::byte>& bytes) {
  if (text.size() % 4 == 0 && text.ends_with('=')) text.remove_suffix(text.ends_with("==") ? 2 : 1);
  bytes.resize(text.size() * 3 / 4);
  auto next = bytes.begin();
  std::uint32_t pending = 0;
  int bits = 0;
  for (const char c : text) {
    const std::uint8_t value = base64_values[static_cast<unsigned char>(c)];
    if (value == not_base64) {
      return c == '-' || c == '_' ? "base64 with + and /, not the URL-safe - and _" : "base64";
    }
    pending = pending << 6 | value;
    bits += 6;
    if (bits >= 8) {
      bits -= 8;
      *next++ = static_cast<std::byte>(pending >> bits & 0xFF);
    }
  }
  // Bits that belong to no byte would be lost.
  const bool is_whole = bits != 6 && (pending & ((1U << bits) - 1)) == 0;
  return is_whole ? nullptr : "base64 that ends on a whole byte";
}

}  // namespace rebox::detail
