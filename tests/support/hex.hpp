// Binary documents as the tests spell them.
#pragma once

#include <cctype>
#include <string>
#include <string_view>

#include <rebox/rebox.hpp>

namespace hex {

/// Whatever is no hexadecimal digit is passed over.
inline std::string from_hex(std::string_view digits) {
  std::string bytes;
  std::string pair;
  for (const char c : digits) {
    if (std::isxdigit(static_cast<unsigned char>(c)) != 0) pair += c;
    if (pair.size() == 2)
      bytes += static_cast<char>(std::stoi(std::exchange(pair, ""), nullptr, 16));
  }
  return bytes;
}

inline std::string to_hex(std::string_view bytes) {
  std::string digits;
  for (const unsigned char byte : bytes)
    digits += {"0123456789abcdef"[byte >> 4], "0123456789abcdef"[byte & 15]};
  return digits;
}

/// The value as JSON, or the code of the error and its words.
template <class T = rebox::RawJson>
std::string outcome(const rebox::Mapper& mapper, std::string_view input) {
  static const rebox::Mapper json{rebox::Options{.non_finite = rebox::NonFinite::string}};
  const auto result = mapper.try_read<T>(input);
  return result ? json.write(*result)
                : std::string(to_string(result.error().code())) + ' ' + result.error().what();
}

}  // namespace hex

using namespace hex;
