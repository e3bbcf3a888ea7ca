#include "tree/tree_source.hpp"

#include <cmath>
#include <limits>

namespace rebox::detail {

namespace json = boost::json;

// Only a draft is ever changed.
TreeSource::TreeSource(Call& running, const json::value& root, TreeNotes* notes, Note* top)
    : Source(running, running.options), notes_(notes) {
  levels_.push_back({.parent = nowhere,
                     .values = const_cast<json::value*>(&root),
                     .note = top,
                     .is_substitute = true});
}

TreeSource::TreeSource(Source& origin, json::value& root, TreeNotes& notes, Note& top)
    : TreeSource(origin.call, root, &notes, &top) {
  is_draft = true;
  is_carried = origin.is_carried;
  depth_left = origin.depth_left;
}

Token TreeSource::peek(Pos p) {
  using enum Token;
  // By boost::json::kind.
  static constexpr Token tokens[] = {null,   boolean,       number, number,
                                     number, Token::string, array,  object};
  return is_key(p) ? Token::string : tokens[static_cast<std::size_t>(value_at(p).kind())];
}

REBOX_INLINE Pos TreeSource::check_utf8(Pos p, std::string_view text) {
  if (is_utf8(kernels_, text)) return p;
  return fail(p, Errc::syntax, [shown = Opening(text)] {
    return Message("the string " + in_quotes(shown.view()) + " is not valid UTF-8");
  });
}

Pos TreeSource::read(Pos p, Datum& datum) {
  if (is_key(p)) {
    datum = Datum::string(member_at(p).key);
    return p;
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
      return p;
    case json::kind::uint64:
      datum = Datum::unsigned_integer(value.get_uint64());
      return p;
    case json::kind::double_:
      if (!std::isfinite(value.get_double()))
        return fail(p, Errc::range, "NaN and infinity are not JSON numbers");
      datum = Datum::float64(value.get_double());
      return p;
    case json::kind::string:
      datum = Datum::string(value.get_string());
      return check_utf8(p, datum.text());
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

REBOX_NOINLINE std::uint64_t TreeSource::add_level(Pos container) {
  json::value& value = value_at(container);
  Level level{.parent = container,
              .is_in_array = value.is_array() || level_of(container).is_in_array,
              .is_from_target = comes_from_target(container)};
  if (json::array* const elements = value.if_array()) {
    level.values = elements->data();
    level.size = elements->size();
  } else {
    level.members = value.get_object().begin();
    level.size = value.get_object().size();
    if (notes_ != nullptr && notes_->has_repeats()) list_repeats(level, value.get_object());
  }
  levels_.push_back(level);
  return std::uint64_t{levels_.size() - 1} << 32;
}

/// Whoever reads the object meets each repeat as they would in the origin. A filter may have taken
/// keys away since, and added others.
void TreeSource::list_repeats(Level& level, json::object& object) {
  Repeats* const repeats = note_at(level.parent).repeats.get();
  if (repeats == nullptr) return;
  std::vector<Member>& listing = listings_.emplace_front();
  std::vector<bool> listed(object.size());
  for (Repeats::Occurrence& occurrence : repeats->occurrences) {
    auto* const found = object.find(occurrence.key);
    if (found == object.end()) continue;
    listed[static_cast<std::size_t>(found - object.begin())] = true;
    listing.push_back({occurrence.key,
                       occurrence.replaced.has_value() ? &*occurrence.replaced : &found->value(),
                       occurrence.note});
  }
  for (std::size_t i = 0; i < object.size(); ++i) {
    if (!listed[i]) listing.push_back({object.begin()[i].key(), &object.begin()[i].value()});
  }
  level.members = nullptr;
  level.listing = listing.data();
  level.size = listing.size();
}

Read<bool> TreeSource::next_element(Items& items, Pos /*p*/) {
  if (items.count == 0) items.state = add_level(items.container);
  if (items.count != level_of(Pos{items.state}).size)
    return {true, Pos{items.state + 2 * items.count}};
  ++depth_left;
  return {false, items.container};
}

Read<bool> TreeSource::next_member(Items& items, Pos p, Key& key) {
  const Read<bool> step = next_element(items, p);
  if (!step.value) return step;
  key = {member_at(step.next).key, Pos{static_cast<std::uint64_t>(step.next) + 1}};
  return failed(check_utf8(key.at, key.text)) ? Read<bool>{false, nowhere} : step;
}

Pos TreeSource::substitute(Pos p, json::value& value) {
  levels_.push_back({.parent = p,
                     .values = &value,
                     .is_substitute = true,
                     .is_in_array = level_of(p).is_in_array,
                     .is_from_target = level_of(p).is_from_target});
  return Pos{std::uint64_t{levels_.size() - 1} << 32};
}

Note& TreeSource::note_at(Pos p) {
  auto& level = const_cast<Level&>(level_of(p));
  if (level.note == nullptr) level.note = &note_at(level.parent);
  if (level.is_substitute) return *level.note;
  if (level.values != nullptr) return notes_->element(*level.note, index_of(p));
  const Member member = member_at(p);
  return member.note != nullptr ? *member.note : notes_->member(*level.note, member.key);
}

std::uint64_t TreeSource::identity(Pos p) {
  const void* const place = is_draft ? static_cast<const void*>(&note_at(p)) : &value_at(p);
  return reinterpret_cast<std::uintptr_t>(place);
}

std::string TreeSource::path(Pos from, Pos to) {
  std::vector<Pos> steps;
  for (; to != from && !failed(to); to = level_of(to).parent) {
    if (!level_of(to).is_substitute) steps.push_back(to);
  }
  std::string path;
  for (auto step = steps.rbegin(); step != steps.rend(); ++step) {
    path += level_of(*step).values != nullptr ? '/' + std::to_string(index_of(*step))
                                              : pointer_step(member_at(*step).key);
  }
  return path;
}

void TreeSource::pin(Failure& failure, Pos p, Pos same) {
  if (failed(failure.at) || !failure.is_error()) return;
  const std::string between = path(p, std::exchange(failure.at, same));
  if (!between.empty()) failure.kind = Failure::Kind::error;
  failure.below.insert(0, between);
}

void TreeSource::hand_back(Pos at, Pos past, std::size_t first_finding) {
  const auto move_over = [&](Failure& failure) {
    pin(failure);
    if (!failed(failure.at)) failure.at = failure.is_error() ? at : past;
  };
  if (!failed(past)) move_over(call.failure());
  std::vector<Failure>* const findings = call.attempt.findings;
  for (std::size_t i = first_finding; findings != nullptr && i < findings->size(); ++i) {
    move_over((*findings)[i]);
  }
}

}  // namespace rebox::detail
