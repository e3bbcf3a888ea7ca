#pragma once

// The fast way over the whitespace of indented text. Every `p` here is at most one byte past
// `in.fast_end`. A result may be anywhere up to the end of the text.

#include <rebox/engine/detail/text/block.hpp>

#include "text/tokens.hpp"

namespace rebox::detail {

/// Two blocks compared at once.
REBOX_INLINE std::uint32_t equal_bytes(const char* a, const char* b) {
  return Block::load(a).equal(Block::load(b)) |
         Block::load(a + Block::size).equal(Block::load(b + Block::size)) << Block::size;
}

Pos learn_indentation(Source& in, Pos p, Indentation& indentation);

/// Passes the whitespace at `p`, which is expected to be what it last was at this depth. That
/// makes the next position a prediction, which the processor can run ahead on.
REBOX_INLINE Pos pass_indentation(Source& in, Pos p, std::size_t depth_left) {
  Indentation& last = in.indentations[depth_left % in.indentations.size()];
  if (last.size != 0 && (~equal_bytes(p, last.example) & last.mask) == 0 && p[last.size] > ' ') {
    return p + last.size;
  }
  return learn_indentation(in, p, last);
}

/// Passes the bracket or comma at `p`, and any whitespace before the item that follows.
REBOX_INLINE Pos pass_separator(Source& in, Pos p) {
  return p[1] > ' ' ? p + 1 : pass_indentation(in, p + 1, in.depth_left);
}

/// Passes the end of a container if it comes next, and leaves it. Otherwise null.
REBOX_INLINE Pos pass_closing(Source& in, Pos p, char bracket) {
  if (*p != bracket) {
    if (*p > ' ') return nullptr;
    p = pass_indentation(in, p, in.depth_left + 1);
    if (p == in.end || *p != bracket) return nullptr;
  }
  ++in.depth_left;
  return p + 1;
}

}  // namespace rebox::detail
