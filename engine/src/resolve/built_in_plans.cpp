// The part of the resolver that gives each form its built-in plan.

#include <algorithm>

#include "plan/choice/leniency.hpp"
#include "plan/choice/nullable.hpp"
#include "plan/codec/conversion.hpp"
#include "plan/container/arrays.hpp"
#include "plan/container/maps.hpp"
#include "plan/container/sequences.hpp"
#include "plan/scalar/enums.hpp"
#include "plan/scalar/flags.hpp"
#include "plan/scalar/scalars.hpp"
#include "resolve/flattening.hpp"
#include "resolve/refusals.hpp"
#include "resolve/resolver.hpp"
#include "resolve/type_model.hpp"

namespace rebox::detail {

bool Resolver::can_start(const Request& request) const {
  const Shape& shape = *request.shape;
  if (request.has_state_from_owner || (has_state_from_target() && shape.start_like != nullptr))
    return true;
  if (shape.state == State::needed) fail(lacks_state(shape));
  return shape.construct != nullptr;
}

void Resolver::require_movable(const Shape& shape, Direction direction) const {
  if (direction == Direction::read && !is_movable(shape)) {
    fail(name_of(shape) + " cannot be moved into its place; hold it by std::unique_ptr");
  }
}

const Plan& Resolver::built_in_plan(const Request& request) {
  const Shape& shape = *request.shape;
  const TypeModel& type = model(request);
  const bool reading = request.direction == Direction::read;
  const bool is_object = type.has_properties() || (reading && type.named_creator() != nullptr);
  if (shape.hides_members && !is_object) fail(why_unmapped(shape, request.direction));
  if (shape.form == Form::variant && type.named_creator() == nullptr && !shape.hides_members) {
    return make_variant_plan(*this, type, request);
  }
  // A polymorphic class is checked on writing even with no subtypes, so that nothing is sliced.
  if (type.has_hierarchy() || (is_object && shape.dynamic != nullptr && !reading)) {
    return make_polymorphic_plan(*this, type, request);
  }
  if (is_object) return make_object_plan(*this, type, request.direction, {.guest = request.guest});
  if (request.guest != nullptr) return guest_plan(request);
  switch (shape.form) {
    case Form::boolean:
    case Form::signed_integer:
    case Form::unsigned_integer:
    case Form::floating:
    case Form::string:
      if (reading && shape.read == nullptr && !(purpose_ == Purpose::borrowing && is_view(shape)))
        break;
      return add<ScalarPlan>(shape, options());
    case Form::null:
      return add<NullPlan>(shape);
    case Form::enumeration:
      return enum_plan(request);
    case Form::tree:
      return add<TreePlan>(shape);
    case Form::opaque:
      break;
    default:
      return container_plan(request);
  }
  fail(why_unmapped(shape, request.direction));
}

void Resolver::fail_to_flatten(const Shape& shape) const {
  fail(
      "flatten needs a described class, a tagged variant or a map, which may lie in an optional, a "
      "pointer or a value class, and no serializer or deserializer; " +
      name_of(shape) + " is not one");
}

/// For a flattened value that is neither an object nor tagged.
const Plan& Resolver::guest_plan(const Request& request) {
  const Shape& shape = *request.shape;
  if (!has_entries(shape)) return container_plan(request);
  // It is the flattened map of an object that has nothing else.
  TypeModel& around = copy_of(make_envelope_model(shape, {}));
  PropertyModel& map = around.properties.front();
  map.settings.flatten = true;
  map.is_validated = true;
  map.content = request.model;
  if (request.encoder != nullptr) map.settings.encoder = *request.encoder;
  if (request.decoder != nullptr) map.settings.decoder = *request.decoder;
  if (request.key != nullptr) map.settings.key = *request.key;
  map.settings.one_or_many = request.leniency.one_or_many;
  map.settings.empty_is_null = request.leniency.empty_is_null;
  return make_object_plan(*this, around, request.direction, {.guest = request.guest});
}

const Plan& Resolver::enum_plan(const Request& request) {
  const Shape& shape = *request.shape;
  const TypeSettings& settings = model(request).settings;
  std::vector<Spelling> spellings;
  std::vector<Spelling> undescribed = settings.spellings;
  for (const Enumerator& enumerator : shape.as<EnumShape>().enumerators) {
    if (std::ranges::find(settings.spellings, enumerator.value, &Spelling::value) ==
        settings.spellings.end()) {
      spellings.push_back({enumerator.value, enumerator.name});
    } else if (const auto respelled =
                   std::ranges::find(undescribed, enumerator.value, &Spelling::value);
               respelled != undescribed.end()) {
      spellings.push_back(*respelled);
      undescribed.erase(respelled);
    }
  }
  spellings.insert(spellings.end(), undescribed.begin(), undescribed.end());

  const bool is_flags = settings.flags.value_or(false);
  if (spellings.empty() && is_flags)
    fail("flags() needs names for the bits of " + name_of(shape) +
         "; describe it with BOOST_DESCRIBE_ENUM");
  if (spellings.empty()) {
    auto& made = add<UnderlyingPlan>(shape);
    made.inner = &add<ScalarPlan>(*shape.inner, options());
    return made;
  }
  Names names;
  std::vector<Spelling> distinct;
  const auto add_name = [&](std::uint64_t value, const std::string& name) {
    require_utf8(name);
    if (names.add(name, distinct.size())) {
      distinct.push_back({value, name});
    } else if (distinct[names.find(name).value()].value != value) {
      fail("two enumerators of " + name_of(shape) + " are named " + in_quotes(name));
    }
  };
  for (const Spelling& spelling : spellings) add_name(spelling.value, spelling.name);
  const std::size_t written = distinct.size();
  for (const Spelling& spelling : spellings) {
    for (const std::string& alias : spelling.aliases) add_name(spelling.value, alias);
  }
  OneOrManyPlan* const lenient = is_flags ? one_or_many(request) : nullptr;
  FlagsPlan* const list = is_flags ? &add<FlagsPlan>(shape) : nullptr;
  auto& made = add<EnumPlan>(shape, distinct, written, mapper().binary);
  made.fallback = settings.fallback;
  if (list == nullptr) return made;
  made.overridden = true;
  list->link(made);
  if (lenient == nullptr) return *list;
  lenient->list = list;
  return *lenient;
}

void Resolver::require_utf8(const std::string& name) const {
  if (find_invalid_utf8(name.data(), name.size()) != name.size()) {
    fail("the name " + in_quotes(name) + " is not valid UTF-8");
  }
}

/// An optional or a wrapper around an untouched leaf is itself one.
const Plan& Resolver::fused(Plan& outer, const Plan& inner, Direction direction) {
  const Shape& shape = outer.shape;
  if (direction == Direction::read ? shape.read != nullptr && inner.read == inner.shape.read
                                   : shape.write != nullptr && inner.write == inner.shape.write) {
    outer.read = shape.read;
    if (shape.write != nullptr) {
      outer.write = outer.write_pretty = shape.write;
      outer.write_binary = shape.write_binary;
    }
    if (outer.label.empty()) outer.label = inner.label;
  }
  return outer;
}

const Plan& Resolver::container_plan(const Request& request) {
  const Shape& shape = *request.shape;
  const Direction direction = request.direction;
  const bool reading = direction == Direction::read;
  Request inner{.shape = shape.inner,
                .direction = direction,
                .encoder = request.encoder,
                .decoder = request.decoder,
                .key = request.key,
                .guest = request.guest,
                .leniency = request.leniency};
  if (request.guest != nullptr && shape.form != Form::wrapper) {
    if (shape.form != Form::optional && shape.form != Form::pointer) fail_to_flatten(shape);
    request.guest->may_be_null = true;
  }
  if (shape.hides_members) fail(why_unmapped(shape, direction));
  if (shape.form != Form::pointer && shape.form != Form::array && shape.inner != nullptr) {
    require_movable(*shape.inner, direction);
  }

  switch (shape.form) {
    case Form::optional: {
      if (reading && shape.as<OptionalShape>().make == nullptr) break;
      auto& made = add<OptionalPlan>(shape, request.three_state);
      inner.as_key = request.as_key;
      inner.null_is_taken = !request.three_state;
      made.element = &plan(inner);
      return request.three_state ? made : fused(made, *made.element, direction);
    }
    case Form::pointer: {
      auto& made = add<PointerPlan>(shape);
      inner.as_key = request.as_key;
      inner.null_is_taken = true;
      made.link(plan(inner), direction);
      return made;
    }
    case Form::wrapper: {
      if (reading && shape.as<WrapperShape>().wrap == nullptr) break;
      auto& made = add<WrapperPlan>(shape);
      inner.as_key = request.as_key;
      made.inner = &plan(inner);
      return fused(made, *made.inner, direction);
    }
    case Form::sequence: {
      const auto& sequence = shape.as<SequenceShape>();
      if (reading && sequence.gather == nullptr &&
          (!can_start(request) || sequence.insert == nullptr)) {
        break;
      }
      OneOrManyPlan* const lenient = one_or_many(request);
      auto& made = add<SequencePlan>(shape);
      if (lenient != nullptr) lenient->list = &made;
      inner.leniency = request.leniency.for_elements();
      made.link(plan(inner));
      return lenient != nullptr ? static_cast<const Plan&>(*lenient) : made;
    }
    case Form::array: {
      auto& made = add<FixedArrayPlan>(shape);
      inner.leniency = request.leniency.for_entries();
      made.link(plan(inner));
      return made;
    }
    case Form::tuple: {
      if (reading && shape.as<TupleShape>().make == nullptr) break;
      auto& made = add<TuplePlan>(shape);
      for (const Shape* element : shape.as<TupleShape>().elements) {
        made.elements.push_back(&plan({.shape = element,
                                       .direction = direction,
                                       .leniency = request.leniency.for_entries()}));
      }
      return made;
    }
    case Form::map: {
      const auto& map = shape.as<MapShape>();
      if (reading && (!can_start(request) || map.insert == nullptr)) break;
      auto& made = add<MapPlan>(shape);
      Request key{map.key, direction, true};
      if (request.key != nullptr) {
        key.encoder = &request.key->encoder;
        key.decoder = &request.key->decoder;
      }
      made.key = &plan(key);
      keys_.emplace_back(made.key,
                         with_trail(name_of(*map.key) +
                                    " cannot be a map key, as it is not a string, a "
                                    "number or a bool in JSON; give it a form with key(to, from)"));
      inner.key = nullptr;
      inner.leniency = request.leniency.for_entries();
      made.value = &plan(inner);
      return made;
    }
    default:
      break;
  }
  fail(why_unmapped(shape, direction));
}

}  // namespace rebox::detail
