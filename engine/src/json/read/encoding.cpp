#include "json/read/encoding.hpp"

#include "json/escapes.hpp"

namespace rebox::detail {

Encoding Encoding::of(std::string_view start) noexcept {
  using namespace std::string_view_literals;
  if (start.starts_with("\xEF\xBB\xBF")) return {1, false, 3};
  if (start.starts_with("\xFF\xFE\0\0"sv)) return {4, false, 4};
  if (start.starts_with("\0\0\xFE\xFF"sv)) return {4, true, 4};
  if (start.starts_with("\xFF\xFE")) return {2, false, 2};
  if (start.starts_with("\xFE\xFF")) return {2, true, 2};
  const auto zero = [start](std::size_t i) { return i < start.size() && start[i] == '\0'; };
  if (start.size() >= 4 && zero(1) && zero(2) && zero(0) != zero(3)) return {4, zero(0)};
  if (start.size() >= 2 && zero(0) != zero(1)) return {2, zero(0)};
  return {};
}

std::size_t Encoding::convert(std::string_view text, bool last, std::string& out) const {
  constexpr std::uint32_t damaged = 0xD800;
  const auto unit = [&](std::size_t at) {
    std::uint32_t code = 0;
    for (std::size_t i = 0; i < width; ++i) {
      code = code << 8 | static_cast<unsigned char>(text[at + (big_endian ? i : width - 1 - i)]);
    }
    return code;
  };
  const std::size_t size = out.size();
  out.resize(size + text.size() / 2 * 3 + 3);
  char* to = out.data() + size;
  std::size_t at = 0;
  for (; at + width <= text.size(); at += width) {
    std::uint32_t code = unit(at);
    if (width == 2 && code >> 10 == 0xD800 >> 10) {
      if (at + 4 > text.size()) break;
      if (const std::uint32_t low = unit(at + 2); low >> 10 == 0xDC00 >> 10) {
        code = join_surrogates(code, low);
        at += 2;
      }
    }
    to = put_utf8(to, code <= 0x10FFFF ? code : damaged);
  }
  if (last && at != text.size()) {
    to = put_utf8(to, damaged);
    at = text.size();
  }
  out.resize(static_cast<std::size_t>(to - out.data()));
  return at;
}

std::string_view convert_to_utf8(std::string_view text, std::string& storage) {
  const Encoding encoding = Encoding::of(text);
  text.remove_prefix(encoding.mark);
  if (encoding.width == 1) return text;
  encoding.convert(text, true, storage);
  return storage;
}

}  // namespace rebox::detail
