#pragma once

#include <optional>
#include <vector>

#include "plan/choice/variants.hpp"

namespace rebox::detail {

/// Finds the alternative of an untagged variant for one value: the first that fits whole, or else
/// the first that fits at all.
class VariantPlan::Search {
 public:
  static Pos read(const VariantPlan& plan, Source& in, Pos p, const void* like, void* out);

  Search(const Search&) = delete;
  Search& operator=(const Search&) = delete;
  ~Search();

 private:
  Search(const VariantPlan& plan, Source& in, Pos p, const void* like, void* out) noexcept
      : plan_(plan), in_(in), at_(p), like_(like), out_(out) {}

  std::optional<std::size_t> next_candidate();
  void attempt(std::size_t index);
  Pos conclude();
  void note_failure(std::size_t index, const Raised& failure);
  Raised none_fits() const;

  const VariantPlan& plan_;
  Source& in_;
  Pos at_;
  const void* like_;
  void* out_;

  /// Counts through the alternatives twice; see `next_candidate`.
  std::size_t turn_ = 0;
  std::size_t attempts_ = 0;
  /// Past the value, while `out_` holds the best fit so far.
  Pos past_ = nullptr;
  std::size_t best_ = 0;
  bool whole_ = false;
  /// By alternative. Empty until one has failed.
  std::vector<std::optional<Raised>> reasons_;
};

}  // namespace rebox::detail
