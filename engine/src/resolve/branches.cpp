#include "resolve/branches.hpp"

#include "plan/choice/branches.hpp"
#include "resolve/type_model.hpp"

namespace rebox::detail {
namespace {

/// A description need not list a base that has no members, and the checks of that base still hold.
const TypeModel& model_under(Resolver& resolver, const TypeModel& base, const Subtype& subtype) {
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

/// Whether its default constructor makes the only value that it has.
bool holds_nothing(const TypeModel& type) {
  return (type.shape->form == Form::null || type.shape->form == Form::object) &&
         type.shape->construct != nullptr && type.properties.empty() &&
         !type.settings.encoder.has_value() && !type.settings.decoder.has_value();
}

}  // namespace

const Plan& BranchBuilder::add(const Subtype& subtype, std::size_t index) {
  const Resolver::Step step(resolver_,
                            "subtype " + name_of(*subtype.type) + " of " + name_of(*base_.shape));
  const TypeModel& type =
      same_type(*subtype.type, *base_.shape) ? base_ : model_under(resolver_, base_, subtype);
  const auto& fallback_type = base_.settings.fallback_type;
  const bool is_fallback =
      fallback_type.has_value() && same_type(*fallback_type->type, *subtype.type);
  if (is_fallback) discriminator_->fallback = index;
  if (guest_ != nullptr && discriminator_ != nullptr) {
    guest_->is_tagged = true;
    guest_->any_key_is_a_sign |= is_fallback && discriminator_->is_external();
    if (!discriminator_->is_external()) {
      for (Names* names : {&guest_->signs, &guest_->keys, &guest_->firm_keys})
        names->add(discriminator_->key, 0);
    }
  }
  if (discriminator_ != nullptr && !subtype.tag.empty())
    enter_tag(subtype, index, holds_nothing(type));
  return resolver_.validated(type, direction_,
                             [&]() -> const Plan& { return branch(type, subtype, is_fallback); });
}

void BranchBuilder::enter_tag(const Subtype& subtype, std::size_t index, bool is_empty) {
  std::vector<std::string> spellings = {subtype.tag};
  for (const std::string& alias : subtype.aliases) {
    if (std::ranges::count(spellings, alias) == 0) spellings.push_back(alias);
  }
  for (std::string& spelling : spellings) {
    resolver_.require_utf8(spelling);
    if (guest_ != nullptr && discriminator_->is_external())
      guest_->signs.add(spelling.insert(0, prefix_), 0);
  }
  if (const auto taken =
          discriminator_->add({std::move(spellings), subtype.is_number, index, is_empty}))
    resolver_.fail("another subtype has the tag " + in_quotes(*taken));
}

const Plan& BranchBuilder::branch(const TypeModel& type, const Subtype& subtype, bool is_fallback) {
  const bool is_object = Resolver::maps_as_object(type, direction_);
  const bool has_factory = !base_.settings.factories.empty();
  if (discriminator_ == nullptr) {
    return is_object ? make_object_plan(resolver_, type, direction_, {.has_factory = has_factory})
                     : plain(type);
  }
  const bool is_internal = discriminator_->layout.kind == TagLayout::Kind::internal;
  if (is_fallback && !subtype.tag.empty() && discriminator_->is_external()) {
    resolver_.fail(
        "among external tags, a fallback reads the key as well as the value, so it can have no tag "
        "of its own");
  }
  if (is_fallback &&
      (subtype.tag.empty() || (is_internal && is_object && tag_property(type) != nullptr)))
    return fallback(type);
  if (!is_internal || !is_object) return envelope(type, subtype);
  return make_object_plan(resolver_, type, direction_,
                          {discriminator_, &subtype, has_factory, guest_});
}

const Plan& BranchBuilder::plain(const TypeModel& type) {
  const bool is_validated = !resolver_.model(*type.shape).settings.validators.empty();
  return resolver_.plan({.shape = type.shape,
                         .direction = direction_,
                         .is_validated = is_validated,
                         .guest = guest_});
}

const Plan& BranchBuilder::envelope(const TypeModel& type, const Subtype& subtype) {
  const TagLayout& layout = discriminator_->layout;
  const bool is_external = discriminator_->is_external();
  if (!is_external && prefix_ + layout.content == discriminator_->key)
    resolver_.fail("the discriminator cannot be " + in_quotes(layout.content));
  TypeModel model = make_envelope_model(*type.shape, is_external ? subtype.tag : layout.content);
  if (layout.kind != TagLayout::Kind::internal) model.settings.unknown = base_.settings.unknown;
  PropertyModel& content = model.properties.front();
  if (is_external) content.settings.aliases = subtype.aliases;
  content.is_validated = !resolver_.model(*type.shape).settings.validators.empty();
  if (type.has_hierarchy() && type.shape->form != Form::variant) {
    const bool is_base = same_type(*type.shape, *base_.shape);
    content.content = &resolver_.without_hierarchy(is_base ? base_ : resolver_.model(*type.shape));
    content.is_validated = true;
  }
  const Role role{discriminator_, &subtype, false, guest_};
  // A flattened value cannot be a string.
  const bool may_be_a_string = is_external && guest_ == nullptr;
  if (!holds_nothing(type) || layout.kind == TagLayout::Kind::internal)
    return make_object_plan(resolver_, model, direction_, role);

  if (direction_ == Direction::write) {
    if (layout.empty == EmptyTag::bare && may_be_a_string)
      return resolver_.add<TagPlan>(*type.shape, subtype.tag, false);
    if (layout.empty == EmptyTag::bare && !is_external) content.settings.access = Access::ignored;
    return make_object_writer(resolver_, model, role);
  }
  content.settings.absence = Absence{blank_of(*type.shape)};
  content.settings.null_is_default = true;
  if (!may_be_a_string) return make_object_reader(resolver_, model, role);
  auto& bare = resolver_.add<BareTagPlan>(*type.shape);
  bare.inner = &make_object_reader(resolver_, model, role);
  return bare;
}

const PropertyModel* BranchBuilder::tag_property(const TypeModel& type) const {
  const auto found = std::ranges::find_if(type.properties, [this](const PropertyModel& property) {
    return prefix_ + property.name() == discriminator_->key &&
           property.access() != Access::ignored && !property.settings.flatten.value_or(false);
  });
  return found != type.properties.end() && !discriminator_->is_external() ? &*found : nullptr;
}

const Plan& BranchBuilder::fallback(const TypeModel& type) {
  TypeModel& model = resolver_.copy_of(type);
  auto* const tag = const_cast<PropertyModel*>(tag_property(model));
  if (tag != nullptr) {
    // An absent tag leaves the property as it starts, and is then not written either.
    const bool starts_as_no_tag =
        has_null(*tag->type) || innermost(*tag->type).form == Form::string;
    if (starts_as_no_tag && !tag->settings.is_required() && !tag->settings.include.has_value())
      tag->settings.include = Include::non_default;
    if (!model.settings.order.has_value()) model.settings.order.emplace({tag->name()});
  }
  // One that has no place for anything else is there to pass over what is not known.
  if (model.properties.size() == (tag != nullptr ? 1 : 0) && model.named_creator() == nullptr)
    model.settings.unknown = model.settings.unknown.value_or(Unknown::ignore);

  DelegatingPlan* before = nullptr;
  if (direction_ == Direction::write) {
    before = &resolver_.add<FallbackWriter>(*type.shape, *discriminator_);
  } else if (discriminator_->is_external() && holds_nothing(type) && guest_ == nullptr) {
    before = &resolver_.add<BareTagPlan>(*type.shape);
  }
  const Plan& whole = Resolver::maps_as_object(model, direction_)
                          ? make_object_plan(resolver_, model, direction_,
                                             {.discriminator = discriminator_, .guest = guest_})
                          : plain(type);
  if (before == nullptr) return whole;
  before->inner = &whole;
  before->guest = guest_;
  return *before;
}

}  // namespace rebox::detail
