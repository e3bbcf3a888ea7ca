#include "tree/trees.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include <rebox/engine/detail/shape/leaf.hpp>

#include "json/numbers/numbers.hpp"
#include "tree/merge_patch.hpp"

namespace rebox::detail {

namespace json = boost::json;

Pos TreeParser::parse(Pos p, json::value& tree, const TreePath& path) const {
  switch (peek(in, p)) {
    case Token::null:
      tree.emplace_null();
      return skip_null(in, p);
    case Token::boolean:
      tree.emplace_bool() = advance(p, boolean_at(in, p));
      return p;
    case Token::number:
      return parse_number(p, tree, path);
    case Token::string:
      p = string_at(in, p);
      tree.emplace_string().assign(in.string.data(), in.string.size());
      return p;
    case Token::array:
      return parse_array(p, tree.emplace_array(), path);
    case Token::object:
      break;
  }
  return parse_object(p, tree.emplace_object(), path);
}

REBOX_NOINLINE Pos TreeParser::parse_number(Pos p, json::value& tree, const TreePath& path) const {
  const Pos start = p;
  const std::string_view text = number_at(in, p);
  if (text.find_first_of(".eE") == std::string_view::npos && text != "-0") {
    constexpr std::uint64_t sign_bit = std::uint64_t{1} << 63;
    const WholeNumber whole = to_whole_number(text);
    if (whole.fit == WholeNumber::Fit::exact && !(whole.negative && whole.magnitude > sign_bit)) {
      if (whole.negative || whole.magnitude < sign_bit) {
        tree = static_cast<std::int64_t>(whole.negative ? 0 - whole.magnitude : whole.magnitude);
      } else {
        tree = whole.magnitude;
      }
      return p;
    }
  }
  auto value = to_float<double>(text);
  if (notes != nullptr) {
    if (std::isinf(value)) value = std::copysign(std::numeric_limits<double>::max(), value);
    notes->note_number(notes->at(path), value, text);
  } else if (std::isinf(value)) {
    fail(in, start, Errc::range, "the number " + excerpt(text) + " is too large for a double");
  }
  tree = value;
  return p;
}

Pos TreeParser::parse_array(Pos p, json::array& elements, const TreePath& path) const {
  enter(in, p);
  for (bool first = true; next_element(in, p, first); first = false) {
    const TreePath element_path{&path, {}, elements.size()};
    p = parse(p, elements.emplace_back(nullptr), element_path);
  }
  return p;
}

Pos TreeParser::parse_object(Pos p, json::object& members, const TreePath& path) const {
  enter(in, p);
  Key key;
  for (bool first = true; next_member(in, p, first, key); first = false) {
    if (in.patch != nullptr && removes_entry(in, p)) {
      members.erase(key.text);
      continue;
    }
    const auto [member, fresh] = members.emplace(key.text, nullptr);
    if (notes != nullptr && (!fresh || notes->repeats(path) != nullptr))
      notes->note_member(notes->at(path), members, *member, fresh);
    p = parse(p, member->value(), {&path, member->key()});
  }
  return p;
}

Pos copy_value(Source& in, Pos p, Sink& out) {
  const Token token = peek(in, p);
  if (token == Token::null) {
    out.put({});
    return skip_null(in, p);
  }
  if (token == Token::boolean) {
    out.put(Datum::boolean(advance(p, boolean_at(in, p))));
  } else if (token == Token::number) {
    out.put(Datum::number_text(number_at(in, p)));
  } else if (token == Token::string) {
    p = string_at(in, p);
    out.put(Datum::string(in.string));
  } else if (out.open(token == Token::array ? Datum::array() : Datum::object())) {
    enter(in, p);
    Key key;
    for (bool first = true;
         !out.failed() &&
         (token == Token::array ? next_element(in, p, first) : next_member(in, p, first, key));
         first = false) {
      if (token == Token::object) out.key(key.text);
      p = copy_value(in, p, out);
    }
    out.close(token);
  }
  return p;
}

bool same_json(const json::value& a, const json::value& b) {
  if (a.is_number() && b.is_number()) {
    return a.to_number<long double>() == b.to_number<long double>();
  }
  if (a.is_array() && b.is_array()) {
    return std::ranges::equal(a.get_array(), b.get_array(), same_json);
  }
  if (!a.is_object() || !b.is_object()) return a == b;
  return a.get_object().size() == b.get_object().size() &&
         std::ranges::all_of(a.get_object(), [&b](const json::key_value_pair& member) {
           const json::value* const other = b.get_object().if_contains(member.key());
           return other != nullptr && same_json(member.value(), *other);
         });
}

namespace {

REBOX_NOINLINE Pos with_parsed_tree(Source& in, Pos p, const std::function<void(Pos)>& use) {
  json::value tree;
  TreeNotes notes;
  const Pos next = TreeParser{in, &notes}.parse(p, tree);
  TreeCursor cursor(in, tree, notes, p);
  try {
    use(cursor.root());
  } catch (Raised& failure) {
    failure.at = failure.at == cursor.root() ? p : nullptr;
    throw;
  } catch (const Abandoned&) {
    throw Abandoned{next};
  }
  return next;
}

}  // namespace

Pos with_tree(Source& in, Pos p, const std::function<void(Pos)>& use) {
  if (in.tree == nullptr) return with_parsed_tree(in, p, use);
  use(p);
  return p;
}

}  // namespace rebox::detail
