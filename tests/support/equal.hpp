// Compares C++ values with no help from rebox, also where they have no operator==.
#pragma once

#include <algorithm>
#include <boost/describe/bases.hpp>
#include <boost/describe/members.hpp>
#include <boost/mp11/algorithm.hpp>
#include <cmath>
#include <cstring>
#include <iterator>
#include <tuple>
#include <typeinfo>
#include <valarray>
#include <variant>

namespace checks {

template <class T>
bool equal(const T& a, const T& b);

template <class T>
bool equal_members(const T& a, const T& b) {
  namespace describe = boost::describe;
  bool all = typeid(a) == typeid(b);
  boost::mp11::mp_for_each<
      describe::describe_members<T, describe::mod_any_access | describe::mod_inherited>>(
      [&](auto member) { all = all && checks::equal(a.*member.pointer, b.*member.pointer); });
  return all;
}

template <class T>
bool equal(const T& a, const T& b) {
  if constexpr (std::is_floating_point_v<T>) {
    return (a == b && std::signbit(a) == std::signbit(b)) || (std::isnan(a) && std::isnan(b));
  } else if constexpr (std::is_class_v<T> && boost::describe::has_describe_members<T>::value) {
    return equal_members(a, b);
  } else if constexpr (requires { a.value_of(); }) {
    return checks::equal(a.value_of(), b.value_of());
  } else if constexpr (requires { typename T::Payload; }) {
    return checks::equal(a.value(), b.value());
  } else if constexpr (std::is_class_v<T> && requires { static_cast<bool>(a), *a; }) {
    return a && b ? checks::equal(*a, *b) : !a && !b;
  } else if constexpr (requires { std::variant_size<T>::value; }) {
    return a.index() == b.index() &&
           boost::mp11::mp_with_index<std::variant_size_v<T>>(
               a.index(), [&](auto i) { return checks::equal(std::get<i>(a), std::get<i>(b)); });
  } else if constexpr (
      requires { std::begin(a), std::end(a); } && !requires { typename T::hasher; } &&
      !requires { a.native(); } && !requires { a.storage(); }) {
    return std::equal(std::begin(a), std::end(a), std::begin(b), std::end(b),
                      [](const auto& x, const auto& y) { return checks::equal(x, y); });
  } else if constexpr (requires { std::tuple_size<T>::value; }) {
    return [&]<std::size_t... I>(std::index_sequence<I...>) {
      return (checks::equal(std::get<I>(a), std::get<I>(b)) && ...);
    }(std::make_index_sequence<std::tuple_size_v<T>>{});
  } else if constexpr (requires { a == b; }) {
    return static_cast<bool>(a == b);
  } else {
    static_assert(std::has_unique_object_representations_v<T>, "give this type an operator==");
    return std::memcmp(&a, &b, sizeof a) == 0;
  }
}

}  // namespace checks
