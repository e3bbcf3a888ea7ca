#pragma once

#include <vector>

#include "plan/codec/conversion.hpp"

namespace rebox::detail {

/// Stands before the plan of a type that has `validate` functions.
class ValidatedPlan : public DelegatingPlan {
 public:
  ValidatedPlan(const Shape& mapped, std::vector<Validator> validators);

  /// Runs the functions on a value that has been made of what is at `p`. False on failure.
  bool check(Source& in, Pos p, const void* value) const;

  bool reads_like() const override { return inner != nullptr && inner->reads_like(); }
  Pos read_like(Source& in, Pos p, const void* like, void* out) const override;
  bool nullable() const override { return inner->nullable(); }
  bool make_null(Source& in, Pos at, void* out) const override;
  bool may_decline() const override { return inner->may_decline(); }
  bool merge_by(Merger& merger) const override { return merger.validated(*this); }

 private:
  /// The same for a new value, which is destroyed if it is refused.
  bool keep(Source& in, Pos p, void* value) const;

  std::vector<Validator> validators_;
};

/// The plan that a ValidatedPlan stands before; otherwise the plan itself.
const Plan& behind_validation(const Plan& plan);

}  // namespace rebox::detail
