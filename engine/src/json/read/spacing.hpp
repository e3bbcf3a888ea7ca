#pragma once

// The fast way over whitespace and punctuation. Every character pointer that is given here is at
// most one byte past `in.fast_end`. A result may be anywhere up to the end of the text.

#include <bit>

#include <rebox/engine/detail/text/block.hpp>

#include "format/scalars.hpp"
#include "json/read/json_source.hpp"

namespace rebox::detail {

/// Two blocks compared at once.
REBOX_INLINE std::uint32_t equal_bytes(const char* a, const char* b) {
  return Block::load(a).equal(Block::load(b)) |
         Block::load(a + Block::size).equal(Block::load(b + Block::size)) << Block::size;
}

const char* learn_indentation(JsonSource& in, const char* p, Indentation& indentation);

/// Passes the whitespace at `p`, which is expected to be what it last was at this depth. That
/// makes the next position a prediction, which the processor can run ahead on.
REBOX_INLINE const char* pass_indentation(JsonSource& in, const char* p, std::size_t depth_left) {
  Indentation& last = in.indentations[depth_left % in.indentations.size()];
  if (last.size != 0 && (~equal_bytes(p, last.example) & last.mask) == 0 && p[last.size] > ' ') {
    return p + last.size;
  }
  return learn_indentation(in, p, last);
}

/// Passes the bracket or comma at `p`, and any whitespace before the item that follows.
REBOX_INLINE const char* pass_separator(JsonSource& in, const char* p) {
  return p[1] > ' ' ? p + 1 : pass_indentation(in, p + 1, in.depth_left);
}

/// Passes the end of a container if it comes next, and leaves it. Otherwise null.
REBOX_INLINE const char* pass_closing(JsonSource& in, const char* p, char bracket) {
  if (*p != bracket) {
    if (*p > ' ') return nullptr;
    p = pass_indentation(in, p, in.depth_left + 1);
    if (p == in.end || *p != bracket) return nullptr;
  }
  ++in.depth_left;
  return p + 1;
}

/// From the end of a key, within the margin, to its value. Null if the spacing is unusual.
REBOX_INLINE const char* pass_colon(const char* p) {
  if (*p != ':') [[unlikely]] {
    if (*p != ' ' || *++p != ':') return nullptr;
  }
  if (p[1] > ' ') return p + 1;
  return p[1] == ' ' && p[2] > ' ' ? p + 2 : nullptr;
}

/// The end of a short string with nothing to unescape or to check; null for any other text.
REBOX_INLINE const char* pass_plain_string(const char* p) {
  const std::uint64_t stops = Block::load(p + 1).special_or_non_ascii() |
                              Block::load(p + 1 + Block::size).special_or_non_ascii()
                                  << Block::size;
  const char* const last = p + 1 + std::countr_zero(stops | std::uint64_t{1} << 2 * Block::size);
  return *p == '"' && *last == '"' ? last + 1 : nullptr;
}

Read<bool> next_any_member(JsonSource& in, Pos p, bool first, Key& key);

/// `Source::next` for an object in JSON text.
REBOX_INLINE bool to_next_member(JsonSource& in, Pos& p, bool first, Key& key) {
  if (in.is_fast(p)) [[likely]] {
    if (first || *text_at(p) == ',') {
      const char* const quote = pass_separator(in, text_at(p));
      const char* const past = in.is_fast(quote) ? pass_plain_string(quote) : nullptr;
      if (const char* const value = past != nullptr ? pass_colon(past) : nullptr) [[likely]] {
        key = {{quote + 1, past - 1}, position_of(quote)};
        p = position_of(value);
        return true;
      }
    } else if (const char* const past = pass_closing(in, text_at(p), '}')) {
      p = position_of(past);
      return false;
    }
  }
  return advance(p, next_any_member(in, p, first, key));
}

// The rest takes any source and any position, and has a fast path for JSON text.

/// `Source::next` for an array. Its fast path keeps no count, and must be told which is the
/// `first`.
REBOX_INLINE bool to_next_element(Source& source, Items& items, Pos& p, bool first) {
  if (source.is_fast(p)) [[likely]] {
    JsonSource& in = json_of(source);
    const char* const text = text_at(p);
    if (first && text[1] == ']') {
      p = position_of(text + 2);
      ++in.depth_left;
      return false;
    }
    if (first || *text == ',') {
      const char* const next = pass_separator(in, text);
      if (next != in.end && *next != ']') [[likely]] {
        p = position_of(next);
        return true;
      }
    } else if (const char* const past = pass_closing(in, text, ']')) {
      p = position_of(past);
      return false;
    }
  }
  return advance(p, source.next_slowly(items, p, first));
}

REBOX_INLINE Token peek(Source& in, Pos p) {
  return in.is_fast(p) ? JsonSource::token_of(*text_at(p)) : in.peek(p);
}

/// Whether JSON text with this bracket is at `p`, for a fast path to take.
REBOX_INLINE bool opens_quickly(const Source& in, Pos p, Token container) {
  return in.is_fast(p) && *text_at(p) == (container == Token::array ? '[' : '{');
}

/// Enters the array or object that must be at `p`, which otherwise becomes nowhere.
REBOX_INLINE Items enter(const PlanHead& plan, Source& in, Pos& p, Token container) {
  if (!opens_quickly(in, p, container)) [[unlikely]] {
    if (failed(p = expect(plan, in, p, container))) return {};
  }
  return in.enter(p);
}

}  // namespace rebox::detail
