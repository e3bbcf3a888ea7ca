#pragma once

// The settings of a type and its properties, from all sources together: what plans are made from.

#include <optional>
#include <string>
#include <vector>

#include <rebox/engine/detail/settings/annotations.hpp>

#include "plan/object/member_access.hpp"

namespace rebox::detail {

/// One source's word on one setting. Of those on a setting, the last stands.
struct Decision {
  std::string setting;
  std::string value;
  /// Such as `module "pets"`.
  std::string source;

  static constexpr std::string_view built_in = "built-in";
  static constexpr std::string_view introspector = "an introspector of ";

  /// Whether it comes from a rule over many types, not from someone who named this one.
  bool is_general() const noexcept {
    return source == built_in || source.starts_with(introspector);
  }
};

struct TypeModel;

struct PropertyModel {
  enum class Origin { member, mapper, constant };

  Origin origin = Origin::member;
  /// Empty for a member that the description does not list.
  std::string member_name;
  const Shape* type = nullptr;

  MemberId id{};
  MemberAccess member{};
  /// Its place among the values of `ObjectShape::build`, if that needs it.
  std::optional<std::size_t> position{};
  Getter getter{};
  std::optional<Setter> setter{};
  Producer constant{};
  /// In an envelope: the model of the content, where that is not its type's own.
  const TypeModel* content = nullptr;
  /// In an envelope: the `validate` functions of the content stand before the envelope.
  bool is_validated = false;

  PropertySettings settings{};
  std::vector<Decision> decisions{};

  const std::string& name() const noexcept {
    return settings.name.has_value() ? *settings.name : member_name;
  }
  Access access() const noexcept { return settings.access.value_or(Access::both); }
};

struct TypeModel {
  const Shape* shape = nullptr;
  /// Spellings and subtypes are merged, with one for each value or type. Factories are in the order
  /// of registration.
  TypeSettings settings{};
  std::vector<Decision> decisions{};
  /// Described members, bases first; then what annotations and modules add.
  std::vector<PropertyModel> properties{};
  std::size_t described_count = 0;
  /// Stands for an object around a value of the shape, such as `{"type": tag, "value": ...}`.
  bool is_envelope = false;
  /// It is read by a built-in deserializer that takes a string and nothing else.
  bool is_built_in_string = false;

  bool has_properties() const noexcept {
    return shape->form == Form::object || !properties.empty();
  }
  bool has_hierarchy() const noexcept {
    return settings.discriminator.has_value() || !settings.subtypes.empty() ||
           !settings.factories.empty() || settings.fallback_type.has_value();
  }
  /// Null unless the type is built from arguments with names.
  const Creator* named_creator() const noexcept {
    const Creator* const creator =
        settings.decoder.has_value() ? std::get_if<Creator>(&settings.decoder->how) : nullptr;
    return creator != nullptr && creator->by_name ? creator : nullptr;
  }
};

}  // namespace rebox::detail
