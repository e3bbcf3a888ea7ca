#include "tree/tree_reading.hpp"

#include <algorithm>
#include <cmath>

#include "format/copy.hpp"
#include "tree/json_parser.hpp"
#include "tree/tree_sink.hpp"

namespace rebox::detail {

namespace json = boost::json;

namespace {

Pos copy_into(Source& in, Pos p, TreeSink&& out) {
  const Pos past = copy_value(in, p, out);
  if (out.failed()) in.call.failure().at = p;
  return past;
}

std::size_t count_members(const json::value& tree) {
  std::size_t count = 0;
  if (const json::array* const elements = tree.if_array()) {
    for (const json::value& element : *elements)
      count += element.is_structured() ? count_members(element) : 0;
  } else if (const json::object* const members = tree.if_object()) {
    for (const auto& member : *members)
      count += 1 + (member.value().is_structured() ? count_members(member.value()) : 0);
  }
  return count;
}

}  // namespace

Pos read_tree(Source& in, Pos p, json::value& tree) {
  if (in.is_fast(p)) return parse_json(json_of(in), p, tree, nullptr).next;
  return copy_into(in, p, TreeSink(in.call, tree, Rounding::allowed));
}

Pos Draft::read(Source& origin, Pos p) {
  if (!origin.is_fast(p)) {
    if (!origin.is_tree) return read_with_notes(origin, p);
    tree = TreeSource::value_at(p);
    return p;
  }
  const auto [members, past] = parse_json(json_of(origin), p, tree, &notes);
  if (failed(past) || tree.is_primitive()) return past;
  if (members != 0 && members != count_members(tree)) {
    tree = nullptr;  // a key is repeated
    return read_with_notes(origin, p);
  }
  notes.take_places = [this, &origin, p] {
    json::value again;
    copy_into(origin, p,
              TreeSink(origin.call, TreeSink::Purpose::draft, true, again, notes, notes.root()));
  };
  return past;
}

Pos Draft::read_with_notes(Source& origin, Pos p) {
  return copy_into(
      origin, p, TreeSink(origin.call, TreeSink::Purpose::draft, true, tree, notes, notes.root()));
}

bool same_json(const json::value& a, const json::value& b) {
  if (a.is_number() && b.is_number() && a.is_double() != b.is_double()) {
    // Not every long double holds a 64-bit integer, so the double is converted.
    const double real = (a.is_double() ? a : b).get_double();
    const json::value& integer = a.is_double() ? b : a;
    if (real != std::trunc(real) || real < -0x1p63 || real >= 0x1p64) return false;
    return real < 0 ? integer == static_cast<std::int64_t>(real)
                    : integer == static_cast<std::uint64_t>(real);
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

}  // namespace rebox::detail
