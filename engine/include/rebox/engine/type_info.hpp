#pragma once

#include <span>
#include <string>
#include <utility>

#include <rebox/engine/detail/settings/setters.hpp>
#include <rebox/engine/type_ref.hpp>

namespace rebox {

/// A property as an introspector sees it, with the setters that need no C++ type.
class PropertyInfo : public detail::PropertySetters<PropertyInfo> {
 public:
  using PropertySetters::name;

  PropertyInfo(detail::PropertySettings& settings, std::string member_name, std::string name,
               TypeRef type)
      : PropertySetters(settings),
        member_name_(std::move(member_name)),
        name_(std::move(name)),
        type_(type) {}

  /// The name in C++; for a field mapper, the name that it was declared with.
  const std::string& member_name() const noexcept { return member_name_; }
  /// The JSON name as the introspectors so far have left it.
  const std::string& name() const noexcept {
    const auto& renamed = settings().name;
    return renamed.has_value() ? *renamed : name_;
  }
  TypeRef type() const noexcept { return type_; }

 private:
  std::string member_name_;
  std::string name_;
  TypeRef type_;
};

/// What an introspector is called with, once for each type that a mapper meets. Whatever it sets
/// yields to annotations and modules that name the type.
class TypeInfo : public detail::TypeSetters<TypeInfo> {
 public:
  TypeInfo(detail::TypeSettings& settings, TypeRef type,
           std::span<PropertyInfo> properties) noexcept
      : TypeSetters(settings), type_(type), properties_(properties) {}

  TypeRef type() const noexcept { return type_; }
  /// Short for `type().name()`.
  std::string name() const { return type_.name(); }
  /// Data members, inherited ones included, and field mappers.
  std::span<PropertyInfo> properties() const noexcept { return properties_; }

 private:
  TypeRef type_;
  std::span<PropertyInfo> properties_;
};

}  // namespace rebox
