// Reads strings of any length and content.

#include <algorithm>
#include <cstring>

#include <rebox/engine/detail/text/block.hpp>

#include "json/escapes.hpp"
#include "json/read/syntax_errors.hpp"
#include "json/read/tokens.hpp"
#include "tree/tree_cursor.hpp"

namespace rebox::detail {
namespace {

std::size_t distance(const char* first, const char* last) {
  return static_cast<std::size_t>(last - first);
}

void check_utf8(Source& in, Pos first, Pos last) {
  const std::size_t size = distance(first, last);
  if (!in.kernels.valid_utf8(first, size, distance(last, in.readable_end) >= utf8_padding)) {
    fail_utf8(in, first + find_invalid_utf8(first, size));
  }
}

void check_length(Source& in, Pos quote, std::size_t size) {
  if (size > in.options.max_string_length) [[unlikely]] {
    fail_limit(in, quote, "the length of a string", in.options.max_string_length,
               "max_string_length");
  }
}

/// For a string whose plain `start` does not end at its closing quote.
REBOX_NOINLINE Pos unescape_string(Source& in, Pos quote, PlainRun start) {
  constexpr std::size_t slack = 256;
  const Pos first = quote + 1;
  const Pos end = in.end;
  char* to = in.buffer.data();
  char* limit = nullptr;
  const auto make_room = [&](std::size_t more) {
    const std::size_t used = distance(in.buffer.data(), to);
    check_length(in, quote, used + more);
    if (in.buffer.size() < used + more + 2 * slack) in.buffer.resize(2 * (used + more + slack));
    to = in.buffer.data() + used;
    limit = in.buffer.data() + in.buffer.size() - slack;
  };

  make_room(start.size);
  to = std::copy_n(first, start.size, to);
  Pos p = first + start.size;
  bool non_ascii = start.non_ascii;
  while (p != end && *p != '"') {
    if (to >= limit) make_room(0);
    if (*p == '\\') {
      if (!unescape(p, end, to)) break;
    } else {
      const PlainRun run = in.kernels.copy(to, p, std::min(distance(p, end), slack));
      if (run.size == 0) break;
      non_ascii |= run.non_ascii;
      p += run.size;
      to += run.size;
    }
  }
  if (non_ascii) check_utf8(in, first, p);
  if (p == end || *p != '"') fail_in_string(in, p);
  in.string = {in.buffer.data(), to};
  check_length(in, quote, in.string.size());
  return p + 1;
}

}  // namespace

Pos string_at(Source& in, Pos p) {
  if (in.tree != nullptr) [[unlikely]] {
    in.string = in.tree->string_text(p);
    return p;
  }
  const Pos first = p + 1;
  const PlainRun run = in.kernels.scan(first, distance(first, in.end));
  const Pos last = first + run.size;
  if (last == in.end || *last != '"') return unescape_string(in, p, run);
  check_length(in, p, run.size);
  if (run.non_ascii) check_utf8(in, first, last);
  in.string = {first, run.size};
  return last + 1;
}

}  // namespace rebox::detail
