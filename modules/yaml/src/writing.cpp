// Writes YAML in block style. Whatever a reader of YAML 1.1 or 1.2 could take for anything but a
// string stands in quotes.

#include <algorithm>
#include <cmath>
#include <utility>

#include <rebox/engine/detail/text/base64.hpp>

#include "quoted_text.hpp"
#include "yaml_format.hpp"

namespace rebox::detail {
namespace {

bool is_printable(std::string_view text, bool allows_lines) {
  for (; !text.empty(); text.remove_prefix(1)) {
    if (unprintable_at(text).size != 0 && !(allows_lines && text.front() == '\n')) return false;
  }
  return true;
}

bool is_reserved_word(std::string_view text) {
  static constexpr std::string_view words[] = {"y",   "n",    "yes",   "no",  "on",
                                               "off", "true", "false", "null"};
  return std::ranges::any_of(words, [text](std::string_view word) {
    return std::ranges::equal(text, word, [](char c, char lower) { return (c | 0x20) == lower; });
  });
}

bool can_be_plain(std::string_view text) {
  if (text.empty()) return false;
  const auto first = static_cast<unsigned char>(text.front());
  const bool is_letter = (first | 0x20) >= 'a' && (first | 0x20) <= 'z';
  return (is_letter || first == '/' || first >= 0x80) && text.back() != ' ' && text.back() != ':' &&
         text.find(": ") == std::string_view::npos && text.find(" #") == std::string_view::npos &&
         !is_reserved_word(text) && is_printable(text, false);
}

/// Lines with no space at either end, which an editor might take away, and at most one line end
/// after the last.
bool can_be_literal(std::string_view text) {
  return text.find('\n') != std::string_view::npos && text.front() != '\n' && text.front() != ' ' &&
         text.back() != ' ' && text.find(" \n") == std::string_view::npos &&
         !text.ends_with("\n\n") && is_printable(text, true);
}

/// YAML 1.1 wants a point in a float, and a sign in its exponent.
void append_number(std::string& out, const Datum& number) {
  if (number.kind() == Datum::Kind::float64 && !std::isfinite(number.as_double())) {
    out += std::isnan(number.as_double()) ? ".nan" : number.as_double() < 0 ? "-.inf" : ".inf";
    return;
  }
  std::string text = number_text_of(number);
  if (const std::size_t marker = text.find_first_of("eE"); marker != std::string::npos) {
    if (text[marker + 1] != '-' && text[marker + 1] != '+') text.insert(marker + 1, 1, '+');
    if (text.find('.') == std::string::npos) text.insert(marker, ".0");
  }
  out += text;
}

class BlockWriter {
 public:
  explicit BlockWriter(std::string& out) noexcept : out_(out) {}

  /// The first line has been started, and further ones are to be indented so far.
  void write(const Node& node, std::size_t indent) {
    if (!has_items(node)) return write_scalar(node.datum(), indent);
    const bool is_mapping = node.datum().kind() == Datum::Kind::object;
    bool is_first = true;
    for (const Node item : node) {
      if (!std::exchange(is_first, false)) out_.append(indent, ' ');
      is_mapping ? write_key(item, indent) : out_.push_back('-');
      if (is_mapping && has_items(item)) {
        out_.append("\n").append(indent + step, ' ');
      } else {
        out_ += ' ';
      }
      write(item, indent + step);
    }
  }

 private:
  static constexpr std::size_t step = 2;

  static bool has_items(const Node& node) {
    return node.datum().token() >= Token::array && node.datum().size() != 0;
  }

  void write_key(const Node& member, std::size_t indent) {
    // A key on the line of its value has at most 1024 characters.
    constexpr std::size_t longest = 1000;
    const std::size_t start = out_.size();
    if (member.key_meaning() == Datum::Meaning::integer || can_be_plain(member.key())) {
      out_ += member.key();
    } else {
      append_quoted(out_, member.key());
    }
    if (out_.size() - start > longest) out_.insert(start, "? ").append("\n").append(indent, ' ');
    out_ += ':';
  }

  void write_literal(std::string_view text, std::size_t indent) {
    out_ += text.back() == '\n' ? "|" : "|-";
    while (!text.empty()) {
      const std::string_view line = text.substr(0, text.find('\n'));
      out_.append("\n").append(line.empty() ? 0 : std::max(indent, step), ' ').append(line);
      text.remove_prefix(std::min(line.size() + 1, text.size()));
    }
  }

  void write_scalar(const Datum& datum, std::size_t indent) {
    if (datum.kind() == Datum::Kind::bytes) {
      out_ += datum.size() != 0 ? "!!binary " + to_base64(datum.text()) : "!!binary \"\"";
    } else if (datum.token() == Token::number) {
      append_number(out_, datum);
    } else if (datum.token() == Token::boolean) {
      out_ += datum.as_bool() ? "true" : "false";
    } else if (datum.token() != Token::string) {
      out_ += datum.token() == Token::null ? "null" : datum.token() == Token::array ? "[]" : "{}";
    } else if (can_be_plain(datum.text())) {
      out_ += datum.text();
    } else if (can_be_literal(datum.text())) {
      write_literal(datum.text(), indent);
    } else {
      append_quoted(out_, datum.text());
    }
    out_ += '\n';
  }

  std::string& out_;
};

}  // namespace

void write_yaml(const Node& root, std::string& out) { BlockWriter(out).write(root, 0); }

}  // namespace rebox::detail
