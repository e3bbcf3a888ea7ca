// Builds the plan that reads an object.

#include <algorithm>

#include "plan/choice/tags.hpp"
#include "plan/codec/checks.hpp"
#include "plan/object/object_reader.hpp"
#include "resolve/defaults.hpp"
#include "resolve/flattening.hpp"
#include "resolve/frame.hpp"
#include "resolve/properties.hpp"

namespace rebox::detail {
namespace {

using Origin = PropertyModel::Origin;

class ReaderBuilder {
 public:
  ReaderBuilder(Resolver& resolver, ObjectReader& reader, const Role& role)
      : resolver_(resolver),
        reader_(reader),
        role_(role),
        host_(resolver, role, reader.all_keys, reader.unknown == Unknown::error) {}

  void build(const TypeModel& model) {
    reader_.is_envelope = model.is_envelope;
    host_.inside(*model.shape, {}, [&] { add_object(model, reader_.assembly, role_.has_factory); });
    if (role_.discriminator != nullptr) add_tag(model);
    const Names firm_keys = claim_keys_of_guests();
    for (const Part* part : discarded_) {
      if (!firm_keys.find(part->names.front(), resolver_.options().case_insensitive_names)
               .has_value())
        reader_.names.add(part->names.front(), part->index);
    }
    if (role_.guest != nullptr || !reader_.guests.empty()) share_keys(firm_keys);
    lay_out_frame(reader_, model);
    reader_.first_guess = resolver_.claim_guesses(reader_.parts.size() + 2);
    reader_.choose_read_function();
  }

 private:
  void add_object(const TypeModel& model, Assembly& assembly, bool has_factory) {
    const Shape& shape = *model.shape;

    assembly.shape = &shape;
    assembly.name = name_of(shape);
    assembly.mapper = &resolver_.mapper();
    require_all_parts_kept(resolver_, model);
    if (const Creator* const creator = model.named_creator()) assembly.creator = *creator;
    if (!assembly.constructs() && !has_factory && !model.is_envelope) fail_to_construct(shape);
    assembly.positions =
        assembly.creator.has_value() ? assembly.creator->parameters.size() : model.described_count;

    for (const PropertyModel& property : model.properties) {
      Part& part = add_property(model, property, parameter_for(model, property), assembly);
      if (!model.is_envelope) part.property = &property;
    }
    for (const Parameter* parameter : unmatched_parameters(model)) {
      add_property(model, {.member_name = parameter->name, .type = parameter->type}, parameter,
                   assembly);
    }
    for (const std::string& key : ignored_keys(resolver_, model)) discard_key(key);
  }

  [[noreturn]] void fail_to_construct(const Shape& shape) const {
    const std::string name = name_of(shape);
    if (shape.is_abstract) {
      resolver_.fail(name + " is abstract; register what derives from it with subtype<T>(\"tag\")");
    }
    const bool is_aggregate =
        shape.form == Form::object && shape.as<ObjectShape>().member == nullptr;
    resolver_.fail(
        is_aggregate
            ? name +
                  " has a member with no default constructor, and that member or one before it is "
                  "a C array or is not described; describe every member up to that one, or give " +
                  name + " a creator"
            : name +
                  " has no default constructor; say how to build it with constructor<...>(names) "
                  "or creator()");
  }

  Part& new_part(Assembly* owner) {
    Part& part = reader_.parts.emplace_back();
    part.index = reader_.parts.size() - 1;
    part.owner = owner;
    if (owner != nullptr) owner->parts.push_back(&part);
    return part;
  }

  Part& add_property(const TypeModel& model, const PropertyModel& property,
                     const Parameter* parameter, Assembly& assembly) {
    const Resolver::Step step(resolver_, qualified_member(model, property));
    const PropertySettings& settings = property.settings;
    Part& part = new_part(&assembly);
    part.member_name = qualified_member(model, property);
    set_destination(part, model, property, parameter);
    set_absence(resolver_, part, model, property, parameter);

    const auto& inject =
        parameter != nullptr && parameter->inject.has_value() ? parameter->inject : settings.inject;
    const bool from_input = !inject.has_value() && property.access() != Access::ignored &&
                            (property.access() != Access::read_only || resolver_.verbatim()) &&
                            (part.shape != nullptr || property.origin == Origin::constant);
    if (!from_input) {
      keep_from_input(part, property, inject);
    } else if (settings.flatten.value_or(false)) {
      flatten(part, property);
    } else {
      add_names(part, property);
      part.plan = property.origin == Origin::constant ? &constant_plan(property)
                                                      : &value_plan(property, part);
      part.absent_values = {settings.null_is_default.value_or(false),
                            settings.empty_is_null.value_or(resolver_.options().empty_is_null)};
      if (auto field =
              filtered_field(resolver_, model, property, host_.prefix(), Direction::read)) {
        part.filtered =
            std::make_unique<FilterPlan>(std::move(*field), *part.plan, part.absent_values);
      }
    }
    if (part.plan != nullptr && part.guest == nullptr && has_state_from_owner(part) &&
        part.plan->reads_like())
      read_late(part);
    if (part.shape != nullptr && (from_input || part.absent == Part::Absent::declared) &&
        !model.is_envelope) {
      resolver_.require_movable(*part.shape, Direction::read);
    }
    return part;
  }

