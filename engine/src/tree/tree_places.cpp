// The part of TreeSource that knows where a value lies: for paths, notes and patches.

#include "tree/tree_source.hpp"

namespace rebox::detail {

namespace json = boost::json;

TreeSource::Place& TreeSource::place_of(Pos p) {
  if (!places_) find_all_places();
  return places_->of[is_key(p) ? position(member_at(p).value()) : p];
}

void TreeSource::find_all_places() {
  places_ = std::make_unique<Places>();
  places_->of[root_].note = top_;
  for (std::vector<Pos> waiting{root_}; !waiting.empty();) {
    const Pos container = waiting.back();
    waiting.pop_back();
    find_places_in(container, &waiting);
  }
}

const TreeSource::Listing* TreeSource::find_places_in(Pos container, std::vector<Pos>* containers) {
  const json::value& value = value_at(container);
  const Place inside{.parent = container,
                     .is_in_array = value.is_array() || place_of(container).is_in_array,
                     .is_from_target = comes_from_target(container)};
  const auto add = [&](const json::value& item) -> Place& {
    if (containers != nullptr && item.is_structured()) containers->push_back(position(item));
    return places_->of[position(item)] = inside;
  };
  if (const json::array* const elements = value.if_array()) {
    for (std::size_t i = 0; i < elements->size(); ++i) add((*elements)[i]).index = i;
  }
  if (!value.is_object()) return nullptr;
  const Listing* const listing =
      notes_ != nullptr && notes_->has_repeats() ? list_repeats(container) : nullptr;
  if (listing == nullptr) {
    for (const json::key_value_pair& member : value.get_object())
      add(member.value()).member = &member;
    return nullptr;
  }
  for (const auto& [member, note] : *listing) {
    Place& place = add(member->value());
    place.member = member;
    place.note = note;
  }
  return listing;
}

/// A filter may have taken keys away since, and added others.
const TreeSource::Listing* TreeSource::list_repeats(Pos container) {
  const Repeats* const repeats = note_at(container).repeats.get();
  if (repeats == nullptr) return nullptr;
  const json::object& object = value_at(container).get_object();
  Listing& listing = places_->listings.emplace_front();
  std::vector<bool> listed(object.size());
  for (const Repeats::Occurrence& occurrence : repeats->occurrences) {
    const auto* const found = object.find(occurrence.key);
    if (found == object.end()) continue;
    listed[static_cast<std::size_t>(found - object.begin())] = true;
    listing.emplace_back(occurrence.replaced.has_value() ? &*occurrence.replaced : found,
                         occurrence.note);
  }
  for (std::size_t i = 0; i < object.size(); ++i) {
    if (!listed[i]) listing.emplace_back(object.begin() + i, nullptr);
  }
  return &listing;
}

Pos TreeSource::substitute(Pos p, json::value& value) {
  const Place& own = place_of(p);
  places_->of[position(value)] = {
      .parent = p, .is_in_array = own.is_in_array, .is_from_target = own.is_from_target};
  return position(value);
}

Note& TreeSource::note_at(Pos p) {
  if (p == root_) return *top_;
  Place& place = place_of(p);
  if (place.note != nullptr) return *place.note;
  Note& above = note_at(place.parent);
  place.note = &above;
  if (place.member != nullptr) place.note = &notes_->member(above, place.member->key());
  if (place.index.has_value()) place.note = &notes_->element(above, *place.index);
  return *place.note;
}

std::uint64_t TreeSource::identity(Pos p) {
  return is_draft ? reinterpret_cast<std::uintptr_t>(&note_at(p)) : static_cast<std::uint64_t>(p);
}

std::string TreeSource::path(Pos from, Pos to) {
  std::vector<const Place*> steps;
  for (; to != from && !failed(to); to = steps.back()->parent) steps.push_back(&place_of(to));
  std::string path;
  for (auto step = steps.rbegin(); step != steps.rend(); ++step) {
    if ((*step)->member != nullptr) path += pointer_step((*step)->member->key());
    if ((*step)->index.has_value()) path += '/' + std::to_string(*(*step)->index);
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
