#pragma once

// Applies a merge patch by walking the plans that read. A value is changed where it lies if it can
// be; if it is made by user code, it is made again from a patched copy of what it was made from.

#include <span>

#include <rebox/engine/detail/shape/copiers.hpp>

#include "patch/journal.hpp"
#include "plan/container/patch_keys.hpp"
#include "resolve/mapper_state.hpp"
#include "tree/tree_source.hpp"

namespace rebox::detail {

/// Every position is one of the patch's draft. A function that says nothing else of its result is
/// false on failure.
class Patcher {
 public:
  Patcher(MapperState& state, TreeSource& patch, std::span<const Copier> copiers) noexcept
      : mapper(state), in(patch), copiers_(copiers) {}

  MapperState& mapper;
  TreeSource& in;

  /// The whole patch, all or nothing.
  bool run(const Plan& plan, void* target);

  bool apply(const Plan& plan, Pos p, void* value, Journal& journal);
  /// For a value that nobody else can see yet.
  bool apply(const Plan& plan, Pos p, void* value);
  bool apply_entries(const Plan& plan, std::span<const PatchEntry> entries, void* map,
                     Journal& journal);
  /// Replaces the value by what the patch alone reads as.
  bool read_over(const Plan& plan, Pos p, void* value, Journal& journal);
  bool replace(const Shape& shape, Pos p, void* value, void* fresh, Journal& journal);

  /// Whether `copy` can make a copy of the value.
  bool can_copy(const Shape& shape, const void* value) const;
  bool copy(const Shape& shape, Pos p, const void* value, void* out);
  /// Makes what `plan` reads from a value of `type`: by a copy if possible, else by `transfer`.
  bool carry(const Plan& plan, Pos p, const Shape& type, const void* value, void* out);
  /// The same by writing the value and reading it back.
  bool transfer(const Plan& plan, Pos p, const Shape& type, const void* value, void* out);
  /// The keys that a guest's value is written with. Empty on failure.
  std::optional<std::vector<std::string>> keys_of(const Plan& plan, Pos p, const void* value);

  /// Merges the patch with what the value is written as, and reads the result into `out`. If the
  /// value is to become a `successor`, only the members that this knows are carried over.
  bool read_merged(const Plan& plan, Pos p, const void* value, const Plan* successor, void* out);

 private:
  /// Null on failure.
  const Plan* writer_for(const Plan& reader, Pos p, const Shape& type);
  bool fail_to_carry(Pos p, const Shape& type);

  std::span<const Copier> copiers_;
};

bool patch_object(Patcher& patcher, const ObjectReader& reader, Pos p, void* object,
                  Journal& journal);
/// The patch at `p` goes inside the value, in the way that its plan names.
bool merge_into(Patcher& patcher, const Plan& plan, Pos p, void* value, Journal& journal);
bool patch_variant(Patcher& patcher, const VariantPlan& plan, Pos p, void* variant,
                   Journal& journal);

}  // namespace rebox::detail
