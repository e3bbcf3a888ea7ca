#pragma once

// The fast way over whitespace and punctuation. Every `p` here is at most one byte past
// `in.fast_end`. A result may be anywhere up to the end of the text.

#include <rebox/engine/detail/text/block.hpp>

#include "json/read/tokens.hpp"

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

/// From the end of a key, within the margin, to its value. Null if the spacing is unusual.
REBOX_INLINE Pos pass_colon(Pos p) {
  if (*p != ':') [[unlikely]] {
    if (*p != ' ' || *++p != ':') return nullptr;
  }
  if (p[1] > ' ') return p + 1;
  return p[1] == ' ' && p[2] > ' ' ? p + 2 : nullptr;
}

/// `next_element` with its fast path, for any `p`.
REBOX_INLINE bool to_next_element(Source& in, Pos& p, bool first) {
  if (p < in.fast_end) [[likely]] {
    if (first && p[1] == ']') {
      p += 2;
      ++in.depth_left;
      return false;
    }
    if (first || *p == ',') {
      const Pos next = pass_separator(in, p);
      if (next != in.end && *next != ']') [[likely]] {
        p = next;
        return true;
      }
    } else if (const Pos next = pass_closing(in, p, ']')) {
      p = next;
      return false;
    }
  }
  Pos next = p;
  const bool more = next_element(in, next, first);
  p = next;
  return more;
}

}  // namespace rebox::detail
