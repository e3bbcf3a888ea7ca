#pragma once

// The setters that need no C++ type. Type and Property inherit them, as do the TypeInfo and
// PropertyInfo that an introspector gets.

#include <concepts>
#include <initializer_list>
#include <string>
#include <string_view>
#include <utility>

#include <rebox/engine/detail/settings/annotations.hpp>
#include <rebox/engine/detail/settings/callables.hpp>

namespace rebox {

/// The setters that both a type and a property have. Each returns the object, so that they chain.
template <class Self, class Settings>
class CommonSetters {
 public:
  /// Maps through a converter that a module has named.
  Self& convert(std::string converter_name) {
    settings_->convert(std::move(converter_name));
    return self();
  }
  /// Text for `explain` and the schema.
  Self& description(std::string text) { return set(settings_->description, std::move(text)); }
  /// JSON Schema keywords that cannot be inferred, such as `{{"pattern", "^[A-Z]+$"}}`.
  Self& schema(boost::json::object fragment) { return set(settings_->schema, std::move(fragment)); }
  /// The same for responses alone, where a serializer writes another form than is read.
  Self& written_schema(boost::json::object fragment) {
    return set(settings_->written_schema, std::move(fragment));
  }

 protected:
  /// \cond
  Settings& settings() const noexcept { return *settings_; }
  Self& self() noexcept { return static_cast<Self&>(*this); }
  Self& set(auto& setting, auto value) {
    setting = std::move(value);
    return self();
  }

  explicit CommonSetters(Settings& settings) noexcept : settings_(&settings) {}
  /// \endcond

 private:
  Settings* settings_;
};

/// The setters of a type that Type and TypeInfo share.
template <class Self>
class TypeSetters : public CommonSetters<Self, detail::TypeSettings> {
 public:
  /// Every absent member keeps its initial value.
  Self& defaults(bool on = true) { return this->set(this->settings().defaults, on); }
  /// Overrides `Options::unknown` for this type.
  Self& unknown(Unknown policy) { return this->set(this->settings().unknown, policy); }
  /// Overrides `Options::include` for this type's properties.
  Self& include(Include rule) { return this->set(this->settings().include, rule); }
  /// Keys that no property has, such as retired ones, and that are accepted and discarded.
  template <std::convertible_to<std::string_view>... Keys>
  Self& ignore(std::string key, const Keys&... more) {
    this->settings().ignored_keys.push_back(std::move(key));
    (this->settings().ignored_keys.emplace_back(std::string_view(more)), ...);
    return this->self();
  }

  /// These properties are written first, in this order. A name is the one in C++, or else in JSON.
  template <std::convertible_to<std::string_view>... Names>
  Self& order(const Names&... names) {
    return order(std::vector<std::string>{std::string(std::string_view(names))...});
  }
  /// The same from a list that is made at run time.
  Self& order(std::vector<std::string> names) {
    return this->set(this->settings().order, std::move(names));
  }

  /// An enum of bits is an array of their names.
  Self& flags(bool on = true) { return this->set(this->settings().flags, on); }

  /// The key that holds the tag of a base class or a variant. It is "type" if there are subtypes
  /// and neither this nor a factory is given.
  Self& discriminator(std::string key) {
    return this->set(this->settings().discriminator, std::move(key));
  }

  /// The value stands beside its tag, under this key: `{"type":"circle","data":{"r":1}}`.
  Self& content(std::string key, EmptyTag empty = EmptyTag::with_content) {
    return this->set(this->settings().layout,
                     detail::TagLayout{detail::TagLayout::Kind::adjacent, std::move(key), empty});
  }

  /// The tag is the key of the value: `{"circle":{"r":1}}`.
  Self& external_tags(EmptyTag empty = EmptyTag::with_content) {
    return this->set(this->settings().layout,
                     detail::TagLayout{detail::TagLayout::Kind::external, {}, empty});
  }

