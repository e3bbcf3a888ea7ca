#include "core/names.hpp"

#include <algorithm>
#include <numeric>

#include "core/failure.hpp"

namespace rebox::detail {
namespace {

char fold_case(char c) noexcept { return c >= 'A' && c <= 'Z' ? static_cast<char>(c | 0x20) : c; }

/// Insertions, deletions, replacements and swaps of neighbours; case is free.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), std::size_t{0});
  std::vector<std::size_t> above = row;
  std::vector<std::size_t> two_above = row;
  const auto same = [&](std::size_t i, std::size_t j) {
    return fold_case(a[i - 1]) == fold_case(b[j - 1]);
  };
  for (std::size_t i = 1; i <= a.size(); ++i) {
    two_above.swap(above);
    above.swap(row);
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      row[j] = std::min({above[j] + 1, row[j - 1] + 1, above[j - 1] + (same(i, j) ? 0 : 1)});
      if (i > 1 && j > 1 && same(i, j - 1) && same(i - 1, j)) {
        row[j] = std::min(row[j], two_above[j - 2] + 1);
      }
    }
  }
  return row.back();
}

}  // namespace

bool equal_ignoring_case(std::string_view a, std::string_view b) noexcept {
  return std::ranges::equal(a, b, {}, fold_case, fold_case);
}

std::string list_of(std::span<const std::string> items) {
  constexpr std::size_t most = 24;
  std::string list;
  for (std::size_t i = 0; i < items.size(); ++i) {
    if (i == most) return list + " or " + std::to_string(items.size() - most) + " others";
    if (i > 0) list += i + 1 == items.size() ? " or " : ", ";
    list += items[i];
  }
  return list;
}

std::size_t Names::FoldedHash::operator()(std::string_view name) const noexcept {
  std::size_t hash = 0;
  for (const char c : name) hash = hash * 131 + static_cast<unsigned char>(fold_case(c));
  return hash;
}

bool Names::add(const std::string& name, std::size_t index) {
  sketches_.set(sketch(name));
  if (!exact_.emplace(name, index).second) return false;
  folded_.emplace(name, index);
  in_order_->push_back(name);
  return true;
}

std::optional<std::size_t> Names::find(std::string_view name, bool ignore_case) const {
  if (!ignore_case && !sketches_[sketch(name)]) return std::nullopt;
  if (const auto found = exact_.find(name); found != exact_.end()) return found->second;
  if (ignore_case) {
    if (const auto found = folded_.find(name); found != folded_.end()) return found->second;
  }
  return std::nullopt;
}

const std::string* nearest_name(std::span<const std::string> names, std::string_view wrong) {
  const std::string* best = nullptr;
  std::size_t best_distance = std::max<std::size_t>(wrong.size() / 2, 2) + 1;
  for (const std::string& name : names) {
    if (wrong.size() >= name.size() + best_distance) continue;
    const std::size_t distance = edit_distance(wrong, name);
    if (distance < best_distance && distance < std::max(wrong.size(), name.size())) {
      best = &name;
      best_distance = distance;
    }
  }
  return best;
}

std::string quoted_list(std::span<const std::string> names) {
  std::vector<std::string> shown;
  shown.reserve(names.size());
  for (const std::string& name : names) shown.push_back(in_quotes(name));
  return list_of(shown);
}

}  // namespace rebox::detail
