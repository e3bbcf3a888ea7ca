// Builds the plan that writes an object.

#include <algorithm>

#include "plan/choice/branches.hpp"
#include "plan/object/object_writer.hpp"
#include "resolve/flattening.hpp"
#include "resolve/properties.hpp"

namespace rebox::detail {
namespace {

void list_entries_read(ObjectWriter& writer, std::vector<Entry*>& entries) {
  for (Entry& entry : writer.entries) {
    if (entry.flattened && entry.shape->form != Form::optional)
      list_entries_read(*entry.flattened, entries);
    if (entry.name.has_value() && !entry.only_if_engaged) entries.push_back(&entry);
  }
}

/// A flattened optional with no key reads back as empty, so `needed` must leave it one: if it can,
/// one that is likely to be written anyway.
void always_write_one(ObjectWriter& writer) {
  std::vector<Entry*> entries;
  list_entries_read(writer, entries);
  writer.needs_a_key = std::ranges::any_of(entries, &Entry::drops_null);
  if (std::ranges::any_of(entries, [](const Entry* e) { return e->has_rule(Include::always); }))
    return;
  std::erase_if(entries, [](const Entry* entry) { return !entry->has_rule(Include::needed); });
  const auto likely = std::ranges::find_if(entries, [](const Entry* entry) {
    return entry->if_absent.kind != Default::Kind::declared &&
           entry->if_absent.kind != Default::Kind::start && !has_null(*entry->shape);
  });
  if (!entries.empty())
    (likely != entries.end() ? *likely : entries.front())->include = Include::always;
}

class WriterBuilder {
 public:
  WriterBuilder(Resolver& resolver, ObjectWriter& top, const TypeModel& model, const Role& role)
      : resolver_(resolver),
        top_(top),
        has_factory_(role.has_factory),
        has_tag_as_key_(role.tag != nullptr && role.discriminator->is_external()),
        host_(resolver, role, top.taken, true) {
    if (role.tag == nullptr || has_tag_as_key_) return;
    tag_key_ = &role.discriminator->key;
    top.add_tag(claim(*tag_key_, "the tag"), tag_plan(model, *role.tag));
  }

  void build(const TypeModel& model) {
    host_.inside(*model.shape, {}, [&] { add_object(model, top_); });
    Names firm_keys;
    for (const std::string& key : top_.taken.all()) firm_keys.add(key, 0);
    host_.inside(*model.shape, {}, [&] { reserve_read_names(model); });
    for (const Guest* guest : guests_) {
      for (const std::string& key : guest->keys.all()) top_.taken.add(key, 0);
    }
    host_.report(firm_keys, false);
  }

 private:
  const Plan& tag_plan(const TypeModel& model, const Subtype& tag) {
    std::vector<const PropertyModel*> path;
    if (tag.aliases.empty() || !find_tag_property(model, host_.prefix(), path))
      return resolver_.add<TagPlan>(top_.shape, tag.tag, tag.is_number);
    const Plan& writer =
        resolver_.plan(request_for(resolver_, *path.back(), *path.back()->type, Direction::write));
    return resolver_.add<KeptTagPlan>(top_.shape, tag, std::move(path), writer);
  }

  bool find_tag_property(const TypeModel& model, const std::string& prefix,
                         std::vector<const PropertyModel*>& path) {
    using enum PropertyModel::Origin;
    for (const PropertyModel& property : model.properties) {
      if (property.access() != Access::both || property.origin == constant) continue;
      path.push_back(&property);
      const bool is_found = property.settings.flatten.value_or(false)
                                ? property.origin == member &&
                                      property.type->form == Form::object &&
                                      find_tag_property(resolver_.model(*property.type),
                                                        prefix + property.settings.prefix, path)
                                : prefix + property.name() == *tag_key_;
      if (is_found) return true;
      path.pop_back();
    }
    return false;
  }

  void add_object(const TypeModel& model, ObjectWriter& writer) {
    const Shape& shape = *model.shape;
    require_all_parts_kept(resolver_, model);
    // What the class starts with is known only if reading gives it this object's leading members.
    const auto comes_back = [](const PropertyModel& property) {
      return !property.position.has_value() ||
             (property.access() == Access::both && !property.settings.inject.has_value());
    };
    const bool is_built = !model.is_envelope && shape.form == Form::object &&
                          shape.as<ObjectShape>().build != nullptr &&
                          std::ranges::all_of(model.properties, comes_back);
    if (is_built) writer.leading.resize(model.described_count);

    for (const PropertyModel* next : in_written_order(resolver_, model)) {
      const PropertyModel& property = *next;
      if (is_built && property.position.has_value()) {
        writer.leading[*property.position] = {property.type, property.member};
      }
      const Resolver::Step step(resolver_, qualified_member(model, property));
      if (is_written(model, property)) add_property(model, property, writer.entries.emplace_back());
    }
  }

  /// A flattened map must not have any key that reading would give to a property, written or not.
  void reserve_read_names(const TypeModel& model) {
    const auto reserve = [this](const std::string& name) {
      top_.taken.add(host_.prefix() + name, 0);
    };
    for (const PropertyModel& property : model.properties) {
      if (!property.settings.flatten.value_or(false)) {
        if (!property.name().empty()) reserve(property.name());
        std::ranges::for_each(property.settings.aliases, reserve);
        continue;
      }
      const Shape* held = property.type;
      if (held->form == Form::optional) held = held->inner;
      if (property.access() != Access::ignored && !host_.is_inside(*held)) {
        host_.inside(*held, property.settings.prefix,
                     [&] { reserve_read_names(resolver_.model(*held)); });
      }
    }
    for (const Parameter* parameter : unmatched_parameters(model)) reserve(parameter->name);
    std::ranges::for_each(ignored_keys(resolver_, model), reserve);
  }

