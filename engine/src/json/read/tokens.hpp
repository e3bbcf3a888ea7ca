#pragma once

// The general, fully checked way through the input, whether that is text or a tree. A position
// that is passed as a value's is at its first character.

#include <string>
#include <string_view>

#include <rebox/engine/detail/text/block.hpp>
#include <rebox/engine/token.hpp>

#include "format/source.hpp"

namespace rebox::detail {

/// For text only.
inline Pos skip_space(Source& in, Pos p) {
  if (p != in.end && *p > ' ') return p;
  if (in.end - p > 1 && *p == ' ' && p[1] > ' ') return p + 1;
  return p + in.kernels.count_space(p, static_cast<std::size_t>(in.end - p));
}

/// Looks at no more than the first character.
Token peek(Source& in, Pos p);

// Each of these takes a value of its own kind.
Read<bool> boolean_at(Source& in, Pos p);
/// The text lasts until the next call.
std::string_view number_at(Source& in, Pos& p);
/// Leaves the text in `in.string`, where it lasts until the next string or key is read.
Pos string_at(Source& in, Pos p);

[[noreturn]] void fail_too_deep(Source& in, Pos p);

/// Counts the array or object at `p` towards the depth. Reaching its end undoes that.
inline void enter(Source& in, Pos p) {
  if (in.depth_left == 0) [[unlikely]] {
    fail_too_deep(in, p);
  }
  --in.depth_left;
}

struct Key {
  /// Lasts until the next string or key is read.
  std::string_view text;
  /// Reads as a string value.
  Pos at = nullptr;
};

/// `p` is the container if `first`, and otherwise past one of its values. It moves to the next
/// value or, with the result false, past the container.
bool next_element(Source& in, Pos& p, bool first);
bool next_member(Source& in, Pos& p, bool first, Key& key);

/// For errors about a container as a whole: its closing bracket, given the position past it.
inline Pos closing_bracket(const Source& in, Pos past) {
  return in.tree != nullptr ? past : past - 1;
}

/// Checks a value and passes it.
Pos skip(Source& in, Pos p);
/// The same for a value that will be met again: each large container is walked only once.
Pos skip_ahead(Source& in, Pos p);

/// The value at `p`, for a message: `the string "2"`.
std::string describe(Source& in, Pos p);

}  // namespace rebox::detail
