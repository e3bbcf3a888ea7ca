#include "reuse/refills.hpp"

#include "plan/choice/nullable.hpp"
#include "plan/codec/validation.hpp"
#include "plan/scalar/binary_leaves.hpp"
#include "plan/scalar/enums.hpp"

namespace rebox::detail {
namespace {

/// An optional or a `unique_ptr` keeps what it holds, unless null comes.
template <class Parts>
class NullableRefill : public RefillOf<NullableRefill<Parts>, NullablePlan> {
 public:
  explicit NullableRefill(const NullablePlan& plan) : NullableRefill::RefillOf(plan) {}
  void link(Refills& refills) { element_ = refills.of(*this->twin_.element); }

  Pos refill(Source& in, Pos p, void* value) const {
    void* const held = const_cast<void*>(this->shape.template as<Parts>().get(value));
    if (Pos past = p; this->twin_.takes_null() && pass_null(in, past))
      return held != nullptr ? read_anew(this->twin_, in, p, value) : past;
    return held != nullptr && may_change(value, held) ? element_(in, p, held)
                                                      : read_anew(this->twin_, in, p, value);
  }

 private:
  bool may_change([[maybe_unused]] const void* value, [[maybe_unused]] const void* held) const {
    if constexpr (std::same_as<Parts, PointerShape>) {
      return !this->shape.template as<Parts>().shared(value) &&
             !is_part_of_subtype(*this->shape.inner, held);
    }
    return true;
  }

  Refill element_;
};

class ValidatedRefill : public RefillOf<ValidatedRefill, ValidatedPlan> {
 public:
  explicit ValidatedRefill(const ValidatedPlan& plan) : RefillOf(plan) {}
  void link(Refills& refills) { inner_ = refills.of(*twin_.inner); }

  Pos refill(Source& in, Pos p, void* value) const {
    const Pos past = inner_(in, p, value);
    return !failed(past) && twin_.check(in, p, value) ? past : nowhere;
  }

 private:
  Refill inner_;
};

template <class Kind>
const Kind* kind_of(const Plan& plan) {
  return dynamic_cast<const Kind*>(&plan);
}

}  // namespace

std::string& spare_string(Input& in) { return source_of(in).call.workspace->spare; }

Pos read_anew(const Plan& plan, Source& in, Pos p, void* value) {
  Temporary made(in.scratch, plan.shape);
  const Pos past = read_with(plan, in, p, made.get());
  return !failed(past) && in.guarded(p, [&] { replace(plan.shape, value, made.made()); }) ? past
                                                                                          : nowhere;
}

Refill in_binary(Refill refill, const Plan& plan) {
  return refill.read == plan.read ? Refill{binary_reader_of(plan), &plan} : refill;
}

Refills::Refills(const Plan& root, std::span<const Reuser> reusers)
    : Plan(root.shape), tokens_(root.tokens()), reusers_(reusers), root_(of(root)) {
  is_refill = true;
  read = [](const PlanHead& plan, Input& in, Pos p, void* value) {
    return static_cast<const Refills&>(plan).root_(in, p, value);
  };
}

Refill Refills::replacing(const Plan& plan) {
  return {[](const PlanHead& twin, Input& in, Pos p, void* value) {
            return read_anew(static_cast<const Plan&>(twin), source_of(in), p, value);
          },
          &plan};
}

Refill Refills::of(const Plan& plan) {
  if (const auto open = open_.find(&plan); open != open_.end()) {
    open->second->watch_the_stack();
    return {open->second->read, open->second};
  }
  if (const auto known = known_.find(&plan); known != known_.end()) return known->second;
  const Refill chosen = choose(plan);
  return known_[&plan] = chosen;
}

Refill Refills::choose(const Plan& plan) {
  const Shape& type = plan.shape;
  const auto found = std::ranges::find_if(
      reusers_, [&](const Reuser& reuser) { return same_type(*reuser.type, type); });
  const Reuser reuser = found != reusers_.end() ? *found : Reuser{&type};

  if (plan.read == type.read && reuser.refill != nullptr) return {reuser.refill, &plan};
  if (kind_of<EnumPlan>(plan) != nullptr || kind_of<UnderlyingPlan>(plan) != nullptr)
    return {plan.read, &plan};
  if (const auto* const object = kind_of<ObjectReader>(plan)) return refill_of(*this, *object);
  if (const auto* const array = kind_of<FixedArrayPlan>(plan)) return refill_of(*this, *array);
  if (const auto* const tuple = kind_of<TuplePlan>(plan)) return refill_of(*this, *tuple);
  if (const auto* const list = kind_of<SequencePlan>(plan); list && reuser.splice != nullptr)
    return refill_of(*this, *list, reuser);
  if (const auto* const map = kind_of<MapPlan>(plan); map && reuser.nodes != nullptr)
    return refill_of(*this, *map, *reuser.nodes);
  if (const auto* const checked = kind_of<ValidatedPlan>(plan))
    return add<ValidatedRefill>(*checked);
  if (const auto* const wrapper = kind_of<WrapperPlan>(plan);
      wrapper && type.as<WrapperShape>().only_stores)
    return of(*wrapper->inner);
  if (const auto* const nullable = kind_of<NullablePlan>(plan);
      nullable && !nullable->element->may_decline()) {
    if (type.form == Form::optional) return add<NullableRefill<OptionalShape>>(*nullable);
    // Others may watch the pointee of a `shared_ptr`, and a hierarchy chooses its type.
    if (type.as<PointerShape>().join == nullptr && is_movable(*type.inner) &&
        static_cast<const PointerPlan*>(nullable)->hierarchy == nullptr)
      return add<NullableRefill<PointerShape>>(*nullable);
  }
  return replacing(plan);
}

}  // namespace rebox::detail