  bool is_written(const TypeModel& model, const PropertyModel& property) {
    if (property.access() == Access::ignored) return false;
    if (property.access() == Access::write_only && !resolver_.verbatim()) return false;
    if (tag_key_ != nullptr && host_.prefix() + property.name() == *tag_key_) return false;
    // A service that is injected, and has no JSON form, needs no ignore() as well.
    const Parameter* const parameter = parameter_for(model, property);
    const bool injected = property.settings.inject.has_value() ||
                          (parameter != nullptr && parameter->inject.has_value());
    if (!injected || property.settings.encoder.has_value()) return true;
    const TypeModel& held = resolver_.model(innermost(*property.type));
    return held.shape->form != Form::opaque || held.has_properties() ||
           held.settings.encoder.has_value();
  }

  std::string claim(const std::string& name, std::string owner) {
    if (const auto other = top_.taken.find(name)) fail_name_clash(resolver_, name, owners_[*other]);
    top_.taken.add(name, owners_.size());
    owners_.push_back(std::move(owner));
    return name;
  }

  void flatten(const TypeModel& model, const PropertyModel& property, Entry& entry) {
    const Flattening spread = host_.flatten(property, *property.type, Direction::write);
    if (spread.object != nullptr) {
      entry.flattened = std::make_unique<ObjectWriter>(*spread.object->shape, &top_);
      host_.inside(*spread.object->shape, property.settings.prefix,
                   [&] { add_object(*spread.object, *entry.flattened); });
      if (property.type->form == Form::optional) always_write_one(*entry.flattened);
      return;
    }
    entry.plan = spread.map != nullptr ? spread.map : spread.guest;
    if (spread.map != nullptr) return host_.note_map();
    const Guest* const guest = guests_.emplace_back(spread.guest->guest);
    if (guest->has_map) host_.note_map();
    for (const std::string& key : guest->firm_keys.all())
      claim(key, qualified_member(model, property));
  }

  void add_property(const TypeModel& model, const PropertyModel& property, Entry& entry) {
    entry.shape = property.type;
    if (!model.is_envelope) entry.property = &property;
    if (property.origin == PropertyModel::Origin::member) entry.source = property.member;
    if (property.origin == PropertyModel::Origin::mapper) entry.source = property.getter;
    if (property.origin == PropertyModel::Origin::constant) entry.source = property.constant;

    if (property.settings.flatten.value_or(false)) return flatten(model, property, entry);
    entry.name =
        claim(host_.prefix() + json_name(resolver_, property), qualified_member(model, property));
    entry.plan =
        &resolver_.plan(request_for(resolver_, property, *property.type, Direction::write));
    entry.only_if_engaged = is_three_state(resolver_, property);
    if (!resolver_.verbatim()) entry.include = inclusion_of(resolver_, model, property);
    note_default(model, property, entry.if_absent);
    const Format* const format = top_.mapper->format;
    entry.drops_null =
        format != nullptr && !format->holds_null && !resolver_.verbatim() && !has_tag_as_key_;
    if (entry.has_rule(Include::needed) && entry.if_absent.kind == Default::Kind::unknown)
      entry.include = Include::always;
    entry.field = filtered_field(resolver_, model, property, host_.prefix(), Direction::write);
  }

  /// Notes what reading would put back, which is all that `non_default` and `needed` may leave out.
  void note_default(const TypeModel& model, const PropertyModel& property, Default& absent) const {
    using enum Default::Kind;
    const Parameter* const parameter = parameter_for(model, property);
    const auto [kind, value] = absence_of(resolver_, model, property, parameter);
    const bool is_mapper = property.origin == PropertyModel::Origin::mapper;
    const bool is_read =
        property.access() == Access::both && (!is_mapper || property.setter.has_value());
    // A factory makes only the outermost object.
    const bool is_made_by_user =
        model.named_creator() != nullptr || (has_factory_ && host_.is_at_top());
    if (kind == Part::Absent::error || is_three_state(resolver_, property)) return;
    if (value != nullptr) {
      if (same_type(*value->type, *property.type)) absent.kind = declared;
      absent.declared = *value;
    } else if (parameter != nullptr ||
               (is_made_by_user ? !is_read : property.position.has_value())) {
      absent.kind = null;
    } else if (is_made_by_user) {
      return;
    } else if (kind == Part::Absent::kept) {
      absent.kind = start;
    } else if (!is_mapper) {
      absent.kind = initialiser;
    } else if (!is_read) {
      absent.kind = null;
    } else if (has_null(*property.setter->type)) {
      absent.kind = start;
    }
  }

  Resolver& resolver_;
  ObjectWriter& top_;
  const std::string* tag_key_ = nullptr;
  bool has_factory_;
  bool has_tag_as_key_;
  std::vector<std::string> owners_;
  Host host_;
  std::vector<const Guest*> guests_;
};

}  // namespace

const Plan& make_object_writer(Resolver& resolver, const TypeModel& model, const Role& role) {
  auto& writer = resolver.add<ObjectWriter>(*model.shape);
  writer.is_envelope = model.is_envelope;
  writer.guest = role.guest;
  WriterBuilder(resolver, writer, model, role).build(model);
  if (role.guest != nullptr && role.guest->may_be_null && !role.guest->is_tagged)
    always_write_one(writer);
  writer.choose_write_functions();
  return writer;
}

}  // namespace rebox::detail
