#pragma once

#include <string>
#include <string_view>

namespace rebox::detail {

/// Appends the text of a plain or a quoted scalar, with its lines folded and its escapes undone.
/// `source` lies between the quotes, has passed the parser and has no CR. `quote` is zero if there
/// are none. libfyaml 0.7.12 gets this wrong for `''''`, and for an escape at the end of a line.
void append_flow_scalar(std::string_view source, char quote, std::string& out);

}  // namespace rebox::detail
