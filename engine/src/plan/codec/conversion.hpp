#pragma once

// The plans that map a type as another one.

#include "plan/plan.hpp"

namespace rebox::detail {

class DelegatingPlan : public Plan {
 public:
  using Plan::Plan;

  /// The plan of the type that stands in the JSON.
  const Plan* inner = nullptr;

  std::vector<const Plan*> delegates() const override { return {inner}; }
};

/// A value class, as its payload.
class WrapperPlan : public DelegatingPlan {
 public:
  explicit WrapperPlan(const Shape& mapped);

  void write_value(Emitter auto& out, const void* value) const;
  const Plan& shortcut() const override;
  bool reads_like() const override { return shape.read == nullptr; }
  Pos read_like(Source& in, Pos p, const void* like, void* out) const override;
  bool nullable() const override { return inner->nullable(); }
  bool merge_by(Merger& merger) const override { return merger.payload(*this); }
  bool make_null(Source& in, Pos at, void* out) const override;

 private:
  static Pos read_wrapper(const PlanHead& plan, Input& in, Pos p, void* out);
  /// Reads the payload with the state of `model`, which may be null.
  Pos read_payload(Source& in, Pos p, const void* model, void* out) const;
};

/// An enum with no names, as its integer.
class UnderlyingPlan : public DelegatingPlan {
 public:
  explicit UnderlyingPlan(const Shape& mapped);
};

/// Writing through a converter or `value`.
class GetterPlan : public DelegatingPlan {
 public:
  GetterPlan(const Shape& mapped, Getter get);

  Getter getter;
};

/// Reading through a converter or a delegating creator.
class CreatorPlan : public DelegatingPlan {
 public:
  CreatorPlan(const Shape& mapped, Creator make);

  Creator creator;
  /// Of the type, for messages.
  std::string name;

  void finish() override;
  Tokens tokens() const override;
  bool nullable() const override { return has_null(shape) || inner_is_nullable(); }
  bool make_null(Source& in, Pos at, void* out) const override;
  bool may_decline() const override { return creator.may_decline; }
  bool merge_by(Merger& merger) const override { return merger.converted(*this); }

 private:
  static Pos read_created(const PlanHead& plan, Input& in, Pos p, void* out);
  bool inner_is_nullable() const;

  /// The type has a null, and what it is converted from has none.
  bool takes_null_ = false;
};

/// Calls the creator of the type with this name for the value at `p`. False on failure.
bool create(const Creator& creator, const std::string& name, Source& in, Pos p,
            void* const* arguments, void* out);

}  // namespace rebox::detail
