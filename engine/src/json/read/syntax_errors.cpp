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

/// For bytes that are not UTF-8. See `Encoding::convert` for where surrogates come from.
std::string describe_bad_bytes(std::string_view rest) {
  if (rest.size() > 1 && rest[0] == '\xED' && (rest[1] & 0xE0) == 0xA0) {
    return "text that is not Unicode: half of a surrogate pair, or UTF-16 or UTF-32 that is "
           "damaged or cut short";
  }
  return "the byte " + excerpt(rest.substr(0, 1)) +
         ", which is not valid UTF-8; text in a legacy code page, such as Windows-1252, must be "
         "saved as UTF-8";
}

/// What stands at the start of `rest`, with advice if it is a common mistake.
std::string describe_unexpected(const Options& options, std::string_view rest) {
  if (rest.empty()) return "the end of the input";
  if (rest.starts_with("//") || rest.starts_with("/*")) {
    return options.allow_comments
               ? "a comment that is never closed"
               : "a comment, which JSON does not have; set Options::allow_comments to read it";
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
      return std::string(word) +
             ", which JSON does not have; write it in quotes and set Options::non_finite";
    }
  }
  if (!word.empty()) return '\'' + excerpt(word) + '\'';
  const std::size_t length = utf8_sequence_size(rest.data(), rest.size());
  if (length == 0) return describe_bad_bytes(rest);
  return rest.front() == '"' ? "'\"'" : '\'' + excerpt(rest.substr(0, length)) + '\'';
}

}  // namespace

std::string unexpected_message(const Options& options, std::string_view expected,
                               std::string_view rest) {
  return "expected " + std::string(expected) + ", found " + describe_unexpected(options, rest);
}

void fail_syntax(Source& in, Pos p, std::string_view expected) {
  fail(in, p, Errc::syntax, unexpected_message(in.options, expected, {p, in.end}));
}

void fail_trailing_comma(Source& in, Pos comma) {
  fail(in, comma, Errc::syntax, trailing_comma_message);
}

void fail_after_document(Source& in, Pos p) {
  const bool starts_value =
      std::string_view("{[\"-0123456789tfn").find(*p) != std::string_view::npos;
  const bool apart = is_space(p[-1]) || p[-1] == '}' || p[-1] == ']' || p[-1] == '"';
  if (starts_value && apart) {
    fail(in, p, Errc::syntax,
         "expected the end of the input, found a second document; read_lines reads several, "
         "if each has a line of its own");
  }
  fail_syntax(in, p, "the end of the input");
}

void fail_in_string(Source& in, Pos p) {
  if (p == in.end) fail_syntax(in, p, "the closing quote of a string");
  if (*p != '\\') {
    fail(in, p, Errc::syntax,
         "the control character " + excerpt({p, 1}) + " must be escaped in a string" +
             (*p == '\n' || *p == '\r' ? "; is a closing quote missing?" : ""));
  }
  const std::string_view rest(p + 1, in.end);
  const std::string escape = '\\' + excerpt(rest.substr(0, rest.starts_with('u') ? 5 : 1));
  if (read_code_unit(p, in.end) >= 0) {
    fail(in, p, Errc::syntax, "the escape " + escape + " is half of a surrogate pair");
  }
  fail(in, p, Errc::syntax, "invalid escape " + escape + "; a backslash is written \\\\");
}

void fail_utf8(Source& in, Pos p) {
  fail(in, p, Errc::syntax, "a string has " + describe_bad_bytes({p, in.end}));
}

void fail_limit(Source& in, Pos p, std::string_view what, std::size_t limit,
                std::string_view option) {
  fail(in, p, Errc::limit, limit_message(what, limit, option).text);
}

}  // namespace rebox::detail
