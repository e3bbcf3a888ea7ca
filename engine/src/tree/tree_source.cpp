#include "tree/tree_source.hpp"

#include <cmath>

#include <rebox/engine/detail/text/base64.hpp>

#include "json/kernels/kernels.hpp"

namespace rebox::detail {

namespace json = boost::json;

namespace {

REBOX_COLD Pos fail_not_finite(Source& in, Pos p) {
  return in.fail(p, Errc::range, "NaN and infinity are not JSON numbers");
}

}  // namespace

TreeSource::TreeSource(Call& running, const json::value& root, TreeNotes* notes, Note* top)
    : Source(running, running.options), root_(position(root)), notes_(notes), top_(top) {
  is_tree = true;
  if (notes != nullptr && notes->has_repeats()) find_all_places();
}

TreeSource::TreeSource(Source& origin, json::value& root, TreeNotes& notes, Note& top,
                       const std::unordered_set<const Note*>* carried)
    : TreeSource(origin.call, root) {
  is_draft = true;
  is_carried = origin.is_carried;
  depth_left = origin.depth_left;
  notes_ = &notes;
  top_ = &top;
  carried_ = carried;
  if (notes.has_repeats()) find_all_places();
}

Token TreeSource::peek(Pos p) {
  using enum Token;
  // By boost::json::kind.
  static constexpr Token tokens[] = {null,   boolean,       number, number,
                                     number, Token::string, array,  object};
  return is_key(p) ? Token::string : tokens[static_cast<std::size_t>(value_at(p).kind())];
}

REBOX_COLD Pos TreeSource::fail_utf8(Pos p, std::string_view text) {
  return fail(p, Errc::syntax, "the string " + in_quotes(text) + " is not valid UTF-8");
}

REBOX_NOINLINE Pos TreeSource::read_string(Pos p, std::string_view text, Datum& datum) {
  datum = Datum::string(text);
  if (has_kinds()) [[unlikely]] {
    const Note& note = note_at(p);
    const bool is_bytes = note.bytes.has_value() && to_base64(*note.bytes) == text;
    datum = is_bytes ? Datum::bytes(*note.bytes) : datum.with(note.meaning);
  }
  return is_utf8(fastest_kernels(), text) ? p : fail_utf8(p, text);
}

REBOX_NOINLINE Pos TreeSource::restore_kind(Pos p, Datum& number) {
  const Note& note = note_at(p);
  const auto& noted = note.number;
  if (noted.has_value() && noted->second.kind() == number.kind() &&
      noted->second.as_unsigned() == number.as_unsigned()) {
    number = noted->first;
  }
  number = number.with(note.meaning);
  return p;
}

REBOX_NOINLINE Pos TreeSource::restore_key(Pos p, Datum& key) {
  if (key_meaning(p) != Datum::Meaning::bytes) return p;
  std::vector<std::byte>& bytes = places_->key_bytes;
  if (from_base64(key.text(), bytes) == nullptr)
    key = Datum::bytes({reinterpret_cast<const char*>(bytes.data()), bytes.size()});
  return p;
}

Pos TreeSource::read(Pos p, Datum& datum) {
  if (is_key(p)) {
    datum = Datum::string(member_at(p).key());
    return has_kinds() ? restore_key(p, datum) : p;
  }
  const json::value& value = value_at(p);
  switch (value.kind()) {
    case json::kind::null:
      datum = {};
      return p;
    case json::kind::bool_:
      datum = Datum::boolean(value.get_bool());
      return p;
    case json::kind::int64:
      datum = Datum::signed_integer(value.get_int64());
      return has_kinds() ? restore_kind(p, datum) : p;
    case json::kind::uint64:
      datum = Datum::unsigned_integer(value.get_uint64());
      return p;
    case json::kind::double_:
      datum = Datum::float64(value.get_double());
      if (!std::isfinite(value.get_double()) && (notes_ == nullptr || !notes_->allows_non_finite))
        return fail_not_finite(*this, p);
      return has_kinds() ? restore_kind(p, datum) : p;
    case json::kind::string:
      return read_string(p, value.get_string(), datum);
    default:
      datum = value.is_array() ? Datum::array() : Datum::object();
      return p;
  }
}

std::string_view TreeSource::spelling(Pos p, double value) {
  if (notes_ == nullptr) return {};
  const std::optional<std::string_view> known = notes_->spelling(value);
  return known.has_value() ? *known : notes_->spelling(note_at(p), value);
}

std::string_view TreeSource::letters(Pos p) {
  if (notes_ == nullptr || is_key(p)) return {};
  return notes_->letters(value_at(p), [&]() -> const Note* {
    // In an array whose size has changed, an index no longer tells which element this is.
    for (Pos at = p; !failed(place_of(at).parent); at = place_of(at).parent) {
      const Place& place = place_of(at);
      if (place.index.has_value() &&
          value_at(place.parent).get_array().size() != note_at(place.parent).size)
        return nullptr;
    }
    return &note_at(p);
  });
}

std::optional<Pos> TreeSource::read_row(Pos p, std::span<double> row) {
  const json::array* const elements = is_key(p) ? nullptr : value_at(p).if_array();
  if (elements == nullptr || elements->size() != row.size() || depth_left == 0) return std::nullopt;
  for (std::size_t i = 0; i < row.size(); ++i) {
    const double* const value = (*elements)[i].if_double();
    // A larger one may lose digits, or stand for a number that is too large.
    if (value == nullptr || !(std::abs(*value) < 0x1p53)) return std::nullopt;
    row[i] = *value;
  }
  return p;
}

Read<bool> TreeSource::next_element(Items& items, Pos /*p*/) {
  if (places_ && is_draft && items.count == 0) find_places_in(items.container);
  const json::array& elements = value_at(items.container).get_array();
  if (items.count != elements.size()) return {true, position(elements[items.count])};
  ++depth_left;
  return {false, items.container};
}

Read<bool> TreeSource::next_member(Items& items, Pos /*p*/, Key& key) {
  if (places_ && notes_ != nullptr && items.count == 0) {
    const Listing* const repeats = find_places_in(items.container);
    if (!items.wants_only_seen) items.state = reinterpret_cast<std::uintptr_t>(repeats);
  }
  const auto* const listing = reinterpret_cast<const Listing*>(items.state);
  const json::object& members = value_at(items.container).get_object();
  if (items.count == (listing != nullptr ? listing->size() : members.size())) {
    ++depth_left;
    return {false, items.container};
  }
  const json::key_value_pair& member =
      listing != nullptr ? *(*listing)[items.count].first : members.begin()[items.count];
  key = {member.key(), Pos{reinterpret_cast<std::uintptr_t>(&member) + 1}};
  if (!is_utf8(fastest_kernels(), key.text)) return {false, fail_utf8(key.at, key.text)};
  return {true, position(member.value())};
}

}  // namespace rebox::detail
