#pragma once

#include <string>
#include <string_view>

#include <rebox/engine/options.hpp>

namespace rebox::detail {

/// Appends valid JSON text with the escapes that `ascii_only` and `html_safe` ask for. None of
/// those characters can stand outside a string.
void append_escaped(std::string& out, std::string_view json, const Options& options);

}  // namespace rebox::detail
