#include "plan/choice/polymorphic.hpp"

#include <algorithm>

#include "plan/choice/nullable.hpp"
#include "plan/codec/validation.hpp"
#include "tree/tree_reading.hpp"

namespace rebox::detail {

Filler::Filler(const Plan& whole)
    : plan(&whole), object(dynamic_cast<const FillingPlan*>(&behind_validation(whole))) {}

Pos Filler::fill(Source& in, Pos p, void* instance) const {
  const Pos past = object->fill(in, p, instance);
  if (failed(past) || plan == object) return past;
  return static_cast<const ValidatedPlan*>(plan)->check(in, p, instance) ? past : nowhere;
}

PolymorphicPlan::PolymorphicPlan(const Shape& mapped) : PlanOf(mapped) {
  label = name_of(shape);
  writes_by<PolymorphicPlan>([](const PolymorphicPlan& self, auto& out, const void* value) {
    self.write_dynamic(out, value, self.own);
  });
}

const PolymorphicPlan::Branch* PolymorphicPlan::branch_of(const std::type_info& type) const {
  const auto id = [](const Branch& branch) { return branch.subtype.type->id; };
  auto found = std::ranges::find(branches, &type, id);
  if (found == branches.end()) {
    // A shared library may have its own type_info for the type.
    found = std::ranges::find_if(
        branches, [&](const Branch& branch) { return same_type(*id(branch), type); });
  }
  return found != branches.end() ? &*found : nullptr;
}

std::string unregistered(const std::type_info& type, const Shape& base) {
  const std::string label = name_of(base);
  const std::string name = short_name(type);
  return name + " is not a registered subtype of " + label + "; add .subtype<" + name +
         ">(\"tag\") to " + label;
}

std::string tags_are_off(const Shape& base) {
  return name_of(base) +
         " has a factory and no discriminator, so tags are neither written nor read; give it "
         "discriminator(\"" +
         std::string(default_discriminator) + "\")";
}

std::vector<const Plan*> PolymorphicPlan::links() const {
  std::vector<const Plan*> plans = {own != nullptr ? own : own_filler.plan};
  for (const Branch& branch : branches) plans.push_back(branch.plan);
  std::erase(plans, nullptr);
  return plans;
}

Dynamic PolymorphicPlan::dynamic_of(const void* value) const {
  return shape.dynamic != nullptr ? shape.dynamic(value) : Dynamic{shape.id, value};
}

void* PolymorphicPlan::ask_factory(std::size_t index, TreeSource& in, Pos p) const {
  if (index < factories.size()) {
    const NextFactory next = [&] { return ask_factory(index + 1, in, p); };
    return factories[index].make(in.value_at(p).get_object(), next, *in.call.context);
  }
  if (discriminator.has_value()) {
    if (const auto finding = discriminator->find(*this, in, p); !finding.branch.has_value()) {
      discriminator->fail(*this, in, finding);
      throw Raised(in.call.take_failure(), &in);
    }
  }
  if (shape.construct == nullptr) return nullptr;
  const Heap& heap = factories.front().heap;
  Instance storage(heap.allocate(), heap.deallocate);
  shape.construct(storage.get());
  return storage.release();
}

std::string PolymorphicPlan::unread_tag(const boost::json::object& object) const {
  const auto* const tag = object.if_contains(default_discriminator);
  const auto is_its = [tag](const Branch& branch) {
    return tag->get_string() == branch.subtype.tag;
  };
  if (discriminator.has_value() || tag == nullptr || !tag->is_string() ||
      std::ranges::none_of(branches, is_its)) {
    return {};
  }
  return "it has the tag " + in_quotes(tag->get_string()) + ", but " + tags_are_off(shape);
}

Pos PolymorphicPlan::make_instance(TreeSource& in, Pos p, Instance& instance) const {
  if (!in.guarded(p, [&] { instance.reset(ask_factory(0, in, p)); })) return nowhere;
  const std::string advice = unread_tag(in.value_at(p).get_object());
  if (!instance) {
    return in.fail(p, Errc::rejected,
                   Message("this object is of no known kind")
                           .worded("no factory of " + label + " made an instance for this object") +
                       Hint{advice});
  }

  const Dynamic made = dynamic_of(instance.get());
  const Branch* const branch = branch_of(*made.type);
  Filler filler = branch != nullptr ? branch->filler : Filler();
  if (branch == nullptr && same_type(*made.type, *shape.id)) filler = own_filler;
  if (filler.object == nullptr) {
    return in.fail(p, Errc::definition,
                   branch == nullptr ? unregistered(*made.type, shape)
                                     : "a factory made a " + short_name(*made.type) +
                                           ", which has no members to fill");
  }
  // The object was written for a subtype, and no factory has made one that takes its tag.
  const std::optional<bool> fits =
      advice.empty() ? true : filler.object->could_fit(in, p, branch == nullptr);
  if (!fits.has_value()) return nowhere;
  if (*fits) return filler.fill(in, p, const_cast<void*>(made.object));
  return in.fail(p, Errc::type,
                 Message("this object is of no known kind")
                         .worded("this object is no " + short_name(*made.type)) +
                     Hint{advice});
}

Read<void*> PolymorphicPlan::instantiate(Source& in, Pos p) const {
  Instance instance(nullptr, factories.front().discard);
  if (!failed(p = expect(*this, in, p, Token::object))) {
    p = with_draft(in, p,
                   [&](TreeSource& draft, Pos at) { return make_instance(draft, at, instance); });
  }
  return {failed(p) ? nullptr : instance.release(), p};
}

Read<void*> PolymorphicPlan::read_new(Source& in, Pos p) const {
  if (!discriminator.has_value()) return instantiate(in, p);
  const Discriminator::Finding finding = discriminator->find(*this, in, p);
  if (finding.branch.has_value()) {
    if (finding.has_fallen_back) ++in.call.attempt.losses;
    const Branch& branch = branches[*finding.branch];
    if (branch.filler.object == nullptr || branch.filler.object->constructs()) {
      const Read<void*> made = read_on_heap(*branch.plan, branch.subtype.heap, in, p);
      return failed(made.next) ? made : Read<void*>{branch.subtype.upcast(made.value), made.next};
    }
  }
  if (factories.empty() || failed(finding.at))
    return {nullptr, discriminator->fail(*this, in, finding)};
  return instantiate(in, p);
}

Pos PolymorphicPlan::read_value(Source& in, Pos p, void* out) const {
  const auto fail_to_hold = [&](const std::type_info& type) {
    return in.fail(
        p, Errc::type,
        Message("this kind of object cannot stand here")
                .worded("a " + label + " held by value cannot be a " + short_name(type)) +
            Hint{"hold it by std::unique_ptr"});
  };
  if (!factories.empty()) {
    const Read<void*> made = read_new(in, p);
    if (failed(made.next)) return nowhere;
    const Instance instance(made.value, factories.front().discard);
    const std::type_info& type = *dynamic_of(made.value).type;
    if (!same_type(type, *shape.id) || !is_movable(shape)) return fail_to_hold(type);
    move_construct(shape, out, made.value);
    return made.next;
  }
  const Discriminator::Finding finding = discriminator->find(*this, in, p);
  if (!failed(finding.at) && !finding.present && own != nullptr &&
      branch_of(*shape.id) == nullptr) {
    return read_with(*own, in, p, out);
  }
  if (!finding.branch.has_value()) return discriminator->fail(*this, in, finding);
  const Branch& branch = branches[*finding.branch];
  if (!same_type(*branch.subtype.type, shape)) return fail_to_hold(*branch.subtype.type->id);
  return read_with(*branch.plan, in, p, out);
}

}  // namespace rebox::detail
