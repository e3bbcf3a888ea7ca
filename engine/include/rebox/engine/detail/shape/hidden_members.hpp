#pragma once

// A class may look like a container, a string, an optional or a variant and hold more than that.
// Mapping it by its looks would lose the rest.

#include <concepts>
#include <type_traits>
#include <vector>

#include <rebox/engine/detail/shape/classify.hpp>
#include <rebox/engine/detail/shape/data_size.hpp>

namespace rebox::detail {

/// Whether T has more data than a `Part`, and a pointer to a virtual table if only T needs one.
template <class T, class Part>
concept LargerThan = data_size<T>() > (std::is_polymorphic_v<T> && !std::is_polymorphic_v<Part>
                                           ? sizeof(Part) + sizeof(void*)
                                           : data_size<Part>());

template <class T, class Base>
concept ExtendsContainer = !std::same_as<T, Base> && std::is_convertible_v<T*, Base*> &&
                           FromLibrary<Base> && LargerThan<T, Base>;

/// It is no view, nor a container that can be emptied, and has a member besides the one that
/// `begin()` shows.
template <class T>
concept ForwardsBegin =
    !std::is_trivially_copyable_v<T> && !requires(T& range) { range.clear(); } &&
    ((std::is_aggregate_v<T> && requires { T{{}, {}}; }) ||
     (std::same_as<decltype(std::declval<const T&>().begin()),
                   typename std::vector<Inner<T>>::const_iterator> &&
      LargerThan<T, std::vector<Inner<T>>>));

template <class T>
constexpr bool hides_members() {
  if constexpr (form<T> == Form::variant) {
    return LargerThan<T, VariantBase<T>>;
  } else if constexpr (form<T> == Form::optional) {
    return LargerThan<T, OptionalBase<T>>;
  } else if constexpr (std::is_class_v<T> && (form<T> == Form::sequence || form<T> == Form::map ||
                                              form<T> == Form::string)) {
    if constexpr (ExtendsContainer<T, ContainerBase<T>>) return true;
    if constexpr (form<T> == Form::sequence && !FromLibrary<T>) {
      return std::same_as<T, ContainerBase<T>> && ForwardsBegin<T>;
    }
  }
  return false;
}

template <class T>
concept HidesMembers = hides_members<T>();

}  // namespace rebox::detail
