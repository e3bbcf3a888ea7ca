#include <charconv>

#include <rebox/modules/uuid.hpp>

namespace rebox::detail {
namespace {

constexpr std::size_t uuid_length = 36;

bool follows_hyphen(std::size_t byte) { return byte == 4 || byte == 6 || byte == 8 || byte == 10; }

}  // namespace

UuidBytes read_uuid(Reader& from) {
  from.keep_failure();
  const std::string_view text = from.string_view();
  UuidBytes bytes{};
  bool valid = text.size() == uuid_length;
  const char* p = text.data();
  for (std::size_t i = 0; valid && i < bytes.size(); ++i, p += 2) {
    if (follows_hyphen(i)) valid = *p++ == '-';
    valid = valid && std::from_chars(p, p + 2, bytes[i], 16).ptr == p + 2;
  }
  if (!valid) from.refuse_expected("a UUID such as \"123e4567-e89b-12d3-a456-426614174000\"");
  return bytes;
}

void write_uuid(Writer& to, const UuidBytes& bytes) {
  constexpr std::string_view hex = "0123456789abcdef";
  char text[uuid_length];
  char* p = text;
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    if (follows_hyphen(i)) *p++ = '-';
    *p++ = hex[bytes[i] >> 4];
    *p++ = hex[bytes[i] & 15];
  }
  to.string_of(Datum::Meaning::uuid, {text, uuid_length});
}

boost::json::object uuid_schema() {
  return {{"type", "string"},
          {"format", "uuid"},
          {"pattern", "^[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}$"}};
}

}  // namespace rebox::detail