  static void set_destination(Part& part, const TypeModel& model, const PropertyModel& property,
                              const Parameter* parameter) {
    if (parameter != nullptr) {
      part.role = Part::Role::argument;
      part.shape = parameter->type;
      part.position =
          static_cast<std::size_t>(parameter - model.named_creator()->parameters.data());
    } else if (property.origin == Origin::member) {
      part.role = Part::Role::member;
      part.shape = property.type;
      part.member = property.member;
      const Assembly& owner = *part.owner;
      if (model.is_envelope ||
          (!owner.creator.has_value() && owner.constructs() && owner.shape->construct == nullptr)) {
        part.position = property.position;
      }
    } else if (property.setter.has_value()) {
      part.role = Part::Role::setter;
      part.shape = property.setter->type;
      part.setter = *property.setter;
    }
  }

  /// The key, if the property has one, is accepted and skipped.
  void keep_from_input(Part& part, const PropertyModel& property,
                       const std::optional<std::string>& inject) {
    if (inject.has_value() && part.shape != nullptr) {
      declare_default(resolver_, part, resolver_.provided(*inject),
                      "the value provided as " + in_quotes(*inject));
    } else if (part.absent != Part::Absent::declared) {
      part.absent = Part::Absent::kept;
      if (part.position.has_value() && !has_null(*part.shape)) {
        resolver_.fail(
            "this member is never read, and the object cannot be built without it; give it a "
            "default_value()");
      }
    }
    if (property.settings.flatten.value_or(false)) return discard_flattened(property);
    if (property.name().empty()) return;
    part.names = {host_.prefix() + property.name()};
    part.is_ignored = property.access() == Access::ignored;
    discarded_.push_back(&part);
  }

  /// What a flattened read-only object writes must be accepted on reading.
  void discard_flattened(const PropertyModel& property) {
    if (property.access() == Access::ignored) return;
    const Flattening spread = host_.flatten(property, *property.type, Direction::write);
    const Guest* const guest = spread.guest != nullptr ? spread.guest->guest : nullptr;
    if (spread.map != nullptr || (guest != nullptr && guest->has_map)) {
      reader_.unknown = Unknown::ignore;
      reader_.writes_any_key = true;
    }
    if (guest != nullptr) {
      for (const std::string& key : guest->keys.all())
        discard_key(key.substr(host_.prefix().size()));
    }
    if (spread.object == nullptr) return;
    host_.inside(*spread.object->shape, property.settings.prefix, [&] {
      for (const PropertyModel& inner : spread.object->properties)
        inner.settings.flatten.value_or(false) ? discard_flattened(inner)
                                               : discard_key(inner.name());
    });
  }

  void discard_key(const std::string& key) {
    Part& part = new_part(nullptr);
    part.absent = Part::Absent::kept;
    part.names = {host_.prefix() + key};
    discarded_.push_back(&part);
  }

  void add_names(Part& part, const PropertyModel& property) {
    part.names = {json_name(resolver_, property)};
    for (const std::string& alias : property.settings.aliases) {
      if (std::ranges::count(part.names, alias) == 0) part.names.push_back(alias);
    }
    for (std::string& name : part.names) {
      if (const auto other = reader_.names.find(name.insert(0, host_.prefix()))) {
        fail_name_clash(resolver_, name, reader_.parts[*other].member_name);
      }
      reader_.names.add(name, part.index);
    }
  }

  void flatten(Part& part, const PropertyModel& property) {
    const Flattening spread =
        host_.flatten(property, *part.shape, Direction::read, has_state_from_owner(part));
    part.absent = Part::Absent::inferred;
    if (spread.object != nullptr) {
      part.flattened = std::make_unique<Assembly>();
      host_.inside(*spread.object->shape, property.settings.prefix,
                   [&] { add_object(*spread.object, *part.flattened, false); });
    } else if (spread.map != nullptr) {
      host_.take_other_keys(part.member_name);
      part.plan = spread.map;
      reader_.rest = &part;
    } else {
      part.plan = spread.guest;
      part.guest = spread.guest->guest;
      if (part.guest->has_map) host_.take_other_keys(part.member_name);
      reader_.guests.push_back(&part);
    }
  }

  /// Gives all the keys that hold a value, to the index of the part.
  Names claim_keys_of_guests() const {
    Names firm;
    if (role_.guest == nullptr && reader_.guests.empty()) return firm;
    for (const std::string& key : reader_.names.all())
      firm.add(key, reader_.names.find(key).value());
    const bool ignore_case = resolver_.options().case_insensitive_names;
    const auto require_free = [&](const Part& part, const Names& keys) {
      const Resolver::Step step(resolver_, part.member_name);
      for (const std::string& key : keys.all()) {
        if (const auto other = firm.find(key, ignore_case);
            other.has_value() && other != part.index)
          fail_name_clash(resolver_, key, reader_.parts[*other].member_name);
      }
    };
    for (const Part* part : reader_.guests) {
      require_free(*part, part->guest->firm_keys);
      for (const std::string& key : part->guest->firm_keys.all()) firm.add(key, part->index);
    }
    // A guest would take for its own a key that it only passes over.
    for (const Part* part : reader_.guests) require_free(*part, part->guest->keys);
    return firm;
  }

