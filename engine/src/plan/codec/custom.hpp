#pragma once

#include <atomic>

#include "plan/plan.hpp"

namespace rebox::detail {

/// A user's serializer or deserializer.
class CustomPlan : public PlanOf<CustomPlan> {
 public:
  explicit CustomPlan(const Shape& mapped);

  Serializer serializer;
  Deserializer deserializer;
  Tokens takes = Tokens::any();
  /// See `Planner::overridden_by`.
  mutable std::atomic<const Plan*> default_plan = nullptr;

  Pos read_value(Source& in, Pos p, void* out) const;
  void write_value(Sink& out, const void* value) const;
  Tokens tokens() const override { return takes; }

 private:
  Message runaway_message() const;
};

}  // namespace rebox::detail
