#pragma once

#include "plan/plan.hpp"

namespace rebox::detail {

/// A bool, a number or a string: its shape's leaf functions do the work.
class ScalarPlan : public Plan {
 public:
  ScalarPlan(const Shape& mapped, const Options& options);
  Tokens tokens() const override { return tokens_; }

 private:
  Tokens tokens_;
};

/// Whether it is text that only `read_borrowed` can read.
inline bool is_view(const Shape& shape) noexcept {
  return shape.form == Form::string && shape.as<StringShape>().point_to != nullptr;
}

/// `std::monostate` and `std::nullptr_t`.
class NullPlan : public PlanOf<NullPlan> {
 public:
  explicit NullPlan(const Shape& mapped);
  Pos read_value(Source& in, Pos p, void* out) const;
  Tokens tokens() const override { return {Token::null}; }
};

}  // namespace rebox::detail
