#pragma once

// From the source of a scalar, which has passed the parser and has no CR, to its text. libfyaml
// 0.7.12 miscounts `''''`, loses spaces and lines, leaks, and takes quadratic time on empty lines.

#include <string>
#include <string_view>

namespace rebox::detail {

/// Appends the text of a plain or a quoted scalar, with its lines folded and its escapes undone.
/// `source` lies between the quotes. `quote` is zero if there are none.
void append_flow_scalar(std::string_view source, char quote, std::string& out);

/// The same for a block. `header` starts at its `|` or `>`, and `lines` after the line of that.
/// `outer_indent` is that of the collection which it stands in.
void append_block_scalar(std::string_view header, std::string_view lines, std::size_t outer_indent,
                         std::string& out);

}  // namespace rebox::detail
