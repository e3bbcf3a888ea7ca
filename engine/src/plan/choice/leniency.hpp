#pragma once

// The plans that read a further spelling of a value. Writing knows nothing of them.

#include "plan/list.hpp"
#include "plan/plan.hpp"

namespace rebox::detail {

/// Takes a lone element for a list of one.
class OneOrManyPlan : public PlanOf<OneOrManyPlan> {
 public:
  explicit OneOrManyPlan(const Shape& mapped) : PlanOf(mapped) {}

  const ListPlan* list = nullptr;

  Pos read_value(Source& in, Pos p, void* out) const;
  bool reads_like() const override { return list != nullptr && list->reads_like(); }
  Pos read_like(Source& in, Pos p, const void* like, void* out) const override;
  std::vector<const Plan*> delegates() const override { return {list, list->element}; }
  Tokens tokens() const override;
};

/// Stands before a plan that takes null, and takes `""` for that.
class EmptyIsNullPlan : public PlanOf<EmptyIsNullPlan> {
 public:
  explicit EmptyIsNullPlan(const Shape& mapped) : PlanOf(mapped) {}

  const Plan* inner = nullptr;
  /// The type's `null_value`, if it has one.
  std::optional<Producer> null_value;

  Pos read_value(Source& in, Pos p, void* out) const {
    return EmptyIsNullPlan::read_like(in, p, nullptr, out);
  }
  bool reads_like() const override { return inner != nullptr && inner->reads_like(); }
  Pos read_like(Source& in, Pos p, const void* like, void* out) const override;
  std::vector<const Plan*> delegates() const override { return {inner}; }
  Tokens tokens() const override { return inner->tokens() | Tokens{Token::string}; }
  bool nullable() const override { return inner->nullable(); }
  bool make_null(Source& in, Pos at, void* out) const override {
    return inner->make_null(in, at, out);
  }
  bool may_decline() const override { return inner->may_decline(); }
  bool merge_by(Merger& merger) const override { return merger.same_as(*inner); }
};

/// Whether the value at `p` is a `""` of the input's, and none that a patch carries over. Then `p`
/// moves past it.
bool pass_empty(Source& in, Pos& p);

/// The values that stand for a member that is not there.
struct AbsentValues {
  bool null = false;
  bool empty = false;

  /// Whether the value at `p` is one of them. Then `p` moves past it.
  bool pass(Source& in, Pos& p) const {
    return null && (pass_null(in, p) || (empty && pass_empty(in, p)));
  }
};

}  // namespace rebox::detail
