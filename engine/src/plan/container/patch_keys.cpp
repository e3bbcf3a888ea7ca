#include "plan/container/patch_keys.hpp"

#include <map>
#include <unordered_map>

namespace rebox::detail {
namespace {

/// `places` is an empty map from the address of a key, compared by what it points to.
std::optional<std::vector<KeyedEntry>> keep_last(const MapPlan& plan, Source& in,
                                                 std::span<const PatchEntry> entries, auto places) {
  std::vector<KeyedEntry> distinct;
  for (const PatchEntry& entry : entries) {
    const auto key = std::make_shared<Box>(*plan.shape.as<MapShape>().key);
    key->made = !failed(read_with(*plan.key, in, entry.key, key->get()));
    std::size_t place = 0;
    const auto find_place = [&] {
      place = places.emplace(key->get(), distinct.size()).first->second;
    };
    if (!key->made || !in.guarded(entry.key, find_place)) return std::nullopt;
    if (place == distinct.size()) {
      distinct.push_back({entry, key});
    } else if (in.options.duplicates == Duplicates::last_wins) {
      distinct[place].entry = entry;
    } else {
      fail_duplicate_key(in, entry.key);
      return std::nullopt;
    }
  }
  return distinct;
}

}  // namespace

std::optional<std::vector<PatchEntry>> entries_of(Source& in, Pos object) {
  std::vector<PatchEntry> entries;
  Key key;
  for (Items items = in.enter(object); in.next(items, object, &key);)
    entries.push_back({key.at, object});
  return failed(object) ? std::nullopt : std::optional(std::move(entries));
}

std::optional<std::vector<KeyedEntry>> distinct_entries(const MapPlan& plan, Source& in,
                                                        std::span<const PatchEntry> entries,
                                                        const void* map) {
  const auto& parts = plan.shape.as<MapShape>();
  if (parts.before != nullptr) {
    const auto before = [&](const void* a, const void* b) { return parts.before(map, a, b); };
    return keep_last(plan, in, entries,
                     std::map<const void*, std::size_t, decltype(before)>(before));
  }
  const auto hash = [&](const void* key) {
    return parts.hash != nullptr ? parts.hash(map, key) : 0;
  };
  const auto same = [&](const void* a, const void* b) {
    if (parts.same != nullptr) return parts.same(map, a, b);
    // All that such a map can say is whether two keys lead to one entry.
    const void* const entry = parts.find(const_cast<void*>(map), a);
    return entry != nullptr && entry == parts.find(const_cast<void*>(map), b);
  };
  return keep_last(
      plan, in, entries,
      std::unordered_map<const void*, std::size_t, decltype(hash), decltype(same)>(0, hash, same));
}

}  // namespace rebox::detail
