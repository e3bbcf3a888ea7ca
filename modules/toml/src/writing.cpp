// Writes TOML: in each table the plain values first, then the tables and the arrays of tables.

#include <toml++/toml.h>

#include <algorithm>
#include <cmath>
#include <unordered_set>
#include <utility>

#include <rebox/engine/detail/text/base64.hpp>

#include "quoted_text.hpp"
#include "toml_format.hpp"

namespace rebox::detail {
namespace {

/// What toml++ reads a word as.
::toml::node_type type_of(std::string_view word) {
  try {
    return ::toml::parse("v=" + std::string(word))["v"].type();
  } catch (const ::toml::parse_error&) {
    return ::toml::node_type::none;
  }
}

bool is_time(const Datum& string) {
  using enum Datum::Meaning;
  const Datum::Meaning meaning = string.meaning();
  return (meaning == timestamp || meaning == local_timestamp || meaning == date ||
          meaning == time_of_day) &&
         string.text().find_first_not_of("0123456789-:.+TZ") == std::string_view::npos &&
         type_of(string.text()) >= ::toml::node_type::date;
}

bool is_table(const Node& node) { return node.datum().kind() == Datum::Kind::object; }

bool is_array_of_tables(const Node& node) {
  return node.datum().kind() == Datum::Kind::array && node.datum().size() != 0 &&
         std::ranges::all_of(node, is_table);
}

bool has_header(const Node& node) { return is_table(node) || is_array_of_tables(node); }

void append_key(std::string& out, std::string_view key) {
  const auto is_bare = [](char c) {
    return ((c | 0x20) >= 'a' && (c | 0x20) <= 'z') || (c >= '0' && c <= '9') || c == '_' ||
           c == '-';
  };
  if (key.empty() || !std::ranges::all_of(key, is_bare)) return append_quoted(out, key);
  out += key;
}

/// Only raw JSON or a serializer can repeat one.
void require_distinct_keys(const Node& table) {
  std::unordered_set<std::string_view> keys;
  for (const Node member : table) {
    if (!keys.insert(member.key()).second) member.fail("TOML cannot hold a key twice");
  }
}

void append_number(std::string& out, const Node& node) {
  const Datum number = node.datum();
  if (number.kind() == Datum::Kind::float64 && !std::isfinite(number.as_double())) {
    out += std::isnan(number.as_double()) ? "nan" : number.as_double() < 0 ? "-inf" : "inf";
    return;
  }
  const std::string text = number_text_of(number);
  if ((number.kind() == Datum::Kind::unsigned_integer && number.as_signed() < 0) ||
      (number.kind() == Datum::Kind::number_text && type_of(text) == ::toml::node_type::none)) {
    node.fail("TOML cannot hold the number " + text.substr(0, 40) +
              (text.size() > 40 ? "..." : "") +
              "; write it as text, as the converter as_string() does");
  }
  out += text;
}

void append_inline(std::string& out, const Node& node, std::size_t depth) {
  if (depth > TOML_MAX_NESTED_VALUES)
    node.fail("TOML is not read with more than " + std::to_string(TOML_MAX_NESTED_VALUES) +
                  " values inside one another",
              Errc::limit);
  const Datum datum = node.datum();
  if (datum.token() == Token::null)
    node.fail("TOML has no null, and this one would not read back if it were left out");
  if (datum.token() == Token::boolean) out += datum.as_bool() ? "true" : "false";
  if (datum.token() == Token::number) append_number(out, node);
  if (datum.kind() == Datum::Kind::bytes) append_quoted(out, to_base64(datum.text()));
  if (datum.kind() == Datum::Kind::string) {
    if (!is_time(datum)) return append_quoted(out, datum.text());
    out += datum.text();
  }
  if (datum.token() < Token::array) return;
  if (is_table(node)) require_distinct_keys(node);
  const char* separator = "";
  out += is_table(node) ? '{' : '[';
  for (const Node item : node) {
    out += std::exchange(separator, ", ");
    if (is_table(node)) {
      append_key(out, item.key());
      out += " = ";
    }
    append_inline(out, item, depth + 1);
  }
  out += is_table(node) ? '}' : ']';
}

void append_header(std::string& out, std::string_view path, std::size_t brackets) {
  if (!out.empty()) out += '\n';
  out.append(brackets, '[').append(path).append(brackets, ']') += '\n';
}

/// `path` is the table's own, and is as it was at the end.
void append_table(std::string& out, const Node& table, std::string& path) {
  require_distinct_keys(table);
  for (const Node member : table) {
    if (has_header(member)) continue;
    append_key(out, member.key());
    append_inline(out += " = ", member, 1);
    out += '\n';
  }
  const std::size_t own_size = path.size();
  for (const Node member : table) {
    if (!has_header(member)) continue;
    append_key(own_size != 0 ? path += '.' : path, member.key());
    if (is_table(member)) {
      // The headers of the tables in it make it too.
      if (member.datum().size() == 0 || !std::ranges::all_of(member, has_header))
        append_header(out, path, 1);
      append_table(out, member, path);
    } else {
      for (const Node element : member) {
        append_header(out, path, 2);
        append_table(out, element, path);
      }
    }
    path.resize(own_size);
  }
}

}  // namespace

void write_toml(const Node& root, std::string& out) {
  if (!is_table(root)) root.fail("a TOML document is a table, so only a class or a map can be one");
  std::string path;
  append_table(out, root, path);
}

}  // namespace rebox::detail
