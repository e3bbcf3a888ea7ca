#include "resolve/type_model.hpp"

#include <algorithm>
#include <cstring>
#include <list>

#include "core/failure.hpp"
#include "core/values.hpp"
#include "resolve/settings_merge.hpp"
#include "resolve/spellings.hpp"

namespace rebox::detail {
namespace {

/// The type itself or one of its bases, and the way there from the type.
struct Ancestor {
  const Shape* shape = nullptr;
  std::vector<const BaseShape*> route;

  void* in(void* object) const {
    for (const BaseShape* base : route) object = base->upcast(object);
    return object;
  }
  bool is_virtual() const { return std::ranges::any_of(route, &BaseShape::is_virtual); }
};

/// Bases before what derives from them, and a virtual base once.
void list_ancestors(const Ancestor& self, std::vector<Ancestor>& ancestors) {
  if (self.shape->form == Form::object) {
    for (const BaseShape& base : self.shape->as<ObjectShape>().bases) {
      const auto is_shared = [&](const Ancestor& other) {
        return other.shape == base.type && !other.route.empty() && other.route.back()->is_virtual;
      };
      if (base.is_virtual && std::ranges::any_of(ancestors, is_shared)) continue;
      Ancestor next{base.type, self.route};
      next.route.push_back(&base);
      list_ancestors(next, ancestors);
    }
  }
  ancestors.push_back(self);
}

/// Without a virtual base, the way to a member is arithmetic that needs no object.
std::size_t offset_of(const Shape& derived, const MemberAccess& member) {
  const WorkspaceLease workspace;
  const Temporary storage(workspace->scratch, derived);
  return static_cast<std::size_t>(static_cast<std::byte*>(member.address(storage.get())) -
                                  static_cast<std::byte*>(storage.get()));
}

/// An empty member may lie at the same offset as one of another type.
bool same_member(const PropertyModel& a, const MemberSource& b) {
  return a.id.owner != nullptr && same_type(*a.id.owner, *b.id.owner) &&
         same_type(*a.type, *b.type) && std::memcmp(a.id.bytes, b.id.bytes, sizeof a.id.bytes) == 0;
}

bool has_string_schema(const TypeSettings& settings) {
  const auto* const type =
      settings.schema.has_value() ? settings.schema->if_contains("type") : nullptr;
  return type != nullptr && *type == "string";
}

class ModelBuilder {
 public:
  ModelBuilder(const Registry& registry, const Shape& shape)
      : registry_(registry), model_{&shape}, spellings_(shape) {
    list_ancestors({&shape, {}}, ancestors_);
  }

  TypeModel build() && {
    const Shape& shape = *model_.shape;
    for (const Ancestor& ancestor : ancestors_) add_described_members(ancestor);
    model_.described_count = model_.properties.size();

    std::vector<Layer> layers = explicit_layers();
    tag_all_alternatives(layers);
    for (const Layer& layer : layers) {
      declare_properties(layer);
      if (!layer.ancestor->route.empty()) continue;
      for (const Subtype& subtype : layer.annotations->settings.subtypes) spellings_.add(subtype);
    }
    if (shape.built_in != nullptr)
      apply(layer_from(shape.built_in, std::string(Decision::built_in), ancestors_.back()));
    const bool starts_as_string = has_string_schema(model_.settings);
    // Whoever annotates the members of a type has moved it over from Boost.JSON.
    if (shape.tag_invoke != nullptr && std::ranges::none_of(layers, shapes_members)) {
      apply(layer_from(shape.tag_invoke, "tag_invoke", ancestors_.back()));
    }
    for (const auto& module : registry_.modules()) {
      for (const auto& introspector : module->introspectors) introspect(introspector, *module);
    }
    for (const Layer& layer : layers) apply(layer);
    spellings_.tag(model_);
    model_.is_built_in_string =
        starts_as_string && std::ranges::count(model_.decisions, "read", &Decision::setting) == 1;
    return std::move(model_);
  }

 private:
  /// What one source says of the type or of one of its bases.
  struct Layer {
    const Annotations* annotations;
    std::string source;
    const Ancestor* ancestor;
  };

  static bool shapes_members(const Layer& layer) {
    const TypeSettings& settings = layer.annotations->settings;
    return !layer.annotations->properties.empty() || !settings.spellings.empty() ||
           !settings.subtypes.empty() || settings.defaults.has_value() ||
           settings.unknown.has_value() || settings.include.has_value() ||
           settings.order.has_value() || settings.flags.has_value() ||
           !settings.ignored_keys.empty();
  }

