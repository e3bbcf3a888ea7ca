#pragma once

#include <optional>
#include <string>
#include <utility>

#include <rebox/engine/detail/settings/callables.hpp>

namespace rebox {

/// A creator's argument that has a default. See `arg`.
template <class V>
struct DefaultedArgument {
  /// Its key.
  std::string name;
  /// What it is when the key is absent.
  V value;
};

/// A named argument of a creator. See `arg`.
struct Argument {
  /// Its key.
  std::string name;
  /// See `inject`.
  std::optional<std::string> injected = std::nullopt;

  /// Takes the value that a module provides under `key`.
  Argument inject(std::string key) const { return {name, std::move(key)}; }

  /// Gives it a default.
  template <class V>
  // NOLINTNEXTLINE(misc-unconventional-assign-operator): spells `arg("age") = 21`
  DefaultedArgument<V> operator=(V value) const {
    return {name, std::move(value)};
  }
};

/// Names an argument of a creator: `arg("age") = 21`, or `arg("clock").inject("clock")`.
inline Argument arg(std::string name) { return {std::move(name)}; }

namespace detail {

template <class U, class Name>
void name_parameter(Parameter& parameter, Name name) {
  if constexpr (std::same_as<Name, Argument>) {
    parameter.name = std::move(name.name);
    parameter.inject = std::move(name.injected);
  } else if constexpr (is_instance<Name, DefaultedArgument>) {
    constexpr bool fits = Gives<decltype(name.value), U>;
    static_assert(fits, "rebox: the default of an argument must convert to the argument's type");
    parameter.name = std::move(name.name);
    if constexpr (fits) parameter.default_value = make_producer<U>(std::move(name.value));
  } else {
    constexpr bool fits = std::is_constructible_v<std::string, Name>;
    static_assert(fits, "rebox: name an argument with a string or with rebox::arg");
    if constexpr (fits) parameter.name = std::string(std::move(name));
  }
}

template <class T, class... U, class F, class... Names>
std::optional<Decoder> make_named_creator(mp::mp_list<U...> /*parameters*/, F create,
                                          Names... names) {
  constexpr bool delegating = sizeof...(U) == 1 && sizeof...(Names) == 0;
  constexpr bool named = sizeof...(U) == sizeof...(Names);
  constexpr bool fits = Creates<F, T, Owned<U>...>;
  static_assert(delegating || named, "rebox: a creator needs one name for each of its arguments");
  static_assert(fits,
                "rebox: a creator must return T or std::optional<T>, and take its arguments by "
                "value or by const reference");
  if constexpr ((delegating || named) && fits) {
    Creator creator = make_creator<T, Owned<U>...>(std::move(create));
    if constexpr (named) {
      creator.by_name = true;
      [[maybe_unused]] Parameter* next = creator.parameters.data();
      (name_parameter<Owned<U>>(*next++, std::move(names)), ...);
    }
    return Decoder{&shape_of<T>(), std::move(creator)};
  }
  return std::nullopt;
}

}  // namespace detail
}  // namespace rebox
