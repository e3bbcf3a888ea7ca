// The kinds of type in the models, for code that walks any of them: the peers' binders and the
// check that results agree.
#pragma once

#include <boost/describe.hpp>
#include <boost/mp11.hpp>

#include <array>
#include <concepts>
#include <cstddef>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

namespace bench {

template <class T>
concept Optional = std::same_as<T, std::optional<typename T::value_type>>;
template <class T>
concept Pointer = std::same_as<T, std::unique_ptr<typename T::element_type>>;
template <class T>
concept Nullable = Optional<T> || Pointer<T>;
template <class T>
concept Wrapper = !Optional<T> && requires(const T& wrapper) { wrapper.value(); };
template <class T>
concept Vector = std::same_as<T, std::vector<typename T::value_type>>;
template <class T>
concept Array = std::same_as<T, std::array<typename T::value_type, std::tuple_size<T>::value>>;
template <class T>
concept Map = requires { typename T::mapped_type; };

template <Wrapper T>
using Payload = std::remove_cvref_t<decltype(std::declval<const T&>().value())>;

/// Gives an empty nullable a value, and returns that.
template <Nullable T>
auto& engage(T& nullable) {
  if constexpr (Optional<T>) {
    return nullable.emplace();
  } else {
    nullable = std::make_unique<typename T::element_type>();
    return *nullable;
  }
}

/// A member whose JSON name is a C++ keyword ends in an underscore.
constexpr std::string_view json_name(std::string_view member) {
  return member.ends_with('_') ? member.substr(0, member.size() - 1) : member;
}

template <class T>
using Members = boost::describe::describe_members<T, boost::describe::mod_public>;

template <class T>
constexpr std::size_t member_count = boost::mp11::mp_size<Members<T>>::value;

template <class Member>
constexpr std::string_view name_of = json_name(Member::name);

/// Calls `visit(descriptor)` for each member of T.
template <class T, class Visit>
void for_each_member(Visit visit) {
  boost::mp11::mp_for_each<Members<T>>(visit);
}

/// Calls `read(member)` for the member whose name `is_key` accepts. This is the chain of
/// comparisons with constants that one would write by hand, and beats looking each member up by
/// name.
template <class T, class IsKey, class Read>
void read_member(T& object, IsKey is_key, Read read) {
  const bool found = [&]<template <class...> class List, class... Member>(List<Member...>) {
    return ((is_key(name_of<Member>) && (read(object.*Member::pointer), true)) || ...);
  }(Members<T>{});
  if (!found) throw std::runtime_error("the document has a key that the model lacks");
}

template <class Enum>
Enum enum_named(std::string_view name) {
  std::optional<Enum> result;
  boost::mp11::mp_for_each<boost::describe::describe_enumerators<Enum>>([&](auto enumerator) {
    if (name == enumerator.name) result = enumerator.value;
  });
  return result.value();
}

template <class Enum>
const char* enum_name(Enum value) {
  return boost::describe::enum_to_string(value, "");
}

}  // namespace bench