  void share_keys(const Names& firm_keys) {
    bool ignores_keys = reader_.unknown == Unknown::ignore;
    for (const std::string& key : reader_.names.all()) reader_.all_keys.add(key, 0);
    for (const Part* part : reader_.guests) {
      for (const std::string& key : part->guest->keys.all()) reader_.all_keys.add(key, 0);
      ignores_keys |= part->guest->ignores_keys;
    }
    host_.report(firm_keys, ignores_keys);
  }

  const Plan& constant_plan(const PropertyModel& property) {
    auto& check = resolver_.add<CheckPlan>(*property.type);
    check.values.emplace_back(
        property.constant,
        &resolver_.plan(request_for(resolver_, property, *property.type, Direction::write)));
    return check;
  }

  /// Whether the object will show a comparator or a capacity that the part must have.
  static bool has_state_from_owner(const Part& part) {
    return part.role == Part::Role::member && !part.position.has_value() &&
           part.shape->state >= State::rules && part.shape->start_like != nullptr;
  }

  void read_late(Part& part) {
    part.reads_late = &reader_;
    const Shape& owner = *part.owner->shape;
    if (part.shape->state != State::needed || part.shape->has_null_rule == nullptr ||
        part.owner->creator.has_value() || owner.construct == nullptr ||
        resolver_.has_state_from_target()) {
      return;
    }
    // The class may leave a comparator null, which is known before any input is.
    const std::string problem = resolver_.with_trail(lacks_state(*part.shape));
    resolver_.try_at_the_end(
        {&owner, [&owner, &part, problem](void* out, const Context& /*context*/) {
           owner.construct(out);
           Unfinished object(owner, out);
           if (part.shape->has_null_rule(part.member.in(out))) {
             throw Raised(Errc::definition, problem);
           }
           object.release();
         }});
  }

  const Plan& value_plan(const PropertyModel& property, const Part& part) {
    const Shape& type = *part.shape;
    Request request = request_for(resolver_, property, type, Direction::read);
    request.has_state_from_owner = has_state_from_owner(part);

    const Plan& plan = resolver_.plan(request);
    if (!property.settings.one_of.has_value()) return plan;

    auto& check = resolver_.add<CheckPlan>(type);
    check.inner = &plan;
    check.overridden = plan.overridden;
    check.empty_is_null = request.leniency.takes_empty(resolver_.options());
    check.own_encoder = plan.own_encoder;
    const auto* const creator =
        request.decoder != nullptr ? std::get_if<Creator>(&request.decoder->how) : nullptr;
    for (const Producer& value : *property.settings.one_of) {
      // A value is what stands in the JSON, unless it is of the type that the converter takes.
      const bool is_converted =
          creator != nullptr && same_type(*creator->parameters.front().type, *value.type);
      Request written{value.type, Direction::write};
      if (!is_converted && request.encoder != nullptr &&
          reaches(*value.type, *request.encoder->subject)) {
        written.encoder = request.encoder;
      }
      check.values.emplace_back(value, &resolver_.plan(written));
    }
    return check;
  }

  /// Whoever chose this plan has checked the tag. A member of the same name reads it too.
  void add_tag(const TypeModel& model) {
    if (role_.discriminator->is_external()) {
      if (role_.tag != nullptr) reader_.external_tags = role_.discriminator;
      return;
    }
    const std::string& key = role_.discriminator->key;
    const auto taken = reader_.names.find(key);
    if (taken.has_value() && reader_.parts[*taken].shape != nullptr) return;
    // The flattened map of a fallback keeps the tag.
    if (role_.tag == nullptr && reader_.rest != nullptr && !taken.has_value()) return;
    Part& part = taken.has_value() ? reader_.parts[*taken] : new_part(nullptr);
    part.names = {key};
    if (!taken.has_value()) part.member_name = "the tag";
    part.absent = Part::Absent::kept;
    part.is_ignored = false;
    part.filtered.reset();
    part.plan = &resolver_.add<SkipPlan>(*model.shape);
    reader_.names.add(key, part.index);
    reader_.tag = part.index;
  }

  Resolver& resolver_;
  ObjectReader& reader_;
  const Role& role_;
  Host host_;
  /// They get their names last, and give way to any property that is read.
  std::vector<const Part*> discarded_;
};

}  // namespace

const Plan& make_object_reader(Resolver& resolver, const TypeModel& model, const Role& role) {
  auto& reader = resolver.add<ObjectReader>(*model.shape);
  reader.guest = role.guest;
  // A guest leaves unknown keys to its host, unless its own type says that they are to be ignored.
  reader.unknown = model.settings.unknown.value_or(
      role.guest != nullptr ? Unknown::error : resolver.options().unknown);
  ReaderBuilder(resolver, reader, role).build(model);
  return reader;
}

}  // namespace rebox::detail
