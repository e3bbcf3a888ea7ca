#pragma once

// The plans that take null for themselves, and hand every other value on.

#include "plan/plan.hpp"

namespace rebox::detail {

class PolymorphicPlan;

class NullablePlan : public Plan {
 public:
  using Plan::Plan;

  const Plan* element = nullptr;

  void finish() override;
  std::vector<const Plan*> delegates() const override { return {element}; }
  Tokens tokens() const override { return element->tokens() | Tokens{Token::null}; }
  /// Otherwise it is a three-state optional, which hands null to its element.
  bool takes_null() const noexcept { return takes_null_; }

 protected:
  /// Reads null, or a value that the element's creator declines, as the empty state.
  template <class Self>
  static Pos read_nullable(const PlanHead& plan, Input& in, Pos p, void* out);
  template <class Parts>
  void write_null_or_element();

  /// A guest that is null has no keys.
  void write_null(Emitter auto& out) const {
    if (!writes_only_members()) out.put({});
  }

  /// What `like` holds, if the value at `p` is to be read with its state; otherwise null.
  template <class Parts>
  const void* state_in(const void* like, Source& in, Pos p) const;

  bool takes_null_ = true;

 private:
  bool may_be_declined_ = false;
};

class OptionalPlan : public NullablePlan {
 public:
  /// A three-state optional hands null to its element too; only absence makes it empty.
  OptionalPlan(const Shape& mapped, bool three_state);
  Pos read_present(Source& in, Pos p, void* out) const;
  bool merge_by(Merger& merger) const override { return merger.element(*this); }
  bool reads_like() const override { return shape.read == nullptr; }
  Pos read_like(Source& in, Pos p, const void* like, void* out) const override;
};

class PointerPlan : public NullablePlan {
 public:
  explicit PointerPlan(const Shape& mapped);
  void link(const Plan& pointee, Direction direction);
  Pos read_present(Source& in, Pos p, void* out) const;
  bool merge_by(Merger& merger) const override { return merger.pointee(*this); }
  /// A `shared_ptr` may be all that keeps its pointee's arena or comparator alive.
  bool reads_like() const override { return shape.as<PointerShape>().join == nullptr; }
  Pos read_like(Source& in, Pos p, const void* like, void* out) const override;

  /// `element`, if that decides the pointee's dynamic type.
  const PolymorphicPlan* hierarchy = nullptr;

 private:
  /// False if the pointee's own type has no need to be the one that is owned.
  bool share_as_subtype(void* out, void* pointee) const;
};

/// A type with a `null_value`.
class NullValuePlan : public PlanOf<NullValuePlan> {
 public:
  NullValuePlan(const Shape& mapped, Producer null_value)
      : PlanOf(mapped), null_value_(std::move(null_value)) {}

  const Plan* otherwise = nullptr;

  Pos read_value(Source& in, Pos p, void* out) const;
  bool reads_like() const override { return otherwise != nullptr && otherwise->reads_like(); }
  Pos read_like(Source& in, Pos p, const void* like, void* out) const override;
  std::vector<const Plan*> delegates() const override { return {otherwise}; }
  Tokens tokens() const override { return otherwise->tokens() | Tokens{Token::null}; }
  bool nullable() const override { return otherwise->nullable(); }
  bool make_null(Source& in, Pos at, void* out) const override {
    return otherwise->make_null(in, at, out);
  }
  bool may_decline() const override { return otherwise->may_decline(); }
  bool merge_by(Merger& merger) const override { return merger.same_as(*otherwise); }

 private:
  Producer null_value_;
};

/// Reads a value into new storage from `heap`, which is null on failure.
Read<void*> read_on_heap(const Plan& plan, const Heap& heap, Source& in, Pos p);

}  // namespace rebox::detail
