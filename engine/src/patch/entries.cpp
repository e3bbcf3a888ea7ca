// Patches the entries of a map.

#include <algorithm>

#include "patch/patcher.hpp"
#include "tree/merge_patch.hpp"
#include "tree/tree_reading.hpp"

namespace rebox::detail {
namespace {

Journal::Settle undoable_removal(const Shape& shape, const std::shared_ptr<Box>& key) {
  return [&shape, key](void* map, Journal::Step& undo) {
    const auto& parts = shape.as<MapShape>();
    if (parts.respell != nullptr) parts.respell(map, key->get());
    const auto old = std::make_shared<Box>(*shape.inner);
    undo = [&parts, key, old](void* self) {
      if (old->made) parts.insert(self, key->get(), old->get());
    };
    move_construct(*shape.inner, old->get(), parts.find(map, key->get()));
    old->made = true;
    parts.erase(map, key->get());
  };
}

bool patch_map_entry(Patcher& patcher, const MapPlan& plan, const KeyedEntry& keyed, void* map,
                     Journal& journal) {
  Source& in = patcher.in;
  const auto& parts = plan.shape.as<MapShape>();
  PatchEntry entry = keyed.entry;
  const auto find = [&parts, key = keyed.key](void* self) { return parts.find(self, key->get()); };
  const auto erase = [&parts, key = keyed.key](void* self) { parts.erase(self, key->get()); };

  void* present = nullptr;
  if (!in.guarded(entry.key, [&] { present = find(map); })) return false;
  const bool removes = in.peek(entry.value) == Token::null;
  if (present != nullptr && !removes)
    return patcher.apply(*plan.value, entry.value, present, journal.below(find));
  if (present == nullptr && removes) return true;
  if (!plan.require_erase(in, entry.key)) return false;
  removes ? journal.on_success(erase, undoable_removal(plan.shape, keyed.key))
          : journal.on_failure(erase);
  return removes || plan.read_entry(in, {}, {{}, entry.key}, entry.value, map);
}

}  // namespace

bool Patcher::apply_entries(const Plan& plan, std::span<const PatchEntry> entries, void* map,
                            Journal& journal) {
  if (const auto* const typed = dynamic_cast<const MapPlan*>(&plan)) {
    const auto distinct = distinct_entries(*typed, in, entries, map);
    return distinct.has_value() && std::ranges::all_of(*distinct, [&](const KeyedEntry& entry) {
             return patch_map_entry(*this, *typed, entry, map, journal);
           });
  }
  boost::json::value result = boost::json::object();
  for (const PatchEntry& entry : entries) {
    Datum key;
    in.read(entry.key, key);
    const auto [member, fresh] = result.get_object().emplace(key.text(), nullptr);
    if (!fresh && in.options.duplicates == Duplicates::error)
      return !failed(fail_duplicate_key(in, entry.key));
    if (failed(read_tree(in, entry.value, member->value() = nullptr))) return false;
  }
  TreeNotes none;
  MergePatch{none}.merge(none.root(), result, as<boost::json::object>(map));
  journal.replace(plan.shape, map, &result.get_object());
  return true;
}

}  // namespace rebox::detail
