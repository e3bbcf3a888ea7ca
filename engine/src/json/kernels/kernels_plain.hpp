#pragma once

// The byte-by-byte kernels, and the tables that the vector ones share.

#include <array>
#include <cstdint>

#include "json/escapes.hpp"
#include "json/kernels/kernels.hpp"

namespace rebox::detail {

template <bool copying>
PlainRun copy_plainly([[maybe_unused]] char* to, const char* text, std::size_t size) {
  PlainRun run{0, false};
  for (; run.size < size; ++run.size) {
    const auto byte = static_cast<unsigned char>(text[run.size]);
    if (byte == '"' || byte == '\\' || byte < 0x20) break;
    if constexpr (copying) to[run.size] = text[run.size];
    run.non_ascii |= byte >= 0x80;
  }
  return run;
}

inline std::size_t count_space_plainly(const char* text, std::size_t size) {
  std::size_t count = 0;
  while (count < size && is_space(text[count])) ++count;
  return count;
}

inline Transcoded escape_plainly(char* to, const char* from, const char* end) {
  bool non_ascii = false;
  while (from != end) {
    const PlainRun run = copy_plainly<true>(to, from, static_cast<std::size_t>(end - from));
    non_ascii |= run.non_ascii;
    to += run.size;
    if (from += run.size; from != end) to = put_escape(to, *from++);
  }
  return {from, to, non_ascii};
}

inline Transcoded unescape_plainly(char* to, const char* from, const char* end) {
  bool non_ascii = false;
  do {
    const PlainRun run = copy_plainly<true>(to, from, static_cast<std::size_t>(end - from));
    non_ascii |= run.non_ascii;
    to += run.size;
    from += run.size;
  } while (from != end && *from == '\\' && unescape(from, end, to));
  return {from, to, non_ascii};
}

using NibbleTable = std::array<char, 16>;

/// For the high and low nibble of a byte and the high nibble of the next: one bit for each kind of
/// bad pair that the nibble could be part of.
inline constexpr std::array<NibbleTable, 3> utf8_pair_tables = [] {
  const auto span = [](int first, int last) { return (2U << last) - (1U << first); };
  const unsigned any = span(0x0, 0xF);
  const unsigned continuation = span(0x8, 0xB);
  const unsigned past_f4 = span(0x5, 0xF);
  const std::array<std::array<unsigned, 3>, 8> bad_pairs = {{
      {span(0xC, 0xF), any, any & ~continuation},                  // a lead byte on its own
      {span(0x0, 0x7), any, continuation},                         // a stray continuation
      {span(0xC, 0xC), span(0x0, 0x1), continuation},              // overlong in two bytes
      {span(0xE, 0xE), span(0x0, 0x0), span(0x8, 0x9)},            // overlong in three
      {span(0xE, 0xE), span(0xD, 0xD), span(0xA, 0xB)},            // a surrogate
      {span(0xF, 0xF), span(0x0, 0x0) | past_f4, span(0x8, 0x8)},  // overlong in four, or too large
      {span(0xF, 0xF), span(0x4, 0xF), span(0x9, 0xB)},            // above U+10FFFF
      {continuation, any, continuation},                           // right only in long sequences
  }};
  std::array<NibbleTable, 3> tables{};
  for (std::size_t table = 0; table < 3; ++table) {
    for (std::size_t nibble = 0; nibble < 16; ++nibble) {
      unsigned kinds = 0;
      for (std::size_t kind = 0; kind < 8; ++kind) {
        kinds |= (bad_pairs[kind][table] >> nibble & 1) << kind;
      }
      tables[table][nibble] = static_cast<char>(kinds);
    }
  }
  return tables;
}();

bool valid_utf8_plainly(const char* text, std::size_t size, bool padded);

/// Each is defined only where it can be compiled.
Kernels avx2_kernels();
Kernels neon_kernels();

}  // namespace rebox::detail
