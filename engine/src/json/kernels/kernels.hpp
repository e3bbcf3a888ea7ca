#pragma once

// The loops over long runs of text. Every set gives the results of the plain one.

#include <cstddef>
#include <span>

#include "core/utf8.hpp"

namespace rebox::detail {

/// The bytes before the first quote, backslash or control character.
struct PlainRun {
  std::size_t size;
  bool non_ascii;
};

/// How far a kernel has come in its input and its output.
struct Transcoded {
  const char* from;
  char* to;
  /// Set if it has passed a byte outside ASCII, and maybe if one comes soon after.
  bool non_ascii;
};

/// The kernels that escape and unescape may leave this much of their input, and may write as much
/// past their output.
inline constexpr std::size_t escape_slack = 128;

struct Kernels {
  const char* name;
  /// Reads nothing outside the `size` bytes.
  PlainRun (*scan)(const char* text, std::size_t size);
  /// Scans, and copies the run. It may copy more, but never more than `size` bytes.
  PlainRun (*copy)(char* to, const char* text, std::size_t size);
  /// `padded` says that `utf8_padding` bytes after the text may be read.
  bool (*valid_utf8)(const char* text, std::size_t size, bool padded);
  /// The number of leading bytes that are JSON whitespace.
  std::size_t (*count_space)(const char* text, std::size_t size);
  /// Writes text as it stands in a JSON string, which may take six times its size.
  Transcoded (*escape)(char* to, const char* from, const char* end);
  /// The reverse. It stops at a quote, a control character or a bad escape.
  Transcoded (*unescape)(char* to, const char* from, const char* end);
};

inline constexpr std::size_t utf8_padding = 32;

/// The sets that this processor can run: the plain one first, the fastest last.
std::span<const Kernels> available_kernels();

inline const Kernels& fastest_kernels() {
  static const Kernels& fastest = available_kernels().back();
  return fastest;
}

///  `is_padded` says that `utf8_padding` bytes after the text may be read.
inline bool is_utf8(const Kernels& kernels, std::string_view text, bool is_padded = false) {
  return (text.size() <= 32 && is_short_ascii(text)) ||
         kernels.valid_utf8(text.data(), text.size(), is_padded);
}

inline bool is_space(char c) { return c == ' ' || c == '\n' || c == '\r' || c == '\t'; }

}  // namespace rebox::detail
