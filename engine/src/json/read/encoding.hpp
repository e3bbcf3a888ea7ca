#pragma once

// From the encodings that JSON is saved in to UTF-8, which is all that the parser reads.

#include <cstddef>
#include <string>
#include <string_view>

namespace rebox::detail {

struct Encoding {
  /// Bytes of a code unit: 1, 2 or 4.
  std::size_t width = 1;
  bool big_endian = false;
  /// Bytes of the byte-order mark.
  std::size_t mark = 0;

  /// By the mark or, as a document starts with an ASCII character, by the zeros around that.
  /// `start` has the first four bytes, unless the text is shorter or `is_plain_utf8`.
  static Encoding of(std::string_view start) noexcept;

  /// Appends UTF-16 or UTF-32 as UTF-8, and returns how many bytes it has used: all but an
  /// unfinished character, unless this is the `last` of the text. What is not Unicode becomes an
  /// encoded surrogate, which the parser refuses at its place.
  std::size_t convert(std::string_view text, bool last, std::string& out) const;
};

/// Whether the first two bytes already show that the text is UTF-8 with no mark.
inline bool is_plain_utf8(std::string_view start) noexcept {
  return start.size() >= 2 && static_cast<signed char>(start[0]) > 0 && start[1] != '\0';
}

std::string_view convert_to_utf8(std::string_view text, std::string& storage);

/// A document as UTF-8 with no byte-order mark: a part of `text`, or a conversion in `storage`.
inline std::string_view as_utf8(std::string_view text, std::string& storage) {
  return is_plain_utf8(text) ? text : convert_to_utf8(text, storage);
}

}  // namespace rebox::detail
