#include "resolve/properties.hpp"

#include <algorithm>

#include "resolve/refusals.hpp"

namespace rebox::detail {
namespace {

/// Whether two members have a byte in common, if each is as long as `extent_of` says.
bool members_overlap(const TypeModel& model, std::size_t (*extent_of)(const PropertyModel&)) {
  std::vector<std::pair<std::size_t, std::size_t>> spans;
  for (const PropertyModel& property : model.properties) {
    const std::optional<std::size_t> offset = property.member.offset;
    if (offset.has_value() && extent_of(property) != 0) {
      spans.emplace_back(*offset, *offset + extent_of(property));
    }
  }
  std::ranges::sort(spans);
  const auto reaches_into = [](const auto& a, const auto& b) { return a.second > b.first; };
  return std::ranges::adjacent_find(spans, reaches_into) != spans.end();
}

/// A described base, at any depth, that maps as something other than an object. Null if none does.
const Shape* base_with_own_form(const Shape& shape) {
  if (shape.form != Form::object) return nullptr;
  for (const BaseShape& base : shape.as<ObjectShape>().bases) {
    const Shape& type = *base.type;
    const bool has_own_form =
        type.form != Form::object && (type.form != Form::opaque || type.has_mapping);
    if (has_own_form && type.data_size != 0) return &type;
    if (const Shape* const deeper = base_with_own_form(type)) return deeper;
  }
  return nullptr;
}

/// The last property of that name in C++, or else the one of that name in JSON. Null if none has
/// it.
const PropertyModel* property_named(const TypeModel& owner, const std::string& name) {
  const auto& all = owner.properties;
  auto meant = std::ranges::find(all.rbegin(), all.rend(), name, &PropertyModel::member_name);
  if (meant == all.rend())
    meant = std::ranges::find(all.rbegin(), all.rend(), name, &PropertyModel::name);
  return meant != all.rend() ? &*meant : nullptr;
}

/// The class itself or a described base, at any depth, with data that reflection could not list.
const Shape* unreflected_part(const Shape& shape) {
  if (shape.unseen != Unseen::nothing && shape.data_size != 0) return &shape;
  if (shape.form != Form::object) return nullptr;
  for (const BaseShape& base : shape.as<ObjectShape>().bases) {
    if (const Shape* const part = unreflected_part(*base.type)) return part;
  }
  return nullptr;
}

}  // namespace

std::string qualified_member(const TypeModel& owner, const PropertyModel& property) {
  const std::string& name = property.member_name.empty() ? property.name() : property.member_name;
  return short_name(property.id.owner != nullptr ? *property.id.owner : *owner.shape->id) +
         "::" + (name.empty() ? "(a member of type " + name_of(*property.type) + ")" : name);
}

const std::string& json_name(const Resolver& resolver, const PropertyModel& property) {
  if (property.member_name.empty() && !property.settings.name.has_value()) {
    resolver.fail("the description does not list this member; list it, or give it a name()");
  }
  resolver.require_utf8(property.name());
  return property.name();
}

Inclusion inclusion_of(const Resolver& resolver, const TypeModel& owner,
                       const PropertyModel& property) {
  if (property.settings.include.has_value()) return *property.settings.include;
  // A general rule must not leave out what reading insists on, nor merge two of three states.
  if (property.settings.is_required() || property.origin == PropertyModel::Origin::constant ||
      is_three_state(resolver, property)) {
    return Include::always;
  }
  return owner.settings.include.value_or(resolver.options().include);
}

bool is_three_state(const Resolver& resolver, const PropertyModel& property) {
  const Shape& type = *property.type;
  const bool is_optional = type.form == Form::optional;
  if (property.settings.three_state.value_or(false) && !(is_optional && has_null(*type.inner))) {
    resolver.fail(
        "three_state needs an optional around something nullable, such as optional<optional<T>>, "
        "not " +
        name_of(type));
  }
  return property.settings.three_state.value_or(is_optional && type.inner->form == Form::optional);
}

AbsenceRule absence_of(const Resolver& resolver, const TypeModel& owner,
                       const PropertyModel& property, const Parameter* parameter) {
  using enum Part::Absent;
  const auto& absence = property.settings.absence;
  if (property.origin == PropertyModel::Origin::constant || property.settings.is_required())
    return {error};
  if (absence.has_value() && absence->value.has_value()) return {declared, &*absence->value};
  if (parameter != nullptr) {
    return parameter->default_value.has_value() ? AbsenceRule{declared, &*parameter->default_value}
                                                : AbsenceRule{inferred};
  }
  const Inclusion inclusion = inclusion_of(resolver, owner, property);
  const auto* const rule = std::get_if<Include>(&inclusion);
  const bool keeps =
      absence.has_value() ||
      owner.settings.defaults.value_or(resolver.options().missing == Missing::keep) ||
      (rule != nullptr && *rule == Include::non_default);
  return {keeps ? kept : inferred};
}

Request request_for(const Resolver& resolver, const PropertyModel& property, const Shape& type,
                    Direction direction) {
  const PropertySettings& settings = property.settings;
  Request request{&type, direction};
  request.model = property.content;
  request.is_validated = property.is_validated;
  request.three_state = type.form == Form::optional && is_three_state(resolver, property);
  if (settings.encoder.has_value()) request.encoder = &resolver.looked_up(*settings.encoder);
  if (settings.decoder.has_value()) request.decoder = &resolver.looked_up(*settings.decoder);
  if (settings.key.has_value()) request.key = &*settings.key;
  if (direction == Direction::read)
    request.leniency = {settings.one_or_many, settings.empty_is_null};
  return request;
}

Field field_of(const TypeModel& owner, const PropertyModel& property, const std::string& prefix) {
  return {prefix + property.name(), property.member_name, TypeRef(*owner.shape),
          TypeRef(*property.type)};
}

bool selects(const Filter& filter, const Field& field) {
  try {
    return !filter.select || filter.select(field);
  } catch (...) {
    const Failure thrown = user_exception();
    throw Raised(Errc::definition,
                 "the select function of a filter threw for " + field.owner().name() +
                     "::" + field.member_name() + ": " + thrown.words->text,
                 thrown.cause);
  }
}

std::optional<FilteredField> filtered_field(const Resolver& resolver, const TypeModel& owner,
                                            const PropertyModel& property,
                                            const std::string& prefix, Direction direction) {
  if (resolver.filters(direction).empty() || owner.is_envelope) return std::nullopt;
  Field field = field_of(owner, property, prefix);
  std::vector<const Filter::Function*> functions;
  for (const Filter* filter : resolver.filters(direction)) {
    if (!selects(*filter, field)) continue;
    functions.push_back(direction == Direction::read ? &filter->on_read : &filter->on_write);
  }
  if (functions.empty()) return std::nullopt;
  return FilteredField(std::move(field), functions);
}

const Parameter* parameter_for(const TypeModel& owner, const PropertyModel& property) {
  const Creator* const creator = owner.is_envelope ? nullptr : owner.named_creator();
  if (creator == nullptr || property.origin == PropertyModel::Origin::constant) return nullptr;
  for (const Parameter& parameter : creator->parameters) {
    if (property_named(owner, parameter.name) == &property) return &parameter;
  }
  return nullptr;
}

std::vector<const Parameter*> unmatched_parameters(const TypeModel& owner) {
  std::vector<const Parameter*> unmatched;
  if (const Creator* const creator = owner.named_creator()) {
    for (const Parameter& parameter : creator->parameters) unmatched.push_back(&parameter);
  }
  for (const PropertyModel& property : owner.properties) {
    std::erase(unmatched, parameter_for(owner, property));
  }
  return unmatched;
}

std::vector<const PropertyModel*> in_written_order(const Resolver& resolver,
                                                   const TypeModel& owner) {
  std::vector<const PropertyModel*> ordered;
  for (const std::string& name : owner.settings.order.value_or(std::vector<std::string>())) {
    const PropertyModel* const property = property_named(owner, name);
    if (property == nullptr || std::ranges::count(ordered, property) != 0) {
      resolver.fail("the order() of " + name_of(*owner.shape) + " names " + in_quotes(name) +
                    (property == nullptr ? ", which is none of its properties" : " twice"));
    }
    ordered.push_back(property);
  }
  const auto named = std::ssize(ordered);
  for (const PropertyModel& property : owner.properties) {
    if (std::count(ordered.begin(), ordered.begin() + named, &property) == 0)
      ordered.push_back(&property);
  }
  return ordered;
}

std::span<const std::string> ignored_keys(const Resolver& resolver, const TypeModel& owner) {
  for (const std::string& key : owner.settings.ignored_keys) {
    for (const PropertyModel& property : owner.properties) {
      const bool has_key =
          property.name() == key || std::ranges::count(property.settings.aliases, key) != 0;
      if (!has_key || property.access() == Access::ignored ||
          property.settings.flatten.value_or(false))
        continue;
      resolver.fail("ignore(" + in_quotes(key) + ") is for a key with no property, and " +
                    qualified_member(owner, property) +
                    " has that one; ignore() the property itself");
    }
  }
  return owner.settings.ignored_keys;
}

bool members_share_padding(const TypeModel& model) {
  return members_overlap(model, [](const PropertyModel& member) { return member.type->size; });
}

void require_all_parts_kept(const Resolver& resolver, const TypeModel& model) {
  // Otherwise only the members that an annotation happens to name would be mapped.
  if (const Shape* const part = model.is_envelope ? nullptr : unreflected_part(*model.shape);
      part != nullptr && model.has_properties()) {
    resolver.fail(why_unmapped(*part, Direction::write));
  }

  // A field mapper or a creator may be there to stand for the base.
  const bool is_all_members = model.named_creator() == nullptr &&
                              std::ranges::count(model.properties, PropertyModel::Origin::mapper,
                                                 &PropertyModel::origin) == 0;
  if (const Shape* const base = model.is_envelope ? nullptr : base_with_own_form(*model.shape);
      base != nullptr && is_all_members) {
    resolver.fail("the base " + name_of(*base) + " of " + name_of(*model.shape) +
                  " has a value that is no property, and would be lost; make it a member, or "
                  "show it with property(name, getter, setter)");
  }

  const auto mapped_bytes = [](const PropertyModel& member) {
    return member.access() == Access::ignored ? 0 : member.type->data_size;
  };
  if (!members_overlap(model, mapped_bytes)) return;
  resolver.fail("members of " + name_of(*model.shape) +
                " have the same storage, as in a union, and nothing says which one is alive; use "
                "std::variant, or ignore() all but one");
}

void fail_name_clash(const Resolver& resolver, const std::string& name, const std::string& other) {
  resolver.fail("the JSON name " + in_quotes(name) + " is also that of " + other +
                "; rename one with name(), or ignore() it");
}

}  // namespace rebox::detail
