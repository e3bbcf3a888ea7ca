#pragma once

// Whether a type asks for reflection. The templates that are only declared here are defined by
// <rebox/reflect.hpp>, and are reached only through what its macros declare, so a program that does
// not include it pays for nothing but the look-ups.

#include <type_traits>

#include <rebox/engine/mapping.hpp>

namespace rebox::detail {

template <class T>
struct Reflection;
template <class T>
struct NamespaceRule;

/// By REBOX_REFLECT.
template <class T>
concept NamedForReflection = requires { rebox_reflect(Tag<T>{}); };

/// Argument-dependent look-up for T meets a REBOX_REFLECT_NAMESPACE.
template <class T>
concept MeetsReflectedNamespace = requires(T* type) { rebox_reflect_namespace(type); };

template <class T>
concept CaughtByNamespace = MeetsReflectedNamespace<T> && NamespaceRule<T>::catches;

}  // namespace rebox::detail
