#include "tree/tree_cursor.hpp"

#include <charconv>
#include <cmath>
#include <vector>

#include "json/numbers/numbers.hpp"

namespace rebox::detail {

TreeCursor::TreeCursor(Source& in, boost::json::value& root, TreeNotes& notes, Pos anchor)
    : in_(in),
      notes_(notes),
      anchor_(anchor),
      nodes_{Node{{}, &root}},
      active_(in.tree, this),
      no_fast_paths_(in.fast_end, nullptr) {}

Pos TreeCursor::substitute(Pos p, boost::json::value& value) {
  Node other = node(p);
  other.value = &value;
  return add(other);
}

/// Whoever reads the object meets each repeat as they would in the text. A filter may have taken
/// keys away since, and added others.
const std::vector<TreeCursor::Member>* TreeCursor::list_repeats(const Node& object) {
  Repeats* const repeats = notes_.repeats(object);
  if (repeats == nullptr) return nullptr;
  boost::json::object& members = object.value->get_object();
  std::vector<Member>& listing = listings_.emplace_front();
  std::vector<bool> listed(members.size());
  for (Repeats::Occurrence& occurrence : repeats->occurrences) {
    auto* const found = members.find(occurrence.key);
    if (found == members.end()) continue;
    listed[static_cast<std::size_t>(found - members.begin())] = true;
    listing.push_back({occurrence.key,
                       occurrence.replaced.has_value() ? &*occurrence.replaced : &found->value(),
                       occurrence.note});
  }
  for (std::size_t i = 0; i < members.size(); ++i) {
    if (!listed[i]) listing.push_back({members.begin()[i].key(), &members.begin()[i].value()});
  }
  return &listing;
}

std::optional<TreeCursor::Member> TreeCursor::member(const Node& object, std::size_t index) {
  if (object.listing != nullptr) {
    return index < object.listing->size() ? std::optional((*object.listing)[index]) : std::nullopt;
  }
  boost::json::object& members = object.value->get_object();
  if (index >= members.size()) return std::nullopt;
  return Member{members.begin()[index].key(), &members.begin()[index].value()};
}

bool TreeCursor::next(Pos& p, bool first, Key* key) {
  const Node& parent = first ? node(p) : *node(p).container();
  const std::size_t index = first ? 0 : node(p).index + 1;
  if (key == nullptr) {
    if (boost::json::array& elements = parent.value->get_array(); index < elements.size()) {
      p = add({{&parent, {}, index}, &elements[index]});
      return true;
    }
  } else {
    if (first) parent.listing = list_repeats(parent);
    if (const std::optional<Member> entry = member(parent, index)) {
      key->at = add({{&parent, entry->key, index}});
      key->text = string_text(key->at);
      p = add({{&parent, entry->key, index, entry->note}, entry->value});
      return true;
    }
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
  if (const std::string_view text = notes_.spelling(node(p), value); !text.empty()) {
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
  std::vector<const TreePath*> nodes;
  for (const TreePath* at = &node(p); at->parent != nullptr; at = at->parent) nodes.push_back(at);
  std::string path;
  for (auto at = nodes.rbegin(); at != nodes.rend(); ++at) {
    const bool in_object = (*at)->key.data() != nullptr;
    path += in_object ? pointer_step((*at)->key) : '/' + std::to_string((*at)->index);
  }
  return path;
}

}  // namespace rebox::detail
