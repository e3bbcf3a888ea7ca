#pragma once

#include <span>
#include <string>
#include <utility>
#include <vector>

#include <rebox/engine/setters.hpp>
#include <rebox/engine/type_ref.hpp>

namespace rebox {

/// A property as an introspector sees it, with the setters that need no C++ type.
class PropertyInfo : public PropertySetters<PropertyInfo> {
 public:
  /// \cond
  using PropertySetters::name;
  /// \endcond

  /// For rebox's own use.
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
  /// The C++ type of the property.
  TypeRef type() const noexcept { return type_; }

 private:
  std::string member_name_;
  std::string name_;
  TypeRef type_;
};

namespace detail {

/// How an enumerator or a subtype is spelled, as the introspectors so far have left it.
struct Respelling {
  std::string name;
  std::vector<std::string> aliases{};
  bool is_changed = false;
};

}  // namespace detail

/// The name of an enumerator or the tag of a subtype, for an introspector to change.
template <class Self>
class SpellingSetters {
 public:
  /// The name in JSON, as the introspectors so far have left it.
  const std::string& name() const noexcept { return spelling_->name; }

  /// Changes it.
  Self& name(std::string json_name) {
    spelling_->name = std::move(json_name);
    return changed();
  }

  /// A further name on reading.
  Self& alias(std::string json_name) {
    spelling_->aliases.push_back(std::move(json_name));
    return changed();
  }

 protected:
  /// \cond
  explicit SpellingSetters(detail::Respelling& spelling) noexcept : spelling_(&spelling) {}
  /// \endcond

 private:
  Self& changed() noexcept {
    spelling_->is_changed = true;
    return static_cast<Self&>(*this);
  }

  detail::Respelling* spelling_;
};

/// A described enumerator, with `name()`, `name(json_name)` and `alias(json_name)`.
class EnumeratorInfo : public SpellingSetters<EnumeratorInfo> {
 public:
  /// For rebox's own use.
  EnumeratorInfo(detail::Respelling& spelling, std::string member_name)
      : SpellingSetters(spelling), member_name_(std::move(member_name)) {}

  /// The name in C++.
  const std::string& member_name() const noexcept { return member_name_; }

 private:
  std::string member_name_;
};

/// A registered subtype or a tagged alternative, with the same three for its tag. They count only
/// if it was registered with no tag.
class SubtypeInfo : public SpellingSetters<SubtypeInfo> {
 public:
  /// For rebox's own use.
  SubtypeInfo(detail::Respelling& spelling, TypeRef type) noexcept
      : SpellingSetters(spelling), type_(type) {}

  /// The derived class or the alternative.
  TypeRef type() const noexcept { return type_; }

 private:
  TypeRef type_;
};

/// What an introspector is called with, once for each type that a mapper meets. Whatever it sets
/// yields to annotations and modules that name the type.
class TypeInfo : public TypeSetters<TypeInfo> {
 public:
  /// For rebox's own use.
  TypeInfo(detail::TypeSettings& settings, TypeRef type, std::span<PropertyInfo> properties,
           std::span<EnumeratorInfo> enumerators = {},
           std::span<SubtypeInfo> subtypes = {}) noexcept
      : TypeSetters(settings),
        type_(type),
        properties_(properties),
        enumerators_(enumerators),
        subtypes_(subtypes) {}

  /// The type that the introspector is asked about.
  TypeRef type() const noexcept { return type_; }
  /// Short for `type().name()`.
  std::string name() const { return type_.name(); }
  /// Data members, inherited ones included, and field mappers.
  std::span<PropertyInfo> properties() const noexcept { return properties_; }
  /// The described enumerators, if it is an enum.
  std::span<EnumeratorInfo> enumerators() const noexcept { return enumerators_; }
  /// The registered subtypes, if it is a base class or a tagged variant.
  std::span<SubtypeInfo> subtypes() const noexcept { return subtypes_; }

 private:
  TypeRef type_;
  std::span<PropertyInfo> properties_;
  std::span<EnumeratorInfo> enumerators_;
  std::span<SubtypeInfo> subtypes_;
};

}  // namespace rebox
