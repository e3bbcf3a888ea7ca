#include "tree/tree_notes.hpp"

#include <bit>
#include <utility>

namespace rebox::detail {
namespace {

/// Empty unless it is a number or a bool.
std::string scalar_key(const boost::json::value& scalar) {
  if (scalar.is_bool()) return scalar.get_bool() ? "true" : "false";
  if (scalar.is_int64()) return std::to_string(scalar.get_int64());
  if (scalar.is_uint64()) return std::to_string(scalar.get_uint64());
  return scalar.is_double()
             ? 'd' + std::to_string(std::bit_cast<std::uint64_t>(scalar.get_double()))
             : "";
}

}  // namespace

Note& TreeNotes::member(Note& object, std::string_view key) {
  Note*& link = object.members[std::string(key)];
  if (link == nullptr) link = &notes_.emplace_front();
  return *link;
}

Note& TreeNotes::element(Note& array, std::size_t index) {
  if (array.elements.size() <= index) array.elements.resize(index + 1);
  Note*& link = array.elements[index];
  if (link == nullptr) link = &notes_.emplace_front();
  return *link;
}

Message too_large_message(std::string_view number) {
  return Message("the number " + excerpt(number) + " is too large") + Aside{" for a double"};
}

void TreeNotes::note_number(Note& note, double value, std::string_view text, bool is_of_target) {
  if (note.spelling == text || (!note.spelling.empty() && !note.is_of_target)) return;
  note.is_of_target = is_of_target;
  note.spelling = texts_.emplace_front(text);
  note.bits = std::bit_cast<std::uint64_t>(value);
  add_number(value, note.spelling);
}

std::optional<std::string_view> TreeNotes::spelling(double value) {
  if (!has_spellings_) return "";
  for (const auto& [number, text] : std::exchange(numbers_, {})) {
    const auto entry = spellings_.try_emplace(std::bit_cast<std::uint64_t>(number), text).first;
    if (entry->second != text) entry->second.reset();
  }
  const auto found = spellings_.find(std::bit_cast<std::uint64_t>(value));
  return found != spellings_.end() ? found->second : "";
}

std::string_view TreeNotes::spelling(const Note& note, double value) {
  if (take_places) std::exchange(take_places, nullptr)();
  return note.bits == std::bit_cast<std::uint64_t>(value) ? note.spelling : "";
}

void TreeNotes::note_letters(Note& note, const boost::json::value& scalar,
                             std::string_view letters) {
  if (!letters_) letters_ = std::make_unique<Letters>();
  note.plain = &letters_->plains.emplace_front(scalar_key(scalar), letters);
  std::string_view& known =
      letters_->by_key.try_emplace(note.plain->first, note.plain->second).first->second;
  if (known != letters) known = {};
}

std::string_view TreeNotes::letters(const boost::json::value& scalar,
                                    const std::function<const Note*()>& place) const {
  if (!letters_) return {};
  const auto known = letters_->by_key.find(scalar_key(scalar));
  if (known == letters_->by_key.end()) return {};
  if (!known->second.empty()) return known->second;
  const Note* const note = place();
  const bool has_stayed =
      note != nullptr && note->plain != nullptr && note->plain->first == known->first;
  return has_stayed ? std::string_view(note->plain->second) : "";
}

void TreeNotes::note_member(Note& note, boost::json::object& object,
                            boost::json::key_value_pair& named, bool fresh) {
  has_repeats_ = true;
  if (!note.repeats) note.repeats = std::make_unique<Repeats>();
  auto& [occurrences, latest] = *note.repeats;
  const auto occur = [&all = occurrences](const boost::json::key_value_pair& pair) {
    all.push_back({pair.key()});
    return all.size() - 1;
  };
  while (latest.size() < object.size()) latest.push_back(occur(object.begin()[latest.size()]));
  if (fresh) return;

  std::size_t& last = latest[static_cast<std::size_t>(&named - object.begin())];
  Repeats::Occurrence& earlier = occurrences[std::exchange(last, occur(named))];
  earlier.replaced.emplace(named.key(), std::move(named.value()));
  earlier.note = &member(note, named.key());
  note.members.erase(earlier.key);
}

}  // namespace rebox::detail
