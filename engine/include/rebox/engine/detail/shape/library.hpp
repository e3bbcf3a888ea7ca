#pragma once

// Tells the types of the standard library and of Boost by name, so that none has to be included.

#include <string_view>
#include <type_traits>

namespace rebox::detail {

/// Whether the qualified name of T starts with `start`.
template <class T>
constexpr bool is_named(std::string_view start) {
  const char* name = __PRETTY_FUNCTION__;  // "... [T = name]"
  while (*name != '=') ++name;
  return std::string_view(name + 2).starts_with(start);
}

template <class T>
concept FromLibrary = is_named<T>("std::") || is_named<T>("boost::");

template <class Function, class Class>
Class* declarer_of(Function Class::*);

template <class T>
constexpr auto find_container_base() {
  if constexpr (FromLibrary<T>) {
    return static_cast<T*>(nullptr);
  } else if constexpr (requires { declarer_of(&T::max_size); }) {
    return decltype(declarer_of(&T::max_size)){};
  } else if constexpr (requires { declarer_of(&T::empty); }) {
    return decltype(declarer_of(&T::empty)){};
  } else {
    return static_cast<T*>(nullptr);
  }
}

/// The class that T has its container's interface from: a base, or T itself.
template <class T>
using ContainerBase = std::remove_pointer_t<decltype(find_container_base<T>())>;

}  // namespace rebox::detail