  /// Takes the findings with this code out of `Mapper::audit`: all on this type, or those on the
  /// member with this name in C++.
  Self& acknowledge(std::string code, std::string member = {}) {
    this->settings().acknowledged.push_back({std::move(code), std::move(member)});
    return this->self();
  }

 protected:
  /// \cond
  using CommonSetters<Self, detail::TypeSettings>::CommonSetters;
  /// \endcond
};

/// The setters of a property that Property and PropertyInfo share.
template <class Self>
class PropertySetters : public CommonSetters<Self, detail::PropertySettings> {
 public:
  /// The JSON name.
  Self& name(std::string json_name) { return set(settings().name, std::move(json_name)); }
  /// A further name on reading.
  Self& alias(std::string json_name) {
    settings().aliases.push_back(std::move(json_name));
    return this->self();
  }
  /// Never written; accepted and discarded on reading. `ignore(false)` undoes a weaker source's
  /// `ignore`, `read_only` or `write_only`.
  Self& ignore(bool on = true) {
    return set(settings().access, on ? detail::Access::ignored : detail::Access::both);
  }
  /// Deprecated. It ignores this property, whatever the key; see TypeSetters::ignore.
  template <std::convertible_to<std::string_view> Key>
    requires std::convertible_to<const Key&, bool>
  [[deprecated("this ignores the property; to ignore a key, call ignore(key) on the type")]]
  Self& ignore(const Key& /*key*/) {
    return ignore();
  }

  /// Written; accepted and discarded on reading.
  Self& read_only() { return set(settings().access, detail::Access::read_only); }
  /// Read, and never written.
  Self& write_only() { return set(settings().access, detail::Access::write_only); }
  /// The keys of an object, or of a tagged alternative, join its owner's. A map takes every key
  /// that nothing else claims.
  Self& flatten(bool on = true) {
    settings().prefix.clear();
    return set(settings().flatten, on);
  }

  /// The same with a prefix before each key.
  template <std::convertible_to<std::string_view> Text>
  Self& flatten(const Text& prefix) {
    flatten();
    return set(settings().prefix, std::string(std::string_view(prefix)));
  }

  /// Must be present, even if it is nullable or has an initialiser.
  Self& required() { return set(settings().absence, detail::Absence{}); }

  /// Keeps its initial value when it is absent, even if that is zero.
  Self& optional() { return set(settings().absence, detail::Absence{.keeps_start = true}); }
  /// Null reads as if the member were absent.
  Self& null_is_default(bool on = true) { return set(settings().null_is_default, on); }
  /// A lone element reads as a list of one, in the outermost list that the property holds.
  Self& one_or_many(bool on = true) { return set(settings().one_or_many, on); }
  /// `""` reads as null, wherever in the property there can be one, short of another object.
  Self& empty_is_null(bool on = true) { return set(settings().empty_is_null, on); }
  /// For an optional around something nullable: empty is absent, and null goes to what it holds.
  Self& three_state(bool on = true) { return set(settings().three_state, on); }
  /// Only these values are read. They are compared by their JSON.
  template <class V>
  Self& one_of(std::initializer_list<V> values) {
    auto& allowed = settings().one_of.emplace();
    for (const V& value : values) allowed.push_back(detail::make_constant(value));
    return this->self();
  }
  /// The same for values of mixed types.
  Self& one_of(std::initializer_list<boost::json::value> values) {
    return one_of<boost::json::value>(values);
  }
  /// Takes the value that a module provides under `key`, never the input's.
  Self& inject(std::string key) { return set(settings().inject, std::move(key)); }
  /// When it is written. This overrides the rule of its type and of the mapper.
  Self& include(Include rule) { return set(settings().include, detail::Inclusion(rule)); }

 protected:
  /// \cond
  using CommonSetters<Self, detail::PropertySettings>::CommonSetters;
  using CommonSetters<Self, detail::PropertySettings>::set;
  using CommonSetters<Self, detail::PropertySettings>::settings;
  /// \endcond
};

}  // namespace rebox
