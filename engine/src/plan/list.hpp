#pragma once

#include "plan/plan.hpp"

namespace rebox::detail {

/// A plan whose value is an array of any number of elements.
class ListPlan : public Plan {
 public:
  using Plan::Plan;

  const Plan* element = nullptr;

  std::vector<const Plan*> links() const override { return {element}; }
  Tokens tokens() const override { return {Token::array}; }
};

}  // namespace rebox::detail
