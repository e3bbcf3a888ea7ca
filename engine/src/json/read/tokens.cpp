#include "json/read/tokens.hpp"

#include "json/numbers/numbers.hpp"
#include "json/read/spacing.hpp"
#include "json/read/syntax_errors.hpp"
#include "tree/tree_cursor.hpp"

namespace rebox::detail {
namespace {

/// Smaller containers are cheaper to walk again than to remember.
constexpr std::ptrdiff_t remembered_size = 256;

Pos pass_literal(Source& in, Pos p, std::string_view literal) {
  if (!std::string_view(p, in.end).starts_with(literal)) fail_syntax(in, p, "a value");
  return p + literal.size();
}

/// Passes the comma or the opening bracket before the next item of a container, or its end.
bool next_item(Source& in, Pos& p, bool first, char closing) {
  p = skip_space(in, first ? p + 1 : p);
  if (p != in.end && *p == closing) {
    ++p;
    ++in.depth_left;
    return false;
  }
  if (first) return true;
  if (p == in.end || *p != ',') fail_syntax(in, p, closing == ']' ? "',' or ']'" : "',' or '}'");
  const Pos comma = p;
  p = skip_space(in, p + 1);
  if (p != in.end && *p == closing) fail_trailing_comma(in, comma);
  return true;
}

/// The end of a short string with nothing to unescape or to check; null for any other text.
REBOX_INLINE Pos pass_plain_string(Pos p) {
  const std::uint64_t stops = Block::load(p + 1).special_or_non_ascii() |
                              Block::load(p + 1 + Block::size).special_or_non_ascii()
                                  << Block::size;
  const Pos last = p + 1 + std::countr_zero(stops | std::uint64_t{1} << 2 * Block::size);
  return *p == '"' && *last == '"' ? last + 1 : nullptr;
}

REBOX_NOINLINE bool next_any_member(Source& in, Pos& p, bool first, Key& key) {
  if (in.tree != nullptr) return in.tree->next(p, first, &key);
  if (!next_item(in, p, first, '}')) return false;
  if (p == in.end || *p != '"') fail_syntax(in, p, "a key in double quotes");
  key.at = p;
  p = skip_space(in, string_at(in, p));
  key.text = in.string;
  if (p == in.end || *p != ':') fail_syntax(in, p, "':'");
  p = skip_space(in, p + 1);
  return true;
}

REBOX_INLINE bool to_next_member(Source& in, Pos& p, bool first, Key& key) {
  if (p < in.fast_end) [[likely]] {
    if (first || *p == ',') {
      const Pos quote = pass_separator(in, p);
      const Pos past = quote < in.fast_end ? pass_plain_string(quote) : nullptr;
      if (const Pos value = past != nullptr ? pass_colon(past) : nullptr) [[likely]] {
        key = {{quote + 1, past - 1}, quote};
        p = value;
        return true;
      }
    } else if (const Pos past = pass_closing(in, p, '}')) {
      p = past;
      return false;
    }
  }
  Pos next = p;
  const bool more = next_any_member(in, next, first, key);
  p = next;
  return more;
}

/// Null for an array or an object.
REBOX_NOINLINE Pos skip_any_scalar(Source& in, Pos p) {
  const Token token = peek(in, p);
  if (token == Token::string) return string_at(in, p);
  if (token == Token::null) return pass_literal(in, p, "null");
  if (token == Token::boolean) return boolean_at(in, p).next;
  if (token != Token::number) return nullptr;
  number_at(in, p);
  return p;
}

REBOX_INLINE Pos skip_scalar(Source& in, Pos p) {
  if (p < in.fast_end) [[likely]] {
    if (*p == '"') {
      const Pos past = pass_plain_string(p);
      return past != nullptr ? past : string_at(in, p);
    }
    if (*p == '{' || *p == '[') return nullptr;
    if (std::memcmp(p, "null", 4) == 0 || std::memcmp(p, "true", 4) == 0) return p + 4;
    if (std::memcmp(p, "false", 5) == 0) return p + 5;
    if (const Pos past = scan_number_quickly(p).end) return past;
  }
  return skip_any_scalar(in, p);
}

template <bool remembering>
Pos skip_container(Source& in, Pos p) {
  const Pos start = p;
  const bool is_array = *p == '[';
  enter(in, p);
  Key key;
  for (bool first = true;
       is_array ? to_next_element(in, p, first) : to_next_member(in, p, first, key);
       first = false) {
    const Pos past = skip_scalar(in, p);
    p = past != nullptr ? past : skip_container<remembering>(in, p);
  }
  if (remembering && p - start >= remembered_size) in.lookahead().ends.emplace(start, p);
  return p;
}

}  // namespace

Token peek(Source& in, Pos p) {
  if (in.tree != nullptr) return TreeCursor::peek(p);
  switch (p == in.end ? '\0' : *p) {
    case '"':
      return Token::string;
    case '{':
      return Token::object;
    case '[':
      return Token::array;
    case 't':
    case 'f':
      return Token::boolean;
    case 'n':
      return Token::null;
    default:
      if (p != in.end && (*p == '-' || is_digit(*p))) return Token::number;
      fail_syntax(in, p, "a value");
  }
}

Pos skip_null(Input& input, Pos p) {
  Source& in = source_of(input);
  if (peek(in, p) != Token::null) return nullptr;
  return in.tree != nullptr ? p : pass_literal(in, p, "null");
}

Read<bool> boolean_at(Source& in, Pos p) {
  if (in.tree != nullptr) return {TreeCursor::value_at(p).get_bool(), p};
  return {*p == 't', pass_literal(in, p, *p == 't' ? "true" : "false")};
}

std::string_view number_at(Source& in, Pos& p) {
  if (in.tree != nullptr) return in.tree->number_text(p);
  const NumberScan scan = scan_number(p, in.end);
  if (!scan.valid) {
    if (scan.end != in.end && is_digit(*scan.end)) {
      fail(in, p, Errc::syntax, "a JSON number has no leading zeros");
    }
    const bool after_sign = scan.end == p + 1 && *p == '-';
    fail_syntax(in, after_sign ? p : scan.end, after_sign ? "a value" : "a digit");
  }
  const std::string_view text(p, scan.end);
  if (text.size() > in.options.max_number_length) {
    fail_limit(in, p, "the length of a number", in.options.max_number_length, "max_number_length");
  }
  p = scan.end;
  return text;
}

void fail_too_deep(Source& in, Pos p) {
  fail_limit(in, p, "the depth of nesting", in.options.max_depth, "max_depth");
}

bool next_element(Source& in, Pos& p, bool first) {
  if (in.tree != nullptr) return in.tree->next(p, first, nullptr);
  return next_item(in, p, first, ']');
}

bool next_member(Source& in, Pos& p, bool first, Key& key) {
  return to_next_member(in, p, first, key);
}

Pos skip(Source& in, Pos p) {
  if (in.tree != nullptr) return p;
  const Pos past = skip_scalar(in, p);
  return past != nullptr ? past : skip_container<false>(in, p);
}

Pos skip_ahead(Source& in, Pos p) {
  if (in.tree != nullptr) return p;
  if (const Pos past = skip_scalar(in, p)) return past;
  if (in.has_looked_ahead()) {
    const auto& ends = in.lookahead().ends;
    if (const auto known = ends.find(p); known != ends.end()) return known->second;
  }
  return skip_container<true>(in, p);
}

std::string describe(Source& in, Pos p) {
  switch (peek(in, p)) {
    case Token::null:
      skip_null(in, p);
      return "null";
    case Token::boolean:
      return boolean_at(in, p).value ? "true" : "false";
    case Token::number:
      return "the number " + excerpt(number_at(in, p));
    case Token::string:
      string_at(in, p);
      return "the string " + in_quotes(in.string);
    case Token::array:
      return "an array";
    case Token::object:
      break;
  }
  return "an object";
}

}  // namespace rebox::detail
