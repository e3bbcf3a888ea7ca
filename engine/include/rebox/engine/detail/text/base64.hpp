#pragma once

// Bytes in a format that has none: RFC 4648, with the standard alphabet.

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace rebox::detail {

/// With padding.
std::string to_base64(std::string_view bytes);
/// Padding may be left out. Gives null, or words for what the text should have been.
const char* from_base64(std::string_view text, std::vector<std::byte>& bytes);

}  // namespace rebox::detail
