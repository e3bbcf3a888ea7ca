// Patches the entries of a map.

#include <unordered_set>

#include "patch/patcher.hpp"
#include "text/trees.hpp"

namespace rebox::detail {
namespace {

void patch_map_entry(Patcher& patcher, const MapPlan& plan, PatchEntry entry, void* map,
                     Journal& journal) {
  Source& in = patcher.in;
  const auto& parts = plan.shape.as<MapShape>();
  const auto key = std::make_shared<Box>(*parts.key);
  key->made = plan.read_key(in, entry.key, key->get());
  const auto find = [&parts, key](void* self) { return parts.find(self, key->get()); };
  const auto erase = [&parts, key](void* self) { parts.erase(self, key->get()); };

  void* const present = guarded(in, entry.key, [&] { return find(map); });
  if (peek(in, entry.value) == Token::null) {
    if (present != nullptr) journal.on_success(erase);
  } else if (present != nullptr) {
    patcher.apply(*plan.value, entry.value, present, journal.below(find));
  } else {
    journal.on_failure(erase);
    plan.read_entry(in, {{}, entry.key}, entry.value, map);
  }
}

}  // namespace

std::vector<PatchEntry> Patcher::entries_of(Pos object) {
  std::vector<PatchEntry> entries;
  std::unordered_set<std::string_view> keys;
  enter(in, object);
  Key key;
  for (bool first = true; next_member(in, object, first, key); first = false) {
    // The tree shows a key twice only where that is an error.
    if (!keys.insert(key.text).second) throw duplicate_key(in, key.at);
    entries.push_back({key.at, object});
  }
  return entries;
}

void Patcher::apply_entries(const Plan& plan, std::span<const PatchEntry> entries, void* map,
                            Journal& journal) {
  if (const auto* const typed = dynamic_cast<const MapPlan*>(&plan)) {
    for (const PatchEntry& entry : entries) patch_map_entry(*this, *typed, entry, map, journal);
    return;
  }
  MergePatch merged{.nulls_remove = false};
  const Temporarily keeping_nulls(in.patch, &merged);
  boost::json::value result = boost::json::object();
  for (const PatchEntry& entry : entries) {
    string_at(in, entry.key);
    TreeParser{in}.parse(entry.value, result.get_object()[in.string]);
  }
  TreeNotes none;
  merged.merge(none, result, as<boost::json::object>(map), {});
  journal.replace(plan.shape, map, &result.get_object());
}

}  // namespace rebox::detail
