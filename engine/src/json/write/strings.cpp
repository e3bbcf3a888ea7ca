// Writes strings of any length and content.

#include <algorithm>
#include <cstring>

#include <rebox/engine/detail/text/block.hpp>

#include "json/escapes.hpp"
#include "json/write/json_sink.hpp"

namespace rebox::detail {
namespace {

REBOX_COLD char* refuse_string(JsonSink& out, char* quote, std::string_view text) {
  out.at = quote;
  out.fail_not_utf8(text);
  return quote;
}

/// For a string whose plain `start` has been written after `quote`, and is not all of it.
REBOX_NOINLINE char* escape_string(JsonSink& out, char* quote, std::string_view text,
                                   PlainRun start) {
  const std::size_t offset = out.size_at(quote);
  char* p = quote + 1 + start.size;
  bool non_ascii = start.non_ascii;
  const char* from = text.data() + start.size;
  const char* const end = text.data() + text.size();
  const auto left = [&] { return static_cast<std::size_t>(end - from); };
  while (left() >= escape_slack) {
    constexpr std::size_t longest_escape = 6;
    const std::size_t piece = std::min<std::size_t>(left(), 2048);
    const Transcoded done =
        out.kernels.escape(out.reserve(p, longest_escape * piece), from, from + piece);
    non_ascii |= done.non_ascii;
    from = done.from;
    p = done.to;
  }
  while (from != end) {
    p = out.reserve(p, left());
    if (is_special(*from)) p = put_escape(p, *from++);
    const PlainRun run = out.kernels.copy(p, from, left());
    non_ascii |= run.non_ascii;
    p += run.size;
    from += run.size;
  }
  quote = out.pointer_to(offset);
  if (non_ascii &&
      !out.kernels.valid_utf8(quote + 1, static_cast<std::size_t>(p - quote - 1), true)) {
    return refuse_string(out, quote, text);
  }
  *p = '"';
  return p + 1;
}

REBOX_NOINLINE char* write_any_string(JsonSink& out, char* p, std::string_view text) {
  p = out.reserve(p, text.size());
  *p = '"';
  const PlainRun run = out.kernels.copy(p + 1, text.data(), text.size());
  if (run.size != text.size()) return escape_string(out, p, text, run);
  if (run.non_ascii && !out.kernels.valid_utf8(p + 1, run.size, true)) {
    return refuse_string(out, p, text);
  }
  p[run.size + 1] = '"';
  return p + run.size + 2;
}

/// For less than a block, which cannot be loaded where it lies.
REBOX_NOINLINE char* write_short_string(JsonSink& out, char* p, std::string_view text) {
  const std::size_t size = text.size();
  if (size < 4) return write_any_string(out, p, text);
  // The two ends, which overlap, cover all of it.
  char ends[Block::size];
  const auto copy_ends = [&](std::size_t width) {
    for (std::size_t at = 0; at < Block::size; at += 2 * width) {
      std::memcpy(ends + at, text.data(), width);
      std::memcpy(ends + at + width, text.data() + size - width, width);
    }
    std::memcpy(p + 1, ends, width);
    std::memcpy(p + 1 + size - width, ends + width, width);
  };
  size >= 8 ? copy_ends(8) : copy_ends(4);
  if (Block::load(ends).special_or_non_ascii() != 0) return write_any_string(out, p, text);
  *p = p[size + 1] = '"';
  return p + size + 2;
}

}  // namespace

char* write_string(JsonSink& out, char* p, std::string_view text) {
  const std::size_t size = text.size();
  if (size - Block::size <= Block::size) {
    const Block head = Block::load(text.data());
    const Block tail = Block::load(text.data() + size - Block::size);
    if ((head.special_or_non_ascii() | tail.special_or_non_ascii()) == 0) {
      *p = '"';
      head.store(p + 1);
      tail.store(p + 1 + size - Block::size);
      p[size + 1] = '"';
      return p + size + 2;
    }
  }
  return size < Block::size ? write_short_string(out, p, text) : write_any_string(out, p, text);
}

}  // namespace rebox::detail
