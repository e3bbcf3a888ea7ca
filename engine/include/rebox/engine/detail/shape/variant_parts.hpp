#pragma once

// The shape of a variant: the standard library's, one of Boost's two, or a class derived from one.

#include <boost/mp11/algorithm.hpp>
#include <utility>
#include <variant>

#include <rebox/engine/detail/shape/classify.hpp>
#include <rebox/engine/detail/shape/hidden_members.hpp>

namespace boost::variant2 {
template <std::size_t I>
struct in_place_index_t;  // NOLINT(readability-identifier-naming)
}

namespace rebox::detail {

template <class A>
constexpr auto find_alternative() {
  if constexpr (is_named<A>("boost::recursive_wrapper<")) {
    return Tag<typename A::type>{};
  } else {
    return Tag<std::remove_cv_t<A>>{};
  }
}
template <class A>
using HeldAlternative = typename Untagged<decltype(find_alternative<A>())>::type;

/// The types that a variant can hold.
template <class T>
using Alternatives =
    boost::mp11::mp_transform<HeldAlternative,
                              boost::mp11::mp_rename<VariantBase<T>, boost::mp11::mp_list>>;

struct AddressOfHeld {
  using result_type = const void*;  // NOLINT(readability-identifier-naming)
  const void* operator()(const auto& held) const { return std::addressof(held); }
};

template <class T, class = std::make_index_sequence<boost::mp11::mp_size<Alternatives<T>>::value>>
struct VariantParts;

template <class T, std::size_t... I>
struct VariantParts<T, std::index_sequence<I...>> {
  using Base = VariantBase<T>;
  template <std::size_t Index>
  using Held = boost::mp11::mp_at_c<Alternatives<T>, Index>;
  template <std::size_t Index>
  using InPlace = std::conditional_t<BoostVariant2<Base>, boost::variant2::in_place_index_t<Index>,
                                     std::in_place_index_t<Index>>;
  /// What is constructed from an alternative: an aggregate has only its base's constructors.
  using Built = std::conditional_t<std::is_aggregate_v<T>, Base, T>;

  template <std::size_t Index>
  static const void* get(const void* variant) {
    const Base& base = as<T>(variant);
    if constexpr (BoostVariant<Base>) {
      AddressOfHeld visitor;
      return base.apply_visitor(visitor);
    } else {
      using std::get_if;
      return get_if<Index>(std::addressof(base));
    }
  }
  static std::size_t index(const void* variant) {
    const Base& base = as<T>(variant);
    if constexpr (BoostVariant<Base>) {
      return static_cast<std::size_t>(base.which());
    } else {
      return base.index();
    }
  }

  /// Boost.Variant has no way but overloading to pick an alternative.
  template <std::size_t Index>
  static constexpr bool picks_by_index() {
    if constexpr (!BoostVariant<Base>)
      return std::is_constructible_v<Built, InPlace<Index>, Held<Index>>;
    return false;
  }
  template <std::size_t Index>
  static Built build(void* held) {
    if constexpr (picks_by_index<Index>()) {
      return Built(InPlace<Index>{}, take<Held<Index>>(held));
    } else {
      return Built(take<Held<Index>>(held));
    }
  }
  template <std::size_t Index>
  static void make(void* out, void* held) {
    if constexpr (std::is_aggregate_v<T>) {
      ::new (out) T{build<Index>(held)};
    } else {
      ::new (out) T(build<Index>(held));
    }
  }

  template <std::size_t Index>
  static constexpr Alternative describe() {
    Alternative alternative{&ShapeOf<Held<Index>>::value, &get<Index>, nullptr};
    constexpr bool picks_by_type =
        BoostVariant<Base> && boost::mp11::mp_is_set<Alternatives<T>>::value;
    if constexpr (Movable<Held<Index>> && !HidesMembers<T>) {
      if constexpr (picks_by_index<Index>() ||
                    (picks_by_type && std::is_constructible_v<Built, Held<Index>>)) {
        alternative.make = &make<Index>;
      }
    }
    return alternative;
  }

  static constexpr Alternative alternatives[] = {describe<I>()...};
  static constexpr VariantShape value{alternatives, &index};
};

template <class T>
struct Parts<T, Form::variant> : VariantParts<T> {};

}  // namespace rebox::detail
