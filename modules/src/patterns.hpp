#pragma once

// Regular expressions, in the part of ECMA-262 that JSON Schema recommends.

#include <string>
#include <string_view>

namespace rebox::detail {

inline constexpr std::string_view number_pattern =
    R"(^-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][-+]?[0-9]+)?$)";

/// Matches the text itself, with no anchors.
std::string literal_pattern(std::string_view text, bool any_case);
/// Matches the plain spelling of each integer in a range that has zero in it.
std::string integer_pattern(std::string_view least, std::string_view most);

}  // namespace rebox::detail
