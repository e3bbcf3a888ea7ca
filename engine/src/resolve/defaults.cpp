#include "resolve/defaults.hpp"

#include "plan/transfer.hpp"
#include "resolve/properties.hpp"

namespace rebox::detail {
namespace {

bool can_be_empty(Resolver& resolver, const Shape& shape) {
  if (shape.form == Form::enumeration) return resolver.model(shape).settings.flags.value_or(false);
  if (shape.form == Form::wrapper) return can_be_empty(resolver, *shape.inner);
  return shape.form == Form::string || shape.form == Form::sequence || shape.form == Form::map ||
         shape.form == Form::tree ||
         (shape.form == Form::opaque && shape.built_in != nullptr && !shape.trivial);
}

}  // namespace

void set_absence(Resolver& resolver, Part& part, const TypeModel& model,
                 const PropertyModel& property, const Parameter* parameter) {
  const auto [kind, value] = absence_of(resolver, model, property, parameter);
  part.absent = kind;
  if (value != nullptr && part.shape == nullptr) {
    part.absent = Part::Absent::kept;
  } else if (value != nullptr) {
    declare_default(resolver, part, *value, "its default");
  } else if (kind != Part::Absent::error && is_three_state(resolver, property) &&
             part.role == Part::Role::member) {
    declare_default(resolver, part, blank_of(*part.shape), "");
  }
  part.include = inclusion_of(resolver, model, property);
  const auto* const rule = std::get_if<Include>(&part.include);
  part.empty_if_absent = rule != nullptr && *rule == Include::non_empty && part.shape != nullptr &&
                         can_be_empty(resolver, *part.shape);
}

void declare_default(Resolver& resolver, Part& part, const Producer& value,
                     const std::string& what) {
  part.absent = Part::Absent::declared;
  part.fallback = value;
  if (same_type(*value.type, *part.shape)) return;
  const std::string misfit =
      what + " is a " + name_of(*value.type) + ", not a " + name_of(*part.shape);
  if (value.type->form == Form::pointer) {
    resolver.fail(misfit + "; convert it where it is given");
  }
  const Resolver::Step step(resolver, misfit);
  const Plan& writer = resolver.plan({value.type, Direction::write});
  const Plan& reader = resolver.plan({part.shape, Direction::read});
  const auto convert = [&writer, &reader, value, misfit](void* out, const Context& context) {
    try {
      Call call(reader.mapper->options, context);
      if (!decode(call, reader, to_json(writer, value, context), out))
        throw Raised(call.take_failure());
    } catch (const Raised& failure) {
      throw Raised(Errc::definition, misfit + ": " + failure.message());
    }
  };
  part.fallback = {part.shape, convert};
  if (!value.takes_context) resolver.try_at_the_end(part.fallback);
}

}  // namespace rebox::detail
