#include "json/read/syntax_errors.hpp"

#include <algorithm>
#include <string>

#include "json/escapes.hpp"

namespace rebox::detail {
namespace {

bool is_word_character(char c) {
  return (c >= '0' && c <= '9') || ((c | 0x20) >= 'a' && (c | 0x20) <= 'z') || c == '_' ||
         c == '+' || c == '-' || c == '.';
}

/// What stands at the start of `rest`, with advice if it is a common mistake.
Message describe_unexpected(bool allows_comments, std::string_view rest) {
  if (rest.empty()) return "the end of the input";
  if (rest.starts_with("//") || rest.starts_with("/*")) {
    if (allows_comments) return "a comment that is never closed";
    return Message("a comment, which JSON does not have") +
           Hint{"set Options::allow_comments to read it"};
  }
  if (rest.front() == '\'') return "a single quote; JSON strings take double quotes";
  if (rest.starts_with("\xE2\x80\x9C") || rest.starts_with("\xE2\x80\x9D")) {
    return "a typographic quote; JSON strings take plain double quotes";
  }
  if (rest.starts_with("\xC2\xA0")) {
    return "a no-break space (U+00A0), which is not JSON whitespace";
  }
  if (rest.starts_with("\xEF\xBB\xBF")) return "a byte-order mark that is not at the start";

  const std::string_view word(rest.begin(), std::ranges::find_if_not(rest, is_word_character));
  for (const std::string_view name : {"NaN", "nan", "Infinity", "inf"}) {
    if (word.ends_with(name) && word.size() <= name.size() + 1) {
      return Message() + word + ", which JSON does not have" +
             Hint{"write it in quotes and set Options::non_finite"};
    }
  }
  if (!word.empty()) return '\'' + excerpt(word) + '\'';
  const std::size_t length = utf8_sequence_size(rest.data(), rest.size());
  if (length == 0) return describe_bad_bytes(rest);
  return rest.front() == '"' ? "'\"'" : '\'' + excerpt(rest.substr(0, length)) + '\'';
}

}  // namespace

// See `Encoding::convert` for where surrogates come from.
std::string describe_bad_bytes(std::string_view rest) {
  if (rest.size() > 1 && rest[0] == '\xED' && (rest[1] & 0xE0) == 0xA0) {
    return "text that is not Unicode: half of a surrogate pair, or UTF-16 or UTF-32 that is "
           "damaged or cut short";
  }
  return "the byte " + excerpt(rest.substr(0, 1)) +
         ", which is not valid UTF-8; text in a legacy code page, such as Windows-1252, must be "
         "saved as UTF-8";
}

Message trailing_comma_message() {
  return Message("a trailing comma, which JSON does not have") +
         Hint{"set Options::allow_trailing_commas to read it"};
}

Message unexpected_message(bool allows_comments, std::string_view expected, std::string_view rest) {
  return (Message("expected ") + expected + ", found ")
      .quoting(describe_unexpected(allows_comments, rest));
}

REBOX_NOINLINE Pos fail_syntax(JsonSource& in, const char* p, const char* expected) {
  return in.fail(position_of(p), Errc::syntax,
                 [=, allows_comments = in.options.allow_comments, rest = TextPrefix({p, in.end})] {
                   return unexpected_message(allows_comments, expected, rest.view());
                 });
}

REBOX_NOINLINE Pos fail_after_document(JsonSource& in, const char* p) {
  const bool starts_value = JsonSource::token_of(*p) != Token::null || *p == 'n';
  const bool apart = is_space(p[-1]) || p[-1] == '}' || p[-1] == ']' || p[-1] == '"';
  if (!starts_value || !apart) return fail_syntax(in, p, "the end of the input");
  return in.fail(position_of(p), Errc::syntax, [] {
    return Message("expected the end of the input, found a second document") +
           Hint{"read_lines reads several, if each has a line of its own"};
  });
}

REBOX_COLD Pos fail_in_string(JsonSource& in, const char* p) {
  if (p == in.end) return fail_syntax(in, p, "the closing quote of a string");
  return in.fail(position_of(p), Errc::syntax, [opening = TextPrefix({p, in.end})]() -> Message {
    const std::string_view rest = opening.view();
    if (rest[0] != '\\') {
      return "the control character " + excerpt(rest.substr(0, 1)) +
             " must be escaped in a string" +
             (rest[0] == '\n' || rest[0] == '\r' ? "; is a closing quote missing?" : "");
    }
    const std::string escape = '\\' + excerpt(rest.substr(1, rest.starts_with("\\u") ? 5 : 1));
    return read_code_unit(rest.data(), rest.data() + rest.size()) >= 0
               ? "the escape " + escape + " is half of a surrogate pair"
               : "invalid escape " + escape + "; a backslash is written \\\\";
  });
}

REBOX_COLD Pos fail_utf8(JsonSource& in, const char* p) {
  return in.fail(position_of(p), Errc::syntax, "a string has " + describe_bad_bytes({p, in.end}));
}

}  // namespace rebox::detail
