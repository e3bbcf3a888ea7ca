#pragma once

// Maps aggregates with no list of their members; see docs/reflection.md. It includes all of rebox.

#include <rebox/engine/detail/reflect/namespace_rule.hpp>
#include <rebox/engine/detail/reflect/reflection.hpp>
#include <rebox/rebox.hpp>

/// Makes an object of every aggregate that is declared in this namespace and maps in no other way:
///
///     namespace api {
///     REBOX_REFLECT_NAMESPACE
///     struct Order { int id; std::vector<Line> lines; };
///     }
///
/// It may stand before or after the types, and any number of times. Every translation unit that
/// maps them must see it. An aggregate whose members cannot be seen compiles, and is a `definition`
/// error if it is used with no converter.
#define REBOX_REFLECT_NAMESPACE using ::rebox::detail::namespace_mark::rebox_reflect_namespace;

/// Makes an object of one aggregate, as a description of all its members would. It stands in the
/// type's namespace or the global one:
///
///     REBOX_REFLECT(Order)
///
/// For a class template, put a template head before it, and parentheses around a name that has
/// commas:
///
///     template <class Key, class Item>
///     REBOX_REFLECT((Entry<Key, Item>))
///
/// If the members cannot be seen, mapping the type does not compile.
#define REBOX_REFLECT(Class) \
  inline void rebox_reflect [[maybe_unused]] (::rebox::Tag<REBOX_DETAIL_UNWRAP(Class)>) {}
