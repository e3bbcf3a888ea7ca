#pragma once

// Tells a comparator or a hash that would follow a null pointer if it were called.

#include <array>
#include <bit>
#include <type_traits>

namespace rebox::detail {

/// A function pointer or a `std::function`.
template <class F>
concept MayBeNull = !std::is_empty_v<F> && std::is_constructible_v<bool, const F&>;

/// `bit_cast` is no constant expression for a type with a pointer in it.
template <class F>
concept HoldsNoPointer = requires {
  typename std::bool_constant<(static_cast<void>(std::bit_cast<F>(std::array<char, sizeof(F)>{})),
                               true)>;
};

/// With no constructor and no initialiser, a pointer in it starts as null.
template <class F>
concept StartsWithNull = !std::is_empty_v<F> && std::is_trivially_default_constructible_v<F> &&
                         sizeof(F) >= sizeof(void*) && !HoldsNoPointer<F>;

template <class F>
bool is_null_rule(const F& rule) {
  if constexpr (MayBeNull<F>) {
    return !static_cast<bool>(rule);
  } else if constexpr (StartsWithNull<F> && std::has_unique_object_representations_v<F>) {
    return std::bit_cast<std::array<char, sizeof(F)>>(rule) == std::array<char, sizeof(F)>{};
  }
  return false;
}

}  // namespace rebox::detail
