#pragma once

// From the source of a scalar to its text, where libfyaml 0.7.12 cannot be trusted with that.

#include <string>
#include <string_view>

namespace rebox::detail {

/// Appends the text of a plain or a quoted scalar, with its lines folded and its escapes undone.
/// `source` lies between the quotes, has passed the parser and has no CR. `quote` is zero if there
/// are none. libfyaml gets this wrong for `''''`, and for an escape at the end of a line.
void append_flow_scalar(std::string_view source, char quote, std::string& out);

/// Folds the lines of a block in the style `>` anew, as libfyaml loses an empty one before an
/// indented one. What it has made of them, from `start` on, shows the indentation and the chomping.
void refold(std::string_view source, std::string& text, std::size_t start);

}  // namespace rebox::detail
