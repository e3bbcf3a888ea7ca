#pragma once

// Tells a comparator or a hash that would follow a null pointer if it were called.

#include <array>
#include <bit>
#include <cstdint>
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

/// Initialises a pointer with all ones, and any other scalar with zero.
struct PointerMark {
  template <class S>
    requires std::is_scalar_v<S>
  operator S() const {  // NOLINT(google-explicit-constructor)
    if constexpr (std::is_pointer_v<S>) return std::bit_cast<S>(~std::uintptr_t{0});
    return S{};
  }
};

#if defined(__GNUC__)
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wmissing-braces"
#pragma GCC diagnostic ignored "-Wmissing-field-initializers"
#endif

/// The marks run through nested aggregates, as far as the sixteenth scalar.
template <class F, class... Marks>
F with_marked_pointers(Marks... marks) {
  if constexpr (sizeof...(Marks) < 16 && requires { F{marks..., PointerMark{}}; }) {
    return with_marked_pointers<F>(marks..., PointerMark{});
  } else {
    return F{marks...};
  }
}

#if defined(__GNUC__)
#pragma GCC diagnostic pop
#endif

/// Padding may hold anything, so this looks only where the pointers are.
template <class F>
bool has_only_null_pointers(const F& rule) {
  using Words = std::array<std::uintptr_t, sizeof(F) / sizeof(std::uintptr_t)>;
  const auto marked = std::bit_cast<Words>(with_marked_pointers<F>());
  const auto words = std::bit_cast<Words>(rule);
  bool has_one = false;
  for (std::size_t i = 0; i < words.size(); ++i) {
    if (marked[i] != ~std::uintptr_t{0}) continue;
    if (words[i] != 0) return false;
    has_one = true;
  }
  return has_one;
}

template <class F>
bool is_null_rule(const F& rule) {
  if constexpr (MayBeNull<F>) {
    return !static_cast<bool>(rule);
  } else if constexpr (StartsWithNull<F> && std::has_unique_object_representations_v<F>) {
    return std::bit_cast<std::array<char, sizeof(F)>>(rule) == std::array<char, sizeof(F)>{};
  } else if constexpr (StartsWithNull<F> && std::is_aggregate_v<F> &&
                       std::is_trivially_copyable_v<F> && alignof(F) >= alignof(void*)) {
    return has_only_null_pointers(rule);
  }
  return false;
}

}  // namespace rebox::detail
