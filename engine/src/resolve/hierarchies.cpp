// Builds the plans of base classes and variants.

#include <algorithm>

#include "plan/choice/polymorphic.hpp"
#include "plan/choice/variants.hpp"
#include "plan/scalar/scalars.hpp"
#include "resolve/branches.hpp"
#include "resolve/refusals.hpp"
#include "resolve/resolver.hpp"

namespace rebox::detail {
namespace {

std::optional<Discriminator> discriminator_of(const Resolver& resolver, const TypeModel& model,
                                              const Guest* guest) {
  const TypeSettings& settings = model.settings;
  const bool has_branches = !settings.subtypes.empty() || settings.fallback_type.has_value();
  if (!settings.factories.empty() &&
      (settings.layout.has_value() || settings.fallback_type.has_value())) {
    resolver.fail(
        name_of(*model.shape) +
        " has a factory, which fills the members of an object that no tag has claimed; it "
        "goes with neither content(), external_tags() nor a fallback");
  }
  if (guest != nullptr &&
      (!settings.factories.empty() || (model.shape->form == Form::variant && !has_branches))) {
    resolver.fail(
        "flatten needs tags to tell which keys are those of " + name_of(*model.shape) +
        (settings.factories.empty() ? "; give it some with subtype()" : ", and no factory"));
  }
  if (!settings.discriminator.has_value() && (!has_branches || !settings.factories.empty()))
    return std::nullopt;
  Discriminator made(settings.layout.value_or(TagLayout{}),
                     (guest != nullptr ? guest->prefix : "") +
                         settings.discriminator.value_or(std::string(default_discriminator)),
                     guest);
  resolver.require_utf8(made.key);
  return made;
}

/// The subtypes, and the fallback if it is none of them.
std::vector<Subtype> branches_of(const TypeSettings& settings) {
  std::vector<Subtype> all = settings.subtypes;
  const auto is_fallback = [&](const Subtype& s) {
    return same_type(*s.type, *settings.fallback_type->type);
  };
  if (settings.fallback_type.has_value() && std::ranges::none_of(all, is_fallback))
    all.push_back(*settings.fallback_type);
  return all;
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

const Plan& make_polymorphic_plan(Resolver& resolver, const TypeModel& model,
                                  const Request& request) {
  const Direction direction = request.direction;
  const Shape& shape = *model.shape;
  auto& made = resolver.add<PolymorphicPlan>(shape);
  made.discriminator = discriminator_of(resolver, model, request.guest);
  made.factories.assign(model.settings.factories.rbegin(), model.settings.factories.rend());
  BranchBuilder branches(resolver, model, request, made.discriminator);
  const bool has_members_beside_tag = !model.settings.layout.has_value();
  for (const Subtype& subtype : branches_of(model.settings)) {
    const Plan& plan = branches.add(subtype, made.branches.size());
    const bool is_object = Resolver::maps_as_object(resolver.model(*subtype.type), direction);
    if (is_object) require_base_members(resolver, model, resolver.model(*subtype.type));
    const bool fills = is_object && has_members_beside_tag && direction == Direction::read;
    made.branches.push_back({subtype, &plan, fills ? Filler(plan) : Filler()});
  }
  if (!shape.is_abstract && Resolver::maps_as_object(model, direction)) {
    // On reading, a base that cannot be constructed is no error: it may never be asked for.
    const bool has_factory = direction == Direction::read || !made.factories.empty();
    const Plan& own = resolver.validated(model, direction, [&]() -> const Plan& {
      return make_object_plan(resolver, model, direction,
                              {.has_factory = has_factory, .guest = request.guest});
    });
    if (direction == Direction::read) made.own_filler = Filler(own);
    if (made.own_filler.object == nullptr || made.own_filler.object->constructs()) made.own = &own;
  }
  return made;
}

const Plan& make_variant_plan(Resolver& resolver, const TypeModel& model, const Request& request) {
  const Shape& shape = *model.shape;
  const std::vector<Subtype> subtypes = branches_of(model.settings);
  auto& made = resolver.add<VariantPlan>(shape);
  if (!model.settings.factories.empty()) {
    resolver.fail(made.label + " is a variant, which takes tags but no factory");
  }
  made.discriminator = discriminator_of(resolver, model, request.guest);
  BranchBuilder branches(resolver, model, request, made.discriminator);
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
      plan = &branches.add(*subtype, made.alternatives.size());
    } else if (request.guest != nullptr && alternative.type->form == Form::null) {
      request.guest->may_be_null = true;
      auto& nothing = resolver.add<NullPlan>(*alternative.type);
      nothing.guest = request.guest;
      plan = &nothing;
    } else if (!made.discriminator.has_value() || alternative.type->form == Form::null) {
      Request held{alternative.type, request.direction, request.as_key};
      if (alternative.type->form == Form::null) {
        held.null_is_taken = true;
      } else {
        held.leniency = request.leniency.for_alternatives(resolver.options());
      }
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
