#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>

#include <rebox/engine/mapping.hpp>

/// Makes an existing class a value class. Put it in the class's namespace:
///
///     REBOX_VALUE_CLASS(Email, &Email::text)
///
/// The second argument is a const accessor or a data member. Reading goes through the constructor
/// that takes the payload, or through a creator that an annotation or a module gives.
///
/// For a class template, put a template head before it, and parentheses around a name that has
/// commas:
///
///     template <class Tag, class Rep>
///     REBOX_VALUE_CLASS((Unit<Tag, Rep>), &Unit<Tag, Rep>::count)
///
/// After `friend` inside the class, it can name a private member.
#define REBOX_VALUE_CLASS(Class, ...)                                                        \
  inline auto rebox_mapping [[maybe_unused]] (::rebox::Tag<REBOX_DETAIL_UNWRAP(Class)>) {    \
    return ::rebox::detail::AccessorMapping<REBOX_DETAIL_UNWRAP(Class),                      \
                                            ::rebox::detail::const_accessor(__VA_ARGS__)>{}; \
  }

// Takes the parentheses off its argument, if it has any.
#define REBOX_DETAIL_UNWRAP(x) REBOX_DETAIL_DROP_MARK(REBOX_DETAIL_MARK x)
#define REBOX_DETAIL_MARK(...) REBOX_DETAIL_MARK __VA_ARGS__
#define REBOX_DETAIL_DROP_MARK(...) REBOX_DETAIL_DROP_MARK_NOW(__VA_ARGS__)
#define REBOX_DETAIL_DROP_MARK_NOW(...) REBOX_DETAIL_NO_##__VA_ARGS__
#define REBOX_DETAIL_NO_REBOX_DETAIL_MARK

namespace rebox::detail {

// Picks the const one out of overloaded accessors.
template <class R, class C>
constexpr auto const_accessor(R (C::*accessor)() const) {
  return accessor;
}
template <class R, class C>
constexpr auto const_accessor(R (C::*accessor)() const&) {
  return accessor;
}
template <class Accessor>
constexpr auto const_accessor(Accessor accessor, ...) {  // NOLINT(cert-dcl50-cpp): ranks last
  return accessor;
}

template <class T, auto accessor>
struct AccessorMapping {
  static_assert(std::is_invocable_v<decltype(accessor), const T&>,
                "rebox: REBOX_VALUE_CLASS needs a data member or a const accessor of the class");

  using Accessed = std::remove_cvref_t<std::invoke_result_t<decltype(accessor), const T&>>;
  /// A class that shows a view of its text is built from a string.
  using Payload = std::conditional_t<std::is_same_v<Accessed, std::string_view> ||
                                         std::is_same_v<Accessed, const char*>,
                                     std::string, Accessed>;

  static constexpr decltype(auto) unwrap(const T& value) { return std::invoke(accessor, value); }

  static constexpr T wrap(Payload&& payload) noexcept(std::is_nothrow_constructible_v<T, Payload>)
    requires std::is_constructible_v<T, Payload>
  {
    return T(std::move(payload));
  }
};

}  // namespace rebox::detail
