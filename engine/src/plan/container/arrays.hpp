#pragma once

// The plans whose JSON is an array of a fixed size.

#include "plan/plan.hpp"

namespace rebox::detail {

/// A `std::array` or a C array.
class FixedArrayPlan : public PlanOf<FixedArrayPlan> {
 public:
  explicit FixedArrayPlan(const Shape& mapped);

  const Plan* element = nullptr;

  void link(const Plan& element_plan);
  Pos read_value(Source& in, Pos p, void* out) const {
    return FixedArrayPlan::read_like(in, p, nullptr, out);
  }
  bool reads_like() const override { return element->reads_like(); }
  Pos read_like(Source& in, Pos p, const void* like, void* out) const override;
  void write_value(Emitter auto& out, const void* value) const;
  std::vector<const Plan*> links() const override { return {element}; }
  Tokens tokens() const override { return {Token::array}; }

 private:
  template <class Float>
  static Pos read_floats(const PlanHead& plan, Input& in, Pos p, void* out);
  template <class Float>
  static Pos read_binary_floats(const PlanHead& plan, Input& in, Pos p, void* out);
};

/// A tuple or a pair.
class TuplePlan : public PlanOf<TuplePlan> {
 public:
  explicit TuplePlan(const Shape& mapped);

  std::vector<const Plan*> elements;

  Pos read_value(Source& in, Pos p, void* out) const {
    return TuplePlan::read_like(in, p, nullptr, out);
  }
  bool reads_like() const override;
  Pos read_like(Source& in, Pos p, const void* like, void* out) const override;
  void write_value(Emitter auto& out, const void* value) const;
  std::vector<const Plan*> links() const override { return elements; }
  Tokens tokens() const override { return {Token::array}; }
};

}  // namespace rebox::detail