  void add_described_members(const Ancestor& ancestor) {
    if (ancestor.shape->form != Form::object) return;
    const auto& object = ancestor.shape->as<ObjectShape>();
    for (std::size_t i = 0; i < object.members.size(); ++i) {
      const MemberShape& member = object.members[i];
      PropertyModel property{
          .member_name = member.name, .type = member.type, .id = object.member_id(i)};
      property.member.address = [ancestor, &object, i](void* derived) -> void* {
        void* const base = ancestor.in(derived);
        return object.member != nullptr ? object.member(base, i)
                                        : static_cast<std::byte*>(base) + object.members[i].offset;
      };
      // A description may list a member of a base, and that base may be virtual.
      if (!ancestor.is_virtual() &&
          (object.member == nullptr || same_type(*property.id.owner, *ancestor.shape->id))) {
        property.member.offset = offset_of(*model_.shape, property.member);
      }
      if (member.leading) property.position = model_.properties.size();
      model_.properties.push_back(std::move(property));
    }
  }

  Layer layer_from(void (*annotate)(Annotations&), std::string source, const Ancestor& ancestor) {
    annotate(own_annotations_.emplace_back());
    return {&own_annotations_.back(), std::move(source), &ancestor};
  }

  /// The weakest first.
  std::vector<Layer> explicit_layers() {
    std::vector<Layer> layers;
    for (const Ancestor& ancestor : ancestors_) {
      if (ancestor.shape->annotate == nullptr) continue;
      layers.push_back(layer_from(ancestor.shape->annotate,
                                  "annotate(" + name_of(*ancestor.shape) + ")", ancestor));
    }
    for (const auto& module : registry_.modules()) {
      for (const Ancestor& ancestor : ancestors_) {
        if (const Annotations* const said = module->find(*ancestor.shape)) {
          layers.push_back({said, module->title(), &ancestor});
        }
      }
    }
    return layers;
  }

  /// A variant that is given a layout for its tags, and no tag, has the names of its alternatives.
  void tag_all_alternatives(std::vector<Layer>& layers) {
    if (model_.shape->form != Form::variant) return;
    bool has_layout = false;
    const Shape* fallback = nullptr;
    for (const Layer& layer : layers) {
      const TypeSettings& said = layer.annotations->settings;
      if (!said.subtypes.empty()) return;
      has_layout |= said.layout.has_value();
      if (said.fallback_type.has_value()) fallback = said.fallback_type->type;
    }
    if (!has_layout) return;
    Annotations& all = own_annotations_.emplace_back();
    for (const Alternative& held : model_.shape->as<VariantShape>().alternatives) {
      if (held.type->form != Form::null &&
          (fallback == nullptr || !same_type(*held.type, *fallback)))
        all.settings.subtypes.push_back({held.type, {}});
    }
    layers.insert(layers.begin(), {&all, std::string(Decision::built_in), &ancestors_.back()});
  }

  PropertyModel* find(const PropertyAnnotations& said) {
    const auto* const member = std::get_if<MemberSource>(&said.source);
    const bool any_origin = std::holds_alternative<NameOnly>(said.source);
    // From the back, so that a name means what was declared last.
    const auto found = std::find_if(
        model_.properties.rbegin(), model_.properties.rend(), [&](const PropertyModel& property) {
          if (member != nullptr) return same_member(property, *member);
          return property.member_name == said.name &&
                 (any_origin || property.origin != PropertyModel::Origin::member);
        });
    return found != model_.properties.rend() ? &*found : nullptr;
  }

  /// A field mapper or a constant replaces an earlier one of its name.
  void declare_properties(const Layer& layer) {
    const Ancestor ancestor = *layer.ancestor;
    for (const PropertyAnnotations& said : layer.annotations->properties) {
      PropertyModel* const known = find(said);
      PropertyModel property{.member_name = said.name};
      if (const auto* const member = std::get_if<MemberSource>(&said.source);
          member != nullptr && known == nullptr) {
        property.type = member->type;
        property.id = member->id;
        property.member.address = [ancestor, address = member->address](void* object) {
          return address(ancestor.in(object));
        };
      } else if (const auto* const mapper = std::get_if<MapperSource>(&said.source)) {
        adopt_mapper(property, *mapper, ancestor);
      } else if (const auto* const constant = std::get_if<ConstantSource>(&said.source)) {
        property.origin = PropertyModel::Origin::constant;
        property.type = constant->value.type;
        property.constant = constant->value;
      } else {
        continue;
      }
      PropertyModel& placed = known != nullptr ? *known : model_.properties.emplace_back();
      placed = std::move(property);
    }
  }

