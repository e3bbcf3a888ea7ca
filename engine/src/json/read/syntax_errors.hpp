#pragma once

// Messages for text that is not JSON. Each names the likely cause, and the option that allows it.

#include <string_view>

#include "format/source.hpp"

namespace rebox::detail {

inline constexpr const char* trailing_comma_message =
    "a trailing comma, which JSON does not have; set Options::allow_trailing_commas to read it";
/// "expected `expected`, found" whatever `rest` starts with.
std::string unexpected_message(const Options& options, std::string_view expected,
                               std::string_view rest);

[[noreturn]] void fail_syntax(Source& in, Pos p, std::string_view expected);
[[noreturn]] void fail_trailing_comma(Source& in, Pos comma);
[[noreturn]] void fail_after_document(Source& in, Pos p);
/// At the end of the text, a control character or a bad escape.
[[noreturn]] void fail_in_string(Source& in, Pos p);
[[noreturn]] void fail_utf8(Source& in, Pos p);
[[noreturn]] void fail_limit(Source& in, Pos p, std::string_view what, std::size_t limit,
                             std::string_view option);

}  // namespace rebox::detail
