#pragma once

#include "plan/plan.hpp"

namespace rebox::detail {

/// A plan whose value is an array of any number of elements.
class ListPlan : public Plan {
 public:
  using Plan::Plan;

  const Plan* element = nullptr;

  /// Makes a list of the one element at `p`. `like` may be null.
  virtual Pos read_lone(Source& in, Pos p, const void* like, void* out) const = 0;

  std::vector<const Plan*> links() const override { return {element}; }
  Tokens tokens() const override { return {Token::array}; }
};

}  // namespace rebox::detail
