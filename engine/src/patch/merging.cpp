// The ways in which a patch goes inside a value.

#include "patch/patcher.hpp"
#include "plan/choice/nullable.hpp"
#include "plan/choice/polymorphic.hpp"
#include "plan/codec/conversion.hpp"
#include "plan/codec/validation.hpp"

namespace rebox::detail {
namespace {

/// The object that a base class is a part of, and the plan of its own type; null if it has none.
std::pair<void*, const Plan*> dynamic_target(const PolymorphicPlan& plan, const void* base) {
  const Dynamic dynamic = plan.dynamic_of(base);
  const PolymorphicPlan::Branch* const branch = plan.branch_of(*dynamic.type);
  const Plan* const own = same_type(*dynamic.type, *plan.shape.id) ? plan.own_filler.plan : nullptr;
  return {const_cast<void*>(dynamic.object), branch != nullptr ? branch->plan : own};
}

class ValueMerger final : public Merger {
 public:
  ValueMerger(Patcher& patcher, Pos p, void* value, Journal& journal) noexcept
      : patcher_(patcher), in_(patcher.in), at_(p), value_(value), journal_(journal) {}

  bool members(const ObjectReader& plan) override {
    return patch_object(patcher_, plan, at_, value_, journal_);
  }

  bool entries(const MapPlan& plan) override {
    const auto all = entries_of(in_, at_);
    return all.has_value() && patcher_.apply_entries(plan, *all, value_, journal_);
  }

  bool element(const OptionalPlan& plan) override {
    const auto held = [get = plan.shape.as<OptionalShape>().get](void* self) {
      return const_cast<void*>(get(self));
    };
    if (held(value_) == nullptr) return patcher_.read_over(plan, at_, value_, journal_);
    return patcher_.apply(*plan.element, at_, held(value_), journal_.below(held));
  }

  bool pointee(const PointerPlan& plan) override {
    const auto& parts = plan.shape.as<PointerShape>();
    const void* const held = parts.get(value_);
    if (held == nullptr) return patcher_.read_over(plan, at_, value_, journal_);
    const Plan* target = plan.element;
    if (plan.hierarchy != nullptr) {
      target = dynamic_target(*plan.hierarchy, held).second;
      const Plan* const wanted = tagged_target(*plan.hierarchy, target);
      if (wanted == nullptr || wanted != target) {
        const auto& tags = plan.hierarchy->discriminator;
        return tags.has_value() && tags->is_external()
                   ? patcher_.read_over(plan, at_, value_, journal_)
                   : read_merged_over(plan, wanted);
      }
    }
    if (!parts.shared(value_)) return patch_pointee(plan, *target, value_, journal_);

    // Other owners keep the pointee as it is.
    Temporary fresh(in_.scratch, plan.shape);
    if (patcher_.can_copy(*plan.shape.inner, held)) {
      std::unique_ptr<void, void (*)(void*)> storage(parts.heap.allocate(), parts.heap.deallocate);
      if (!patcher_.copy(*plan.shape.inner, at_, held, storage.get())) return false;
      parts.adopt(fresh.get(), storage.release());
    } else if (!patcher_.transfer(plan, at_, plan.shape, value_, fresh.get())) {
      return false;
    }
    const auto patch = [&](Journal& own) { return patch_pointee(plan, *target, fresh.get(), own); };
    return Journal::transact(fresh.made(), patch) && replace_by(plan, fresh);
  }

  bool payload(const WrapperPlan& plan) override {
    const auto& parts = plan.shape.as<WrapperShape>();
    Temporary payload(in_.scratch, *plan.shape.inner);
    Temporary fresh(in_.scratch, plan.shape);
    const void* shown = nullptr;
    return in_.guarded(at_, [&] { shown = parts.unwrap(value_, payload.get()); }) &&
           (parts.by_value ||
            patcher_.carry(*plan.inner, at_, *plan.shape.inner, shown, payload.get())) &&
           patcher_.apply(*plan.inner, at_, payload.made()) &&
           in_.guarded(at_, [&] { parts.wrap(fresh.get(), payload.get()); }) &&
           replace_by(plan, fresh);
  }

  bool alternative(const VariantPlan& plan) override {
    return patch_variant(patcher_, plan, at_, value_, journal_);
  }

