#pragma once

#include <boost/json/value.hpp>

#include "plan/plan.hpp"

namespace rebox::detail {

/// Reading under `one_of`, or reading a constant: the JSON is compared before anything is built
/// from it.
class CheckPlan : public PlanOf<CheckPlan> {
 public:
  explicit CheckPlan(const Shape& mapped) : PlanOf(mapped) {}

  /// Null for a constant, of which nothing is kept.
  const Plan* inner = nullptr;
  /// Each allowed value, and the plan that writes it.
  std::vector<std::pair<Producer, const Plan*>> values;
  /// Their JSON, once finished.
  std::vector<std::string> allowed;
  /// Where null is allowed, `""` is too.
  bool empty_is_null = false;

  Pos read_value(Source& in, Pos p, void* out) const {
    return CheckPlan::read_like(in, p, nullptr, out);
  }
  bool reads_like() const override { return inner != nullptr && inner->reads_like(); }
  Pos read_like(Source& in, Pos p, const void* like, void* out) const override;
  void finish() override;
  std::vector<const Plan*> delegates() const override;
  Tokens tokens() const override { return inner != nullptr ? inner->tokens() : Tokens::any(); }
  bool nullable() const override { return inner != nullptr && inner->nullable(); }
  bool make_null(Source& in, Pos at, void* out) const override {
    return inner->make_null(in, at, out);
  }

  /// Of one of `values`, also before the plan is finished. Throws `Raised`.
  std::string json_of(std::size_t index, const Format* as_in = nullptr) const;
  /// Empty on failure.
  std::optional<bool> allows(Source& in, Pos p) const;

 private:
  /// `allowed`, and what the mapper's format gives back for each where that differs.
  std::vector<std::string> texts_;
  std::vector<boost::json::value> trees_;
  /// `allowed`, as a message shows it.
  std::shared_ptr<const std::string> listed_;
};

/// Checks a value's syntax, and keeps nothing.
class SkipPlan : public PlanOf<SkipPlan> {
 public:
  explicit SkipPlan(const Shape& mapped) : PlanOf(mapped) {}
  static Pos read_value(Source& in, Pos p, void* /*out*/) { return in.skip(p); }
  Tokens tokens() const override { return Tokens::any(); }
};

}  // namespace rebox::detail
