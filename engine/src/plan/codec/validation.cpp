#include "plan/codec/validation.hpp"

namespace rebox::detail {

ValidatedPlan::ValidatedPlan(const Shape& mapped, std::vector<Validator> validators)
    : DelegatingPlan(mapped), validators_(std::move(validators)) {
  read = [](const PlanHead& plan, Input& in, Pos p, void* out) {
    const auto& self = static_cast<const ValidatedPlan&>(plan);
    const Pos past = read_with(*self.inner, source_of(in), p, out);
    return !failed(past) && self.keep(source_of(in), p, out) ? past : nowhere;
  };
}

bool ValidatedPlan::check(Source& in, Pos p, const void* value) const {
  // A patch carries the old value over before it changes it, and may be about to mend it.
  return in.is_carried || in.guarded(p, [&] {
    for (const Validator& validator : validators_) validator(value, *in.call.context);
  });
}

bool ValidatedPlan::keep(Source& in, Pos p, void* value) const {
  Unfinished made(shape, value);
  if (!check(in, p, value)) return false;
  made.release();
  return true;
}

Pos ValidatedPlan::read_like(Source& in, Pos p, const void* like, void* out) const {
  const Pos past = read_with_state(*inner, in, p, like, out);
  return !failed(past) && keep(in, p, out) ? past : nowhere;
}

bool ValidatedPlan::make_null(Source& in, Pos at, void* out) const {
  return inner->make_null(in, at, out) && keep(in, at, out);
}

const Plan& behind_validation(const Plan& plan) {
  const auto* const validated = dynamic_cast<const ValidatedPlan*>(&plan);
  // NOLINTNEXTLINE(bugprone-return-const-ref-from-parameter): it is never a temporary
  return validated != nullptr ? *validated->inner : plan;
}

}  // namespace rebox::detail
