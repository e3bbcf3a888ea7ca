#pragma once

// Applies a merge patch by walking the plans that read. A value is changed where it lies if it can
// be; if it is made by user code, it is made again from a patched copy of what it was made from.

#include <span>

#include <rebox/engine/detail/shape/copiers.hpp>

#include "patch/journal.hpp"
#include "plan/choice/nullable.hpp"
#include "plan/choice/variants.hpp"
#include "plan/codec/conversion.hpp"
#include "plan/container/maps.hpp"
#include "plan/container/patch_keys.hpp"
#include "tree/merge_patch.hpp"

namespace rebox::detail {

class ObjectReader;

/// Every position is a node of the patch's tree.
class Patcher {
 public:
  Patcher(Source& source, std::span<const Copier> copiers) noexcept
      : in(source), copiers_(copiers) {}

  Source& in;

  void apply(const Plan& plan, Pos p, void* value, Journal& journal);
  /// For a value that nobody else can see yet.
  void apply(const Plan& plan, Pos p, void* value);
  void apply_entries(const Plan& plan, std::span<const PatchEntry> entries, void* map,
                     Journal& journal);
  void replace(const Shape& shape, Pos p, void* value, void* fresh, Journal& journal);

  /// False, with nothing constructed, if the type cannot be copied.
  bool copy(const Shape& shape, Pos p, const void* value, void* out);
  /// Makes what `plan` reads from a value of `type`: by a copy if possible, else through JSON.
  void carry(const Plan& plan, Pos p, const Shape& type, const void* value, void* out);

 private:
  /// Another alternative than the one that a variant holds.
  struct Rival {
    Pos patch;
    std::size_t of;
    /// Whether it must fit with nothing lost.
    bool whole;
  };

  /// Replaces the value by what the patch alone reads as.
  void read_over(const Plan& plan, Pos p, void* value, Journal& journal);
  /// False if the value must be read afresh.
  bool merge(const Plan& plan, Pos p, void* value, Journal& journal);
  bool merge_pointer(const PointerPlan& plan, Pos p, void* pointer, Journal& journal);
  void merge_pointee(const PointerPlan& plan, const Plan& pointee, Pos p, void* pointer,
                     Journal& journal);
  void merge_base(const PolymorphicPlan& plan, Pos p, void* object, Journal& journal);
  void merge_wrapper(const WrapperPlan& plan, Pos p, void* wrapper, Journal& journal);
  bool merge_converted(const CreatorPlan& plan, Pos p, void* value, Journal& journal);
  bool merge_variant(const VariantPlan& plan, Pos p, void* variant, Journal& journal);
  /// Makes the variant the alternative that its JSON, merged with the patch, reads as. False unless
  /// that is such a rival.
  bool become(const VariantPlan& plan, Rival rival, void* variant, Journal& journal);
  /// Merges with the value's JSON and reads the result into `out`. If the value is to become a
  /// `successor`, only the members that this knows are carried over.
  void read_merged(const Plan& plan, Pos p, const void* value, const Plan* successor, void* out);
  void merge_json(const Plan& plan, Pos p, void* value, Journal& journal,
                  const Plan* successor = nullptr);
  std::string json_of(const Plan& reader, Pos p, const Shape& type, const void* value);

  std::span<const Copier> copiers_;
  /// What a variant made of the patch alone says nothing of the patch once it is merged.
  Verdicts merged_verdicts_;
};

void patch_object(Patcher& patcher, const ObjectReader& reader, Pos p, void* object,
                  Journal& journal);

}  // namespace rebox::detail
