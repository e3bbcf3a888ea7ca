#pragma once

// Messages for text that is not JSON. Each names the likely cause, and the option that allows it.

#include <string_view>

#include "json/read/json_source.hpp"

namespace rebox::detail {

/// For text that starts with bytes that are not UTF-8.
std::string describe_bad_bytes(std::string_view rest);
Message trailing_comma_message();
/// "expected `expected`, found" whatever `rest` starts with.
Message unexpected_message(bool allows_comments, std::string_view expected, std::string_view rest);

// Each of these returns nowhere.

/// `expected` must be a literal.
Pos fail_syntax(JsonSource& in, const char* p, const char* expected);
Pos fail_after_document(JsonSource& in, const char* p);
/// At the end of the text, a control character or a bad escape.
Pos fail_in_string(JsonSource& in, const char* p);
Pos fail_utf8(JsonSource& in, const char* p);

}  // namespace rebox::detail
