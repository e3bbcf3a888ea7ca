// Builds the plans of base classes and variants.

#include <algorithm>

#include "plan/choice/polymorphic.hpp"
#include "plan/choice/variants.hpp"
#include "resolve/refusals.hpp"
#include "resolve/resolver.hpp"
#include "resolve/type_model.hpp"

namespace rebox::detail {
namespace {

std::optional<Discriminator> discriminator_of(const TypeSettings& settings) {
  if (settings.discriminator.has_value()) return Discriminator{*settings.discriminator, {}};
  if (settings.factories.empty() && !settings.subtypes.empty())
    return Discriminator{std::string(default_discriminator), {}};
  return std::nullopt;
}

/// A description need not list a base that has no members, and the checks of that base still hold.
const TypeModel& model_under(Resolver& resolver, const TypeModel& base, const Subtype& subtype) {
  if (same_type(*subtype.type, *base.shape)) return base;
  const TypeModel& own = resolver.model(*subtype.type);
  if (subtype.upcast == nullptr || base.settings.validators.empty() ||
      is_described_with(*subtype.type, *base.shape)) {
    return own;
  }
  TypeModel& checked = resolver.copy_of(own);
  for (const Validator& validator : base.settings.validators)
    checked.settings.validators.push_back(for_derived(validator, subtype.upcast));
  return checked;
}

const Plan& branch_plan(Resolver& resolver, const TypeModel& base, const Subtype& subtype,
                        Direction direction, std::optional<Discriminator>& discriminator,
                        std::size_t index) {
  const Resolver::Step step(resolver,
                            "subtype " + name_of(*subtype.type) + " of " + name_of(*base.shape));
  const bool has_factory = !base.settings.factories.empty();
  if (!discriminator.has_value()) {
    return resolver.tagged_plan(model_under(resolver, base, subtype), direction, nullptr,
                                has_factory);
  }
  resolver.require_utf8(subtype.tag);
  if (!discriminator->tags.add(subtype.tag, index)) {
    resolver.fail("another subtype has the tag " + in_quotes(subtype.tag));
  }
  const TagEntry tag{discriminator->key, subtype.tag};
  return resolver.tagged_plan(model_under(resolver, base, subtype), direction, &tag, has_factory);
}

/// A description that leaves out the base would silently leave out its members.
void require_base_members(const Resolver& resolver, const TypeModel& base,
                          const TypeModel& derived) {
  if (derived.shape->form != Form::object || derived.named_creator() != nullptr) return;
  for (const PropertyModel& member : std::span(base.properties).first(base.described_count)) {
    if (member.access() == Access::ignored ||
        std::ranges::count(derived.properties, member.member_name, &PropertyModel::member_name) >
            0) {
      continue;
    }
    resolver.fail("the description of " + name_of(*derived.shape) + " lacks the member " +
                  member.member_name + "; list " + name_of(*base.shape) + " among its bases");
  }
}

}  // namespace

const Plan& make_polymorphic_plan(Resolver& resolver, const TypeModel& model, Direction direction) {
  const Shape& shape = *model.shape;
  auto& made = resolver.add<PolymorphicPlan>(shape);
  made.discriminator = discriminator_of(model.settings);
  made.factories.assign(model.settings.factories.rbegin(), model.settings.factories.rend());
  for (const Subtype& subtype : model.settings.subtypes) {
    const Plan& plan =
        branch_plan(resolver, model, subtype, direction, made.discriminator, made.branches.size());
    const bool is_object = Resolver::maps_as_object(resolver.model(*subtype.type), direction);
    if (is_object) require_base_members(resolver, model, resolver.model(*subtype.type));
    made.branches.push_back(
        {subtype, &plan, is_object && direction == Direction::read ? Filler(plan) : Filler()});
  }
  if (!shape.is_abstract && Resolver::maps_as_object(model, direction)) {
    // On reading, a base that cannot be constructed is no error: it may never be asked for.
    const bool has_factory = direction == Direction::read || !made.factories.empty();
    const Plan& own = resolver.tagged_plan(model, direction, nullptr, has_factory);
    if (direction == Direction::read) made.own_filler = Filler(own);
    if (made.own_filler.object == nullptr || made.own_filler.object->constructs()) made.own = &own;
  }
  return made;
}

const Plan& make_variant_plan(Resolver& resolver, const TypeModel& model, const Request& request) {
  const Shape& shape = *model.shape;
  const auto& subtypes = model.settings.subtypes;
  auto& made = resolver.add<VariantPlan>(shape);
  if (!model.settings.factories.empty()) {
    resolver.fail(made.label + " is a variant, which takes tags but no factory");
  }
  made.discriminator = discriminator_of(model.settings);
  made.filtered = !resolver.filters(Direction::read).empty();
  for (const Alternative& alternative : shape.as<VariantShape>().alternatives) {
    resolver.require_movable(*alternative.type, request.direction);
    if (request.direction == Direction::read && alternative.make == nullptr) {
      resolver.fail(why_unmapped(shape, request.direction));
    }
    const auto subtype = std::ranges::find_if(
        subtypes, [&](const Subtype& s) { return same_type(*s.type, *alternative.type); });
    const Plan* plan = nullptr;
    if (subtype != subtypes.end()) {
      plan = &branch_plan(resolver, model, *subtype, request.direction, made.discriminator,
                          made.alternatives.size());
    } else if (!made.discriminator.has_value() || alternative.type->form == Form::null) {
      Request held{alternative.type, request.direction, request.as_key};
      if (request.model != nullptr && request.model->shape == held.shape) {
        held.model = request.model;
        held.is_validated = true;
      }
      plan = &resolver.plan(held);
    }
    made.alternatives.push_back(plan);
  }
  return made;
}

}  // namespace rebox::detail