  static void adopt_mapper(PropertyModel& property, const MapperSource& mapper,
                           const Ancestor& ancestor) {
    property.origin = PropertyModel::Origin::mapper;
    property.type = mapper.getter.type;
    property.getter = mapper.getter;
    property.setter = mapper.setter;
    if (ancestor.route.empty()) return;
    property.getter.get = [ancestor, get = mapper.getter.get](const void* object, void* storage,
                                                              const Context& context) {
      return get(ancestor.in(const_cast<void*>(object)), storage, context);
    };
    if (!property.setter.has_value()) return;
    property.setter->set = [ancestor, set = property.setter->set](void* object, void* value,
                                                                  const Context& context) {
      set(ancestor.in(object), value, context);
    };
  }

  void apply(const Layer& layer) {
    const SettingsMerge merge{layer.source, model_.decisions};
    if (layer.ancestor->route.empty()) {
      merge.apply(model_.settings, layer.annotations->settings);
    } else {
      TypeSettings inherited = layer.annotations->settings;
      for (Validator& validator : inherited.validators)
        validator =
            for_derived(validator, [base = *layer.ancestor](void* all) { return base.in(all); });
      merge.apply_inherited(model_.settings, inherited);
    }
    for (const PropertyAnnotations& said : layer.annotations->properties) {
      PropertyModel* const property = find(said);
      if (property == nullptr) {
        throw Raised(Errc::definition, layer.source + " names the property " +
                                           in_quotes(said.name) + ", which " +
                                           name_of(*model_.shape) + " does not have");
      }
      PropertySettings settings = said.settings;
      // The name that a field mapper or a constant is declared with is an explicit one.
      const bool declares = std::holds_alternative<MapperSource>(said.source) ||
                            std::holds_alternative<ConstantSource>(said.source);
      if (declares && !settings.name.has_value()) settings.name = said.name;
      SettingsMerge{layer.source, property->decisions}.apply(property->settings, settings);
    }
  }

  void introspect(const std::function<void(TypeInfo&)>& introspector, const ModuleData& module) {
    std::vector<PropertySettings> said(model_.properties.size());
    std::vector<PropertyInfo> infos;
    for (std::size_t i = 0; i < said.size(); ++i) {
      const PropertyModel& property = model_.properties[i];
      if (property.origin == PropertyModel::Origin::constant || property.member_name.empty()) {
        continue;
      }
      infos.emplace_back(said[i], property.member_name, property.name(), TypeRef(*property.type));
    }
    TypeSettings type_settings;
    std::vector<EnumeratorInfo> enumerators = spellings_.enumerators();
    std::vector<SubtypeInfo> subtypes = spellings_.subtypes();
    TypeInfo info(type_settings, TypeRef(*model_.shape), infos, enumerators, subtypes);
    introspector(info);

    const std::string source = std::string(Decision::introspector) + module.title();
    spellings_.collect(source, type_settings);
    SettingsMerge{source, model_.decisions}.apply(model_.settings, type_settings);
    for (std::size_t i = 0; i < said.size(); ++i) {
      SettingsMerge{source, model_.properties[i].decisions}.apply(model_.properties[i].settings,
                                                                  said[i]);
    }
  }

  const Registry& registry_;
  TypeModel model_;
  Spellings spellings_;
  std::vector<Ancestor> ancestors_;
  std::list<Annotations> own_annotations_;
};

}  // namespace

TypeModel make_type_model(const Registry& registry, const Shape& shape) {
  try {
    return ModelBuilder(registry, shape).build();
  } catch (...) {
    const Failure thrown = user_exception();
    throw Raised(
        Errc::definition,
        "an annotation or introspector threw for " + name_of(shape) + ": " + thrown.words->text,
        thrown.cause);
  }
}

Validator for_derived(Validator of_base, std::function<void*(void* derived)> upcast) {
  return [check = std::move(of_base), upcast = std::move(upcast)](const void* derived,
                                                                  const Context& context) {
    check(upcast(const_cast<void*>(derived)), context);
  };
}

bool is_described_with(const Shape& derived, const Shape& base) {
  std::vector<Ancestor> ancestors;
  list_ancestors({&derived, {}}, ancestors);
  return std::ranges::any_of(ancestors,
                             [&](const Ancestor& a) { return same_type(*a.shape, base); });
}

TypeModel make_envelope_model(const Shape& shape, const std::string& key) {
  TypeModel model{.shape = &shape, .described_count = 1, .is_envelope = true};
  model.properties.push_back({.member_name = "value",
                              .type = &shape,
                              .member = {.offset = 0, .address = {}},
                              .position = 0});
  model.properties.front().settings.name = key;
  model.settings.include = Include::always;

  return model;
}

}  // namespace rebox::detail
