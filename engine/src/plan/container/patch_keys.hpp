#pragma once

// The keys of a patch for a map. "1" and "1.0" may be one key, which only the map can tell.

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "plan/container/maps.hpp"

namespace rebox::detail {

/// A member of an object in the patch.
struct PatchEntry {
  Pos key;
  Pos value;
};

/// In order, with every repeat of a key. Empty on failure, like the next.
std::optional<std::vector<PatchEntry>> entries_of(Source& in, Pos object);

struct KeyedEntry {
  PatchEntry entry;
  std::shared_ptr<Box> key;
};

/// Reads the keys. Of those that `map` takes for the same, the last stands, or is a `duplicate`.
std::optional<std::vector<KeyedEntry>> distinct_entries(const MapPlan& plan, Source& in,
                                                        std::span<const PatchEntry> entries,
                                                        const void* map);

}  // namespace rebox::detail