  bool subtype(const PolymorphicPlan& plan) override {
    const auto [derived, current] = dynamic_target(plan, value_);
    const std::type_info& type = *plan.dynamic_of(value_).type;
    if (current == nullptr)
      return !failed(in_.fail(at_, Errc::definition, unregistered(type, plan.shape)));
    if (tagged_target(plan, current) != current) {
      in_.fail(at_, Errc::type,
               Message("this ") + Aside{short_name(type) + ' '} + "cannot change its tag in place" +
                   Hint{"patch a std::unique_ptr<" + plan.label + ">"});
      return false;
    }
    return patcher_.apply(*current, at_, derived, journal_.below([&plan](void* self) {
      return dynamic_target(plan, self).first;
    }));
  }

  /// What it is made from is patched, if it is written as that type.
  bool converted(const CreatorPlan& plan) override {
    const Plan* writes = nullptr;
    if (!in_.guarded(at_, [&] { writes = &patcher_.mapper.writer_for(plan, plan.shape); }))
      return false;
    const auto* const writer = dynamic_cast<const GetterPlan*>(writes);
    const Shape& other = plan.inner->shape;
    if (writer == nullptr || !same_type(*writer->getter.type, other)) return written(plan);
    Temporary argument(in_.scratch, other);
    Temporary fresh(in_.scratch, plan.shape);
    void* const patched = argument.get();
    const void* shown = nullptr;
    return in_.guarded(
               at_, [&] { shown = argument.fetch(writer->getter, value_, *in_.call.context); }) &&
           (writer->getter.by_value || patcher_.carry(*plan.inner, at_, other, shown, patched)) &&
           patcher_.apply(*plan.inner, at_, argument.made()) &&
           create(plan.creator, plan.name, in_, at_, &patched, fresh.get()) &&
           replace_by(plan, fresh);
  }

  bool validated(const ValidatedPlan& plan) override {
    return same_as(*plan.inner) && in_.guarded(at_, [&] { journal_.settle(value_); }) &&
           plan.check(in_, at_, value_);
  }

  bool same_as(const Plan& other) override { return patcher_.apply(other, at_, value_, journal_); }
  bool written(const Plan& plan) override { return read_merged_over(plan, nullptr); }

 private:
  bool replace_by(const Plan& plan, Temporary& fresh) {
    return patcher_.replace(plan.shape, at_, value_, fresh.made(), journal_);
  }

  bool read_merged_over(const Plan& plan, const Plan* successor) {
    Temporary fresh(in_.scratch, plan.shape);
    return patcher_.read_merged(plan, at_, value_, successor, fresh.get()) &&
           replace_by(plan, fresh);
  }

  /// The plan that the patch's tag names, or `current` if it has no tag. Null for an unknown tag.
  const Plan* tagged_target(const PolymorphicPlan& plan, const Plan* current) {
    if (!plan.discriminator.has_value()) return current;
    const auto branch = std::ranges::find(plan.branches, current, &PolymorphicPlan::Branch::plan);
    std::optional<std::size_t> held;
    if (branch != plan.branches.end())
      held = static_cast<std::size_t>(branch - plan.branches.begin());
    const Discriminator::Finding finding = plan.discriminator->find_in_patch(plan, in_, at_, held);
    if (!finding.present) return current;
    return finding.branch.has_value() ? plan.branches[*finding.branch].plan : nullptr;
  }

  bool patch_pointee(const PointerPlan& plan, const Plan& target, void* pointer, Journal& journal) {
    const auto held = [&plan](void* self) {
      const void* const base = plan.shape.as<PointerShape>().get(self);
      return const_cast<void*>(plan.hierarchy != nullptr ? plan.hierarchy->dynamic_of(base).object
                                                         : base);
    };
    return patcher_.apply(target, at_, held(pointer), journal.below(held));
  }

  Patcher& patcher_;
  TreeSource& in_;
  Pos at_;
  void* value_;
  Journal& journal_;
};

}  // namespace

bool merge_into(Patcher& patcher, const Plan& plan, Pos p, void* value, Journal& journal) {
  ValueMerger merger(patcher, p, value, journal);
  return plan.merge_by(merger);
}

}  // namespace rebox::detail
