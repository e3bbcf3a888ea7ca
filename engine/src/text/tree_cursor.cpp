#include "text/tree_cursor.hpp"

#include <charconv>
#include <cmath>
#include <vector>

#include "text/numbers.hpp"

namespace rebox::detail {

TreeCursor::TreeCursor(Source& in, boost::json::value& root, const TreeNotes& notes, Pos anchor)
    : in_(in),
      notes_(notes),
      anchor_(anchor),
      nodes_{Node{&root, nullptr, 0, root_path(in, anchor), {}}},
      active_(in.tree, this),
      no_fast_paths_(in.fast_end, nullptr) {}

std::uint64_t TreeCursor::root_path(const Source& in, Pos anchor) noexcept {
  return extend_path(0, anchor == nullptr ? 0 : static_cast<std::uint64_t>(anchor - in.begin));
}

Pos TreeCursor::substitute(Pos p, boost::json::value& value) {
  Node other = node(p);
  other.value = &value;
  return add(other);
}

/// After its members, an object that had a key twice shows that key again, so that whoever reads
/// it finds the duplicate as they would in the text.
const boost::json::key_value_pair* TreeCursor::member(const Node& object, std::size_t index) const {
  const boost::json::object& members = object.value->get_object();
  if (index < members.size()) return members.begin() + index;
  const auto repeated = notes_.repeated_keys.find(object.path);
  if (index > members.size() || repeated == notes_.repeated_keys.end()) return nullptr;
  const auto* const found = members.find(repeated->second);
  return found != members.end() ? found : nullptr;
}

bool TreeCursor::next(Pos& p, bool first, Key* key) {
  const Node& parent = first ? node(p) : *node(p).parent;
  const std::size_t index = first ? 0 : node(p).index + 1;
  if (key == nullptr) {
    if (boost::json::array& elements = parent.value->get_array(); index < elements.size()) {
      p = add({&elements[index], &parent, index, extend_path(parent.path, index), {}});
      return true;
    }
  } else if (const auto* const entry = member(parent, index)) {
    const std::string_view name(entry->key_c_str(), entry->key().size());
    const std::uint64_t path = extend_path(parent.path, name);
    key->at = add({nullptr, &parent, index, ~path, name});
    key->text = string_text(key->at);
    p = add({const_cast<boost::json::value*>(&entry->value()), &parent, index, path, name});
    return true;
  }
  p = position(parent);
  ++in_.depth_left;
  return false;
}

std::string_view TreeCursor::number_text(Pos p) {
  const boost::json::value& number = value_at(p);
  char* const end = std::end(digits_);
  if (number.is_int64()) return {digits_, std::to_chars(digits_, end, number.get_int64()).ptr};
  if (number.is_uint64()) return {digits_, std::to_chars(digits_, end, number.get_uint64()).ptr};
  const double value = number.get_double();
  if (const std::string_view text = notes_.spelling(node(p).path, value); !text.empty()) {
    return text;
  }
  if (!std::isfinite(value)) fail(in_, p, Errc::range, "NaN and infinity are not JSON numbers");
  // Here the shortest digits would give an integer type another value than the double has.
  if (std::abs(value) >= 0x1p53 && std::abs(value) <= 0x1p64) {
    return {digits_, std::to_chars(digits_, end, value, std::chars_format::fixed, 1).ptr};
  }
  return {digits_, put_float(digits_, value, true)};
}

std::string_view TreeCursor::string_text(Pos p) {
  std::string_view text = node(p).key;
  if (const boost::json::value* const value = node(p).value) {
    text = {value->get_string().data(), value->get_string().size()};
  }
  if (!in_.kernels.valid_utf8(text.data(), text.size(), false)) {
    fail(in_, p, Errc::syntax, "the string " + in_quotes(text) + " is not valid UTF-8");
  }
  return text;
}

Token TreeCursor::peek(Pos p) noexcept {
  const boost::json::value* const value = node(p).value;
  if (value == nullptr || value->is_string()) return Token::string;
  if (value->is_number()) return Token::number;
  if (value->is_object()) return Token::object;
  if (value->is_array()) return Token::array;
  return value->is_bool() ? Token::boolean : Token::null;
}

std::string TreeCursor::path_of(Pos p) {
  std::vector<const Node*> nodes;
  for (const Node* at = &node(p); at->parent != nullptr; at = at->parent) nodes.push_back(at);
  std::string path;
  for (auto at = nodes.rbegin(); at != nodes.rend(); ++at) {
    const bool in_object = (*at)->key.data() != nullptr;
    path += in_object ? pointer_step((*at)->key) : '/' + std::to_string((*at)->index);
  }
  return path;
}

}  // namespace rebox::detail
