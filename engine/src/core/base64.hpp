#pragma once

// Bytes in a format that has none: RFC 4648, with the standard alphabet.

#include <string>
#include <string_view>

namespace rebox::detail {

/// With padding.
std::string to_base64(std::string_view bytes);

}  // namespace rebox::detail
