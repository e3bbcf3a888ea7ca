// Patches the entries of a map.

#include "patch/patcher.hpp"
#include "tree/trees.hpp"

namespace rebox::detail {
namespace {

void patch_map_entry(Patcher& patcher, const MapPlan& plan, const KeyedEntry& keyed, void* map,
                     Journal& journal) {
  Source& in = patcher.in;
  const auto& parts = plan.shape.as<MapShape>();
  PatchEntry entry = keyed.entry;
  const auto find = [&parts, key = keyed.key](void* self) { return parts.find(self, key->get()); };
  const auto erase = [&parts, key = keyed.key](void* self) { parts.erase(self, key->get()); };

  void* const present = guarded(in, entry.key, [&] { return find(map); });
  if (peek(in, entry.value) == Token::null) {
    if (present == nullptr) return;
    plan.require_erase(in, entry.key);
    journal.on_success(erase);
  } else if (present != nullptr) {
    patcher.apply(*plan.value, entry.value, present, journal.below(find));
  } else {
    plan.require_erase(in, entry.key);
    journal.on_failure(erase);
    plan.read_entry(in, {{}, entry.key}, entry.value, map);
  }
}

}  // namespace

void Patcher::apply_entries(const Plan& plan, std::span<const PatchEntry> entries, void* map,
                            Journal& journal) {
  if (const auto* const typed = dynamic_cast<const MapPlan*>(&plan)) {
    for (const KeyedEntry& entry : distinct_entries(*typed, in, entries, map)) {
      patch_map_entry(*this, *typed, entry, map, journal);
    }
    return;
  }
  MergePatch merged{.nulls_remove = false};
  const Temporarily keeping_nulls(in.patch, &merged);
  boost::json::value result = boost::json::object();
  for (const PatchEntry& entry : entries) {
    string_at(in, entry.key);
    const auto [member, fresh] = result.get_object().emplace(in.string, nullptr);
    if (!fresh && in.options.duplicates == Duplicates::error) throw duplicate_key(in, entry.key);
    TreeParser{in}.parse(entry.value, member->value());
  }
  TreeNotes none;
  merged.merge(none, result, as<boost::json::object>(map), {});
  journal.replace(plan.shape, map, &result.get_object());
}

}  // namespace rebox::detail
