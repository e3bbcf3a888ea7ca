#include "text/tree_notes.hpp"

namespace rebox::detail {

void TreeNotes::note_number(std::uint64_t path, double value, std::string_view text) {
  const auto bits = std::bit_cast<std::uint64_t>(value);
  std::string& kept = by_place_[extend_path(path, bits)];
  if (!kept.empty() && kept != text) by_value_[bits] = {};
  if (kept != text) kept = text;
  const auto [entry, fresh] = by_value_.try_emplace(bits, kept);
  if (!fresh && entry->second != text) entry->second = {};
}

std::string_view TreeNotes::spelling(std::uint64_t path, double value) const {
  const auto bits = std::bit_cast<std::uint64_t>(value);
  if (const auto found = by_place_.find(extend_path(path, bits)); found != by_place_.end()) {
    return found->second;
  }
  const auto found = by_value_.find(bits);
  return found != by_value_.end() ? found->second : std::string_view();
}

}  // namespace rebox::detail
