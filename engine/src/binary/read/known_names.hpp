#pragma once

// Recognises known keys and enum names in CBOR and MessagePack, as json/key_text.hpp does in JSON.

#include "binary/read/quick.hpp"
#include "json/key_text.hpp"

namespace rebox::detail {

/// A name with its shortest head.
inline KeyText binary_key(const Dialect& dialect, std::string_view name) {
  char head[16];
  return KeyText::of_bytes(
      std::string(head, put_head(head, dialect.string, name.size())).append(name));
}

/// The only key of the index that can be at `p`.
REBOX_INLINE std::size_t candidate_at(const KeyIndex& index, const BinarySource& in, Pos p) {
  const char* const first = bytes_at(in, p);
  return index.candidate(first, [&]() -> std::size_t {
    const HeadCodes& codes = in.dialect.string;
    const auto size = static_cast<std::uint8_t>(*first - codes.first);
    return size < codes.limit ? 1 + size : 2 + (first[1] & 63);
  });
}

/// The position after the key if it is at `p`; otherwise nowhere.
REBOX_INLINE Pos pass_key(const KeyText& key, const BinarySource& in, Pos p) {
  const std::size_t past = static_cast<std::size_t>(p) + key.size();
  return key.matches(bytes_at(in, p)) && past <= in.bytes.size() ? Pos{past} : nowhere;
}

}  // namespace rebox::detail
