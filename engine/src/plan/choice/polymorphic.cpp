#include "plan/choice/polymorphic.hpp"

#include <algorithm>

#include "plan/choice/nullable.hpp"
#include "tree/trees.hpp"

namespace rebox::detail {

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
  std::vector<const Plan*> plans = {own != nullptr ? own : own_filler};
  for (const Branch& branch : branches) plans.push_back(branch.plan);
  std::erase(plans, nullptr);
  return plans;
}

Dynamic PolymorphicPlan::dynamic_of(const void* value) const {
  return shape.dynamic != nullptr ? shape.dynamic(value) : Dynamic{shape.id, value};
}

void* PolymorphicPlan::ask_factory(std::size_t index, Source& in, Pos node,
                                   const Raised* last_resort) const {
  if (index < factories.size()) {
    const NextFactory next = [&] { return ask_factory(index + 1, in, node, last_resort); };
    return factories[index].make(TreeCursor::value_at(node).get_object(), next);
  }
  if (last_resort != nullptr) throw Raised(*last_resort);
  if (shape.construct == nullptr) return nullptr;
  const Heap& heap = factories.front().heap;
  Instance storage(heap.allocate(), heap.deallocate);
  shape.construct(storage.get());
  return storage.release();
}

std::string PolymorphicPlan::unread_tag(Pos node) const {
  const auto* const tag =
      TreeCursor::value_at(node).get_object().if_contains(default_discriminator);
  const auto is_its = [tag](const Branch& branch) {
    return tag->get_string() == branch.subtype.tag;
  };
  if (discriminator.has_value() || tag == nullptr || !tag->is_string() ||
      std::ranges::none_of(branches, is_its)) {
    return {};
  }
  return "; it has the tag " + in_quotes(tag->get_string()) + ", but " + tags_are_off(shape);
}

Read<void*> PolymorphicPlan::instantiate(Source& in, Pos p,
                                         const Discriminator::Finding& finding) const {
  expect_slowly(*this, in, p, Token::object);
  Instance instance(nullptr, factories.front().discard);
  std::optional<Raised> last_resort;
  if (discriminator.has_value() && !finding.branch.has_value()) {
    last_resort = discriminator->failure(*this, in, finding);
  }
  const Pos next = with_tree(in, p, [&](Pos node) {
    instance.reset(guarded(
        in, node, [&] { return ask_factory(0, in, node, last_resort ? &*last_resort : nullptr); }));
    if (!instance) {
      fail(in, node, Errc::rejected,
           "no factory of " + label + " made an instance for this object" + unread_tag(node));
    }

    const Dynamic made = dynamic_of(instance.get());
    const Branch* const branch = branch_of(*made.type);
    const FillingPlan* filler = branch != nullptr ? branch->filler : nullptr;
    if (branch == nullptr && same_type(*made.type, *shape.id)) filler = own_filler;
    if (filler == nullptr) {
      fail(in, node, Errc::definition,
           branch == nullptr
               ? unregistered(*made.type, shape)
               : "a factory made a " + short_name(*made.type) + ", which has no members to fill");
    }
    // The object was written for a subtype, and no factory has made one that takes its tag.
    if (const std::string advice = unread_tag(node);
        !advice.empty() && filler->rules_out(in, node, branch == nullptr)) {
      fail(in, node, Errc::type, "this object is no " + short_name(*made.type) + advice);
    }
    filler->fill(in, node, const_cast<void*>(made.object));
  });
  return {instance.release(), next};
}

Read<void*> PolymorphicPlan::read_new(Source& in, Pos p) const {
  if (!discriminator.has_value()) return instantiate(in, p, {});
  const Discriminator::Finding finding = discriminator->find(*this, in, p);
  if (finding.branch.has_value()) {
    const Branch& branch = branches[*finding.branch];
    if (branch.filler == nullptr || branch.filler->constructs()) {
      const Read<void*> made = read_on_heap(*branch.plan, branch.subtype.heap, in, p);
      return {branch.subtype.upcast(made.value), made.next};
    }
  }
  if (factories.empty()) discriminator->fail(*this, in, finding);
  return instantiate(in, p, finding);
}

Pos PolymorphicPlan::read_value(Source& in, Pos p, void* out) const {
  const auto fail_to_hold = [&](const std::type_info& type) {
    fail(in, p, Errc::type,
         "a " + label + " held by value cannot be a " + short_name(type) +
             "; hold it by std::unique_ptr");
  };
  if (!factories.empty()) {
    const Read<void*> made = read_new(in, p);
    const Instance instance(made.value, factories.front().discard);
    const std::type_info& type = *dynamic_of(made.value).type;
    if (!same_type(type, *shape.id) || !is_movable(shape)) fail_to_hold(type);
    move_construct(shape, out, made.value);
    return made.next;
  }
  const Discriminator::Finding finding = discriminator->find(*this, in, p);
  if (!finding.present && own != nullptr && branch_of(*shape.id) == nullptr) {
    return read_with(*own, in, p, out);
  }
  if (!finding.branch.has_value()) discriminator->fail(*this, in, finding);
  const Branch& branch = branches[*finding.branch];
  if (!same_type(*branch.subtype.type, shape)) fail_to_hold(*branch.subtype.type->id);
  return read_with(*branch.plan, in, p, out);
}

}  // namespace rebox::detail
