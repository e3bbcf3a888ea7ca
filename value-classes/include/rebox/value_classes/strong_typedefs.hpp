#pragma once

// The wrappers of other strong-typedef libraries, recognised by their interfaces so that none of
// those libraries is included.

#include <concepts>
#include <type_traits>
#include <utility>

namespace boost::operators_impl {
template <class T, class B>
struct totally_ordered1;  // NOLINT(readability-identifier-naming)
}

namespace rebox::detail::typedefs {

// These hide every `get` and `value_of` but those that argument-dependent look-up finds.
void get() = delete;
void value_of() = delete;

template <class T, class B>
void ordered_by_boost(const boost::operators_impl::totally_ordered1<T, B>*);

template <class T>
concept NamedType = requires(const T& wrapper) {
  requires std::same_as<std::remove_cvref_t<decltype(wrapper.get())>,
                        std::remove_cv_t<typename T::UnderlyingType>>;
};

template <class T>
concept StrongType = requires(const T& wrapper) {
  { value_of(wrapper) } -> std::same_as<decltype(wrapper.value_of())>;
};

template <class T>
concept TypeSafe = requires(const T& wrapper) {
  requires std::is_lvalue_reference_v<decltype(get(wrapper))>;
  static_cast<decltype(get(wrapper))>(wrapper);
};

/// type_safe's `integer` and `floating_point`.
template <class T, class Number>
concept ShowsNumber = std::is_arithmetic_v<Number> && requires(const T& wrapper) {
  { wrapper.get() } -> std::same_as<Number>;
  static_cast<Number>(wrapper);
};
template <class T>
concept SafeNumber =
    ShowsNumber<T, typename T::integer_type> || ShowsNumber<T, typename T::floating_point_type>;

/// type_safe's `boolean`, which can be made from a bool and nothing else, and so has two states.
template <class T>
concept SafeBoolean =
    requires(const T& wrapper) {
      static_cast<bool>(wrapper);
      { !wrapper } -> std::same_as<T>;
    } && std::is_constructible_v<T, bool> && !std::is_constructible_v<T, int> &&
    !std::is_default_constructible_v<T>;

template <class T>
concept BoostTypedef = requires(const T& wrapper) {
  wrapper.t;
  typedefs::ordered_by_boost(static_cast<const T*>(nullptr));
};

template <class T>
  requires NamedType<T> || StrongType<T> || TypeSafe<T> || BoostTypedef<T> || SafeNumber<T> ||
           SafeBoolean<T>
constexpr decltype(auto) unwrap(const T& wrapper) {
  if constexpr (NamedType<T> || SafeNumber<T>) {
    return wrapper.get();
  } else if constexpr (StrongType<T>) {
    return wrapper.value_of();
  } else if constexpr (TypeSafe<T>) {
    return get(wrapper);
  } else if constexpr (BoostTypedef<T>) {
    return (wrapper.t);
  } else {
    return static_cast<bool>(wrapper);
  }
}

template <class T>
using PayloadOf = std::remove_cvref_t<decltype(typedefs::unwrap(std::declval<const T&>()))>;

template <class Payload, class Class>
Class* declarer_of(const Payload& (Class::*)() const&);
template <class Payload, class Class>
Class* declarer_of(const Payload& (Class::*)() const);

/// A `strong::type` around another has the same empty bases, which cannot share an address with
/// those of its payload.
template <class T>
concept PaddedStrongType = StrongType<T> && StrongType<PayloadOf<T>> &&
                           sizeof(T) == sizeof(*typedefs::declarer_of(&T::value_of)) &&
                           sizeof(T) == sizeof(PayloadOf<T>) + alignof(PayloadOf<T>);

}  // namespace rebox::detail::typedefs

namespace rebox::detail {

/// A derived class that adds members is not a wrapper.
template <class T>
concept StrongTypedef =
    std::is_class_v<T> && !std::same_as<typedefs::PayloadOf<T>, T> &&
    (sizeof(T) == sizeof(typedefs::PayloadOf<T>) || typedefs::PaddedStrongType<T>);

template <class T>
struct StrongTypedefMapping {
  using Payload = typedefs::PayloadOf<T>;

  static constexpr decltype(auto) unwrap(const T& wrapper) { return typedefs::unwrap(wrapper); }

  static constexpr T wrap(Payload&& payload) noexcept(std::is_nothrow_constructible_v<T, Payload>)
    requires std::is_constructible_v<T, Payload>
  {
    return T(std::move(payload));
  }
};

}  // namespace rebox::detail
