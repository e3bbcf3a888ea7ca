#pragma once

// Tells the types of the standard library and of Boost by name, so that none has to be included.

#include <string_view>
#include <type_traits>
#include <utility>

#include <rebox/engine/detail/shape/signatures.hpp>

// NOLINTBEGIN(readability-identifier-naming)
namespace boost::container {
template <class T, std::size_t N, class Allocator, class Options>
class small_vector;
template <class T, std::size_t Capacity, class Options>
class static_vector;
}  // namespace boost::container

namespace boost::multi_index {
template <class Value, class IndexSpecifierList, class Allocator>
class multi_index_container;
}  // namespace boost::multi_index
// NOLINTEND(readability-identifier-naming)

namespace rebox::detail {

/// Whether the qualified name of T starts with `start`.
template <class T>
constexpr bool is_named(std::string_view start) {
  return from_type_name(type_signature<T>()).starts_with(start);
}

template <class T>
concept FromLibrary = is_named<T>("std::") || is_named<T>("boost::");

template <class Function, class Class>
Class* declarer_of(Function Class::*);

/// These have their interface from a base that has none of their storage.
template <class E, std::size_t N, class A, class O>
auto whole_container(boost::container::small_vector<E, N, A, O>* base) -> decltype(base);
template <class E, std::size_t N, class O>
auto whole_container(boost::container::static_vector<E, N, O>* base) -> decltype(base);
template <class E, class I, class A>
auto whole_container(boost::multi_index::multi_index_container<E, I, A>* base) -> decltype(base);

template <class T>
constexpr auto find_container_base() {
  if constexpr (FromLibrary<T>) {
    return static_cast<T*>(nullptr);
  } else if constexpr (requires(T* derived) { detail::whole_container(derived); }) {
    return decltype(detail::whole_container(std::declval<T*>())){};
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

template <class T>
constexpr auto find_variant_base() {
  if constexpr (requires { declarer_of(&T::valueless_by_exception); }) {
    return decltype(declarer_of(&T::valueless_by_exception)){};
  } else if constexpr (requires { declarer_of(&T::which); }) {
    return decltype(declarer_of(&T::which)){};
  } else {
    return static_cast<T*>(nullptr);
  }
}

/// The variant that T is, or is derived from; otherwise T.
template <class T>
using VariantBase = std::remove_pointer_t<decltype(find_variant_base<T>())>;

template <class V>
concept StandardVariant = is_named<V>("std::variant<");
template <class V>
concept BoostVariant2 = is_named<V>("boost::variant2::variant<");
/// Not one that `make_recursive_variant` or `make_variant_over` has made.
template <class V>
concept BoostVariant =
    is_named<V>("boost::variant<") && !is_named<V>("boost::variant<boost::detail::");

template <class T>
concept BoostNull = std::is_empty_v<T> &&
                    (is_named<T>("boost::blank") || is_named<T>("boost::variant2::monostate"));

}  // namespace rebox::detail
