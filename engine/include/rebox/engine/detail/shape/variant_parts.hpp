#pragma once

// The shape of a variant.

#include <utility>

#include <rebox/engine/detail/shape/classify.hpp>

namespace rebox::detail {

template <class T, class = std::make_index_sequence<std::variant_size_v<T>>>
struct VariantParts;

template <class T, std::size_t... I>
struct VariantParts<T, std::index_sequence<I...>> {
  template <std::size_t Index>
  using Held = std::remove_cv_t<std::variant_alternative_t<Index, T>>;

  template <std::size_t Index>
  static const void* get(const void* variant) {
    return std::get_if<Index>(&as<T>(variant));
  }
  template <std::size_t Index>
  static void make([[maybe_unused]] void* out, [[maybe_unused]] void* held) {
    if constexpr (Movable<Held<Index>>) {
      ::new (out) T(std::in_place_index<Index>, take<Held<Index>>(held));
    }
  }
  static std::size_t index(const void* variant) { return as<T>(variant).index(); }

  static constexpr Alternative alternatives[] = {{&ShapeOf<Held<I>>::value, &get<I>, &make<I>}...};
  static constexpr VariantShape value{alternatives, &index};
};

template <class T>
struct Parts<T, Form::variant> : VariantParts<T> {};

}  // namespace rebox::detail
