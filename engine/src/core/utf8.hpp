#pragma once

// UTF-8, a character at a time. JSON's kernels check long runs faster.

#include <cstddef>
#include <string>

namespace rebox::detail {

/// The size of the well-formed UTF-8 sequence at the start of non-empty text, or 0.
std::size_t utf8_sequence_size(const char* text, std::size_t size);
/// The offset of the first ill-formed sequence, or `size`.
std::size_t find_invalid_utf8(const char* text, std::size_t size);
/// Puts a question mark for each byte that is not UTF-8.
void repair_utf8(std::string& text) noexcept;

}  // namespace rebox::detail
