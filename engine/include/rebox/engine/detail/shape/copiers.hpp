#pragma once

// What a type holds, and the copy constructors for `update`. Those are no part of a shape, so that
// only programs that patch pay to compile them.

#include <boost/mp11/algorithm.hpp>
#include <vector>

#include <rebox/engine/detail/shape/aggregate.hpp>
#include <rebox/engine/detail/shape/variant_parts.hpp>

namespace rebox::detail {

struct Copier {
  const Shape* type;
  void (*copy)(void* out, const void* from);
};

template <class T>
constexpr auto list_held() {
  if constexpr (form<T> == Form::object) {
    return mp::mp_append<Bases<T>, mp::mp_transform<MemberType, Members<T>>>{};
  } else if constexpr (form<T> == Form::variant) {
    return Alternatives<T>{};
  } else if constexpr (form<T> == Form::tuple) {
    return mp::mp_transform<std::remove_cvref_t, mp::mp_rename<T, mp::mp_list>>{};
  } else {
    return mp::mp_remove<mp::mp_list<Inner<T>>, void>{};
  }
}

/// The types that T directly holds.
template <class T>
using Held = decltype(list_held<T>());
/// The same, less pointees, which copying a T does not copy.
template <class T>
using HeldByValue = mp::mp_if_c<form<T> == Form::pointer, mp::mp_list<>, Held<T>>;

/// `Types` and everything that `Step` leads to from them.
template <template <class> class Step, class Types>
constexpr auto close_over() {
  using More =
      mp::mp_apply<mp::mp_set_union, mp::mp_push_front<mp::mp_transform<Step, Types>, Types>>;
  if constexpr (std::same_as<More, Types>) {
    return Types{};
  } else {
    return close_over<Step, More>();
  }
}

template <class T>
using CopiesShallowly = std::is_copy_constructible<std::remove_all_extents_t<T>>;

/// Containers claim to be copyable whatever they hold, so this looks inside.
template <class T>
concept Copyable =
    std::is_copy_constructible_v<T> &&
    mp::mp_all_of<decltype(close_over<HeldByValue, mp::mp_list<T>>()), CopiesShallowly>::value;

template <class T>
using HidesNothing =
    std::bool_constant<!Aggregate<T> || is_complete<T>() || std::is_trivially_copyable_v<T>>;

template <class T>
Copier copier_of() {
  return {&shape_of<T>(), [](void* out, const void* from) { ::new (out) T(as<T>(from)); }};
}

/// For every copyable type that can be reached from T. An aggregate may have undescribed members
/// that only claim to be copyable, so it is copied only where nothing else would keep them.
template <class T>
std::vector<Copier> copiers_from() {
  std::vector<Copier> copiers;
  using Reached = decltype(close_over<Held, mp::mp_list<T>>());
  mp::mp_for_each<mp::mp_transform<Tag, Reached>>([&]<class U>(Tag<U>) {
    using Inside = decltype(close_over<HeldByValue, mp::mp_list<U>>());
    if constexpr (Copyable<U> && mp::mp_all_of<Inside, HidesNothing>::value) {
      copiers.push_back(copier_of<U>());
    }
    if constexpr (form<U> == Form::wrapper || is_instance<U, std::shared_ptr>) {
      if constexpr (Copyable<Inner<U>>) copiers.push_back(copier_of<Inner<U>>());
    }
  });
  return copiers;
}

}  // namespace rebox::detail
