#include <array>
#include <cstdint>

#include <rebox/modules/bytes.hpp>

namespace rebox::detail {
namespace {

constexpr std::string_view base64_alphabet =
    "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
constexpr std::uint8_t not_base64 = 0xFF;

constexpr std::array<std::uint8_t, 256> base64_values = [] {
  std::array<std::uint8_t, 256> values{};
  values.fill(not_base64);
  for (std::uint8_t i = 0; i < 64; ++i) values[static_cast<unsigned char>(base64_alphabet[i])] = i;
  return values;
}();

}  // namespace

std::vector<std::byte> read_base64(Reader& from) {
  std::string_view text = from.string_view();
  if (text.size() % 4 == 0 && text.ends_with('=')) text.remove_suffix(text.ends_with("==") ? 2 : 1);

  std::vector<std::byte> bytes(text.size() * 3 / 4);
  auto next = bytes.begin();
  std::uint32_t pending = 0;
  int bits = 0;
  for (const char c : text) {
    const std::uint8_t value = base64_values[static_cast<unsigned char>(c)];
    if (value == not_base64) {
      from.fail_expected(c == '-' || c == '_' ? "base64 with + and /, not the URL-safe - and _"
                                              : "base64");
    }
    pending = pending << 6 | value;
    bits += 6;
    if (bits >= 8) {
      bits -= 8;
      *next++ = static_cast<std::byte>(pending >> bits & 0xFF);
    }
  }
  // Bits that belong to no byte would be lost.
  if (bits == 6 || (pending & ((1U << bits) - 1)) != 0) {
    from.fail_expected("base64 that ends on a whole byte");
  }
  return bytes;
}

void write_base64(std::span<const std::byte> bytes, Writer& to) {
  std::string text((bytes.size() + 2) / 3 * 4, '=');
  auto next = text.begin();
  std::uint32_t pending = 0;
  int bits = 0;
  for (const std::byte byte : bytes) {
    pending = pending << 8 | std::to_integer<std::uint32_t>(byte);
    for (bits += 8; bits >= 6; bits -= 6) *next++ = base64_alphabet[pending >> (bits - 6) & 63];
  }
  if (bits != 0) *next = base64_alphabet[pending << (6 - bits) & 63];
  to.string(text);
}

boost::json::object base64_schema() {
  // Counting in fours takes a repeated group, for which a regex engine uses stack on every turn.
  return {{"type", "string"},
          {"contentEncoding", "base64"},
          {"pattern", "^[A-Za-z0-9+/]*([AQgw]==|[AEIMQUYcgkosw048]=)?$"}};
}

}  // namespace rebox::detail
