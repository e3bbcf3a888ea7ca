#include "resolve/flattening.hpp"

#include "plan/choice/tags.hpp"
#include "plan/container/maps.hpp"
#include "resolve/properties.hpp"
#include "resolve/refusals.hpp"

namespace rebox::detail {
namespace {

const Shape& behind_optional(const Shape& type) {
  // NOLINTNEXTLINE(bugprone-return-const-ref-from-parameter): it is never a temporary
  return type.form == Form::optional ? *type.inner : type;
}

}  // namespace

bool has_entries(const Shape& type) {
  return type.form == Form::map || same_type(*type.id, typeid(boost::json::object));
}

Host::Host(Resolver& resolver, const Role& role, const Names& keys, bool is_strict)
    : resolver_(resolver),
      role_(role),
      keys_(keys),
      is_strict_(is_strict && (role.guest == nullptr || role.guest->is_strict)),
      prefix_(role.guest != nullptr ? role.guest->prefix : "") {}

void Host::inside(const Shape& object, const std::string& prefix,
                  const std::function<void()>& add) {
  resolver_.require_utf8(prefix);
  const Temporarily longer(prefix_, prefix_ + prefix);
  enclosing_.push_back(&object);
  add();
  enclosing_.pop_back();
}

bool Host::joins_the_frame(const PropertyModel& property, const Shape& type, Direction direction) {
  const TypeModel& object = resolver_.model(behind_optional(type));
  if (request_for(resolver_, property, type, direction).has_codec() ||
      !Resolver::maps_as_object(object, direction) || object.has_hierarchy() ||
      !object.settings.validators.empty() || !resolver_.model(type).settings.validators.empty()) {
    return false;
  }
  if (is_inside(*object.shape))
    resolver_.fail(name_of(*object.shape) + " is flattened into itself");
  // A host reads its guests before it knows whether an optional around them is there.
  return type.form != Form::optional || !has_guests(object, direction);
}

bool Host::has_guests(const TypeModel& object, Direction direction) {
  bool found = false;
  inside(*object.shape, {}, [&] {
    found = std::ranges::any_of(object.properties, [&](const PropertyModel& property) {
      if (!property.settings.flatten.value_or(false) || property.access() == Access::ignored)
        return false;
      const Shape& type = *property.type;
      if (has_entries(type)) {
        const TypeSettings& settings = resolver_.model(type).settings;
        return !settings.validators.empty() || settings.decoder.has_value() ||
               property.settings.decoder.has_value();
      }
      // An optional joins only if it has none.
      return !joins_the_frame(property, type, direction) ||
             (type.form != Form::optional && has_guests(resolver_.model(type), direction));
    });
  });
  return found;
}

Flattening Host::flatten(const PropertyModel& property, const Shape& type, Direction direction,
                         bool has_state_from_owner) {
  Request request = request_for(resolver_, property, type, direction);
  const std::string prefix = prefix_ + property.settings.prefix;
  if (has_entries(type)) {
    request.has_state_from_owner = has_state_from_owner;
    const Plan& plan = resolver_.plan(request);
    if (dynamic_cast<const EntriesPlan*>(&plan) != nullptr) {
      if (prefix.empty()) return {.map = &plan};
      resolver_.fail("a flattened map takes every other key as it is, and so goes with no prefix");
    }
    request.has_state_from_owner = false;
  }
  if (type.hides_members && type.form == Form::optional)
    resolver_.fail(why_unmapped(type, direction));
  if (joins_the_frame(property, type, direction))
    return {.object = &resolver_.model(behind_optional(type))};

  for (const Guest* around = role_.guest; around != nullptr; around = around->outer) {
    if (around->type == &type) resolver_.fail(name_of(type) + " is flattened into itself");
  }
  resolver_.require_utf8(prefix);
  request.three_state = false;
  request.guest = &resolver_.keep({&type, prefix, &keys_, role_.guest, is_strict_});
  return {.guest = &resolver_.plan(request)};
}

void Host::take_other_keys(const std::string& member) {
  if (!taker_.empty())
    resolver_.fail("only one map can be flattened, and " + taker_ +
                   " is or has one; beside a fallback that has one, give each alternative its own");
  taker_ = member;
}

void Host::report(const Names& firm_keys, bool ignores_keys) const {
  Guest* const guest = role_.guest;
  if (guest == nullptr) return;
  for (const std::string& key : firm_keys.all()) guest->firm_keys.add(key, 0);
  for (const std::string& key : keys_.all()) {
    guest->keys.add(key, 0);
    if (!guest->is_tagged) guest->signs.add(key, 0);
  }
  guest->has_map |= !taker_.empty();
  guest->any_key_is_a_sign |= !taker_.empty() && !guest->is_tagged;
  guest->ignores_keys |= ignores_keys;
}

}  // namespace rebox::detail
