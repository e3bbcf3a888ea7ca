#include "tree/tree_notes.hpp"

#include <bit>
#include <utility>

namespace rebox::detail {
namespace {

Note*& link_from(Note& parent, const TreePath& step) {
  if (step.key.data() != nullptr) return parent.members[std::string(step.key)];
  if (parent.elements.size() <= step.index) parent.elements.resize(step.index + 1);
  return parent.elements[step.index];
}

}  // namespace

Note& TreeNotes::at(const TreePath& path) {
  if (path.note != nullptr) return *path.note;
  if (path.parent == nullptr) return notes_.front();
  Note*& link = link_from(at(*path.parent), path);
  if (link == nullptr) link = &notes_.emplace_back();
  return *(path.note = link);
}

void TreeNotes::note_number(const TreePath& path, double value, std::string_view text) {
  Note& note = at(path);
  if (!note.spelling.empty()) return;
  note.spelling = text;
  note.bits = std::bit_cast<std::uint64_t>(value);
  const auto [entry, fresh] = spellings_.try_emplace(note.bits, note.spelling);
  if (!fresh && entry->second != text) entry->second = {};
}

std::string_view TreeNotes::spelling(const TreePath& path, double value) {
  if (spellings_.empty()) return {};
  const auto bits = std::bit_cast<std::uint64_t>(value);
  if (const Note& note = at(path); !note.spelling.empty() && note.bits == bits) {
    return note.spelling;
  }
  const auto found = spellings_.find(bits);
  return found != spellings_.end() ? found->second : std::string_view();
}

void TreeNotes::note_member(const TreePath& path, boost::json::object& object,
                            boost::json::key_value_pair& member, bool fresh) {
  if (fresh && repeats(path) == nullptr) return;
  has_repeats_ = true;
  Note& note = at(path);
  if (!note.repeats) note.repeats = std::make_unique<Repeats>();
  auto& [occurrences, latest] = *note.repeats;
  const auto occur = [&all = occurrences](const boost::json::key_value_pair& named) {
    all.push_back({named.key()});
    return all.size() - 1;
  };
  while (latest.size() < object.size()) latest.push_back(occur(object.begin()[latest.size()]));
  if (fresh) return;

  std::size_t& last = latest[static_cast<std::size_t>(&member - object.begin())];
  Repeats::Occurrence& earlier = occurrences[std::exchange(last, occur(member))];
  earlier.replaced = std::move(member.value());
  earlier.note = &at({&path, member.key()});
  note.members.erase(earlier.key);
}

}  // namespace rebox::detail
