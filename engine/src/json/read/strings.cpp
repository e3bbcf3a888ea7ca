// Reads strings of any length and content.

#include <algorithm>
#include <cstring>

#include <rebox/engine/detail/text/block.hpp>

#include "json/escapes.hpp"
#include "json/read/json_source.hpp"
#include "json/read/syntax_errors.hpp"

namespace rebox::detail {
namespace {

std::size_t distance(const char* first, const char* last) {
  return static_cast<std::size_t>(last - first);
}

/// False on failure, like the next.
bool check_utf8(JsonSource& in, const char* first, const char* last) {
  const std::size_t size = distance(first, last);
  return in.kernels.valid_utf8(first, size, distance(last, in.readable_end) >= utf8_padding) ||
         !failed(fail_utf8(in, first + find_invalid_utf8(first, size)));
}

REBOX_INLINE bool check_length(JsonSource& in, Pos quote, std::size_t size) {
  if (size <= in.options.max_string_length) [[likely]] {
    return true;
  }
  in.fail_limit(quote, "the length of a string", in.options.max_string_length, "max_string_length");
  return false;
}

/// For a string whose plain `start` does not end at its closing quote.
REBOX_NOINLINE Pos unescape_string(JsonSource& in, Pos quote, PlainRun start) {
  constexpr std::size_t slack = 256;
  const char* const first = text_at(quote) + 1;
  const char* const end = in.end;
  std::string& buffer = in.call.workspace->unescaped;
  char* to = buffer.data();
  char* limit = nullptr;
  const auto make_room = [&](std::size_t more) {
    const std::size_t used = distance(buffer.data(), to);
    if (!check_length(in, quote, used + more)) return false;
    if (buffer.size() < used + more + 2 * slack) buffer.resize(2 * (used + more + slack));
    to = buffer.data() + used;
    limit = buffer.data() + buffer.size() - slack;
    return true;
  };

  if (!make_room(start.size)) return nowhere;
  to = std::copy_n(first, start.size, to);
  const char* p = first + start.size;
  bool non_ascii = start.non_ascii;
  while (p != end && *p != '"') {
    if (to >= limit && !make_room(0)) return nowhere;
    // No text grows by being unescaped, so the room bounds the input.
    const Transcoded done =
        in.kernels.unescape(to, p, p + std::min(distance(p, end), distance(to, limit) + slack / 2));
    non_ascii |= done.non_ascii;
    to = done.to;
    if (std::exchange(p, done.from) != done.from) continue;
    // It is the end of the document, or a fault.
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
  if (non_ascii && !check_utf8(in, first, p)) return nowhere;
  if (p == end || *p != '"') return fail_in_string(in, p);
  in.string = {buffer.data(), to};
  return check_length(in, quote, in.string.size()) ? position_of(p + 1) : nowhere;
}

}  // namespace

Pos read_json_string(Input& input, Pos p) {
  JsonSource& in = json_of(input);
  const char* const first = text_at(p) + 1;
  const PlainRun run = in.kernels.scan(first, distance(first, in.end));
  const char* const last = first + run.size;
  if (last == in.end || *last != '"') return unescape_string(in, p, run);
  if (!check_length(in, p, run.size) || (run.non_ascii && !check_utf8(in, first, last)))
    return nowhere;
  in.string = {first, run.size};
  return position_of(last + 1);
}

}  // namespace rebox::detail
