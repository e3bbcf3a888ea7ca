#pragma once

// The built-in mapping of an undescribed class that has a string form.

#include <concepts>
#include <iosfwd>
#include <limits>
#include <string>
#include <string_view>

#include <rebox/engine/type.hpp>

namespace rebox::detail {

template <class Result, class T>
concept Yields = std::same_as<Result, T> || std::same_as<Result, std::optional<T>>;

template <class T>
concept Parses = requires(std::string text) {
  { T::parse(std::move(text)) } -> Yields<T>;
};
template <class T>
concept ParsesFromString = requires(std::string text) {
  { T::from_string(std::move(text)) } -> Yields<T>;
};

/// The types of the standard library and of Boost whose constructor and `operator<<` are known to
/// be exact: rationals of any size, and URLs. For the others, such as a file stream or a date, they
/// mean something else.
template <class T>
concept KnownToPrintExactly =
    (is_named<T>("boost::multiprecision::") && std::numeric_limits<T>::is_exact) ||
    (is_named<T>("boost::urls::") && requires(T& url) { url.set_scheme(""); });
template <class T>
concept MayHaveImplicitForm = !FromLibrary<T> || KnownToPrintExactly<T>;
template <class T>
concept Regex = FromLibrary<T> && requires(const T& pattern) { pattern.mark_count(); };

struct Unrelated {};
/// Not an aggregate whose first member is a string, nor a class that takes anything at all.
template <class T>
concept ConstructsFromString =
    (MayHaveImplicitForm<T> || Regex<T>) && std::is_constructible_v<T, std::string> &&
    !std::is_aggregate_v<T> && !std::is_constructible_v<T, Unrelated>;

template <class T>
concept HasToString = requires(const T& value) { std::string(value.to_string()); };
namespace free_function {
// Beats any overload that would have to convert its argument, such as std::to_string(int).
template <class T>
void to_string(const T&) = delete;
template <class T>
auto call_to_string(const T& value) -> decltype(std::string(to_string(value))) {
  return std::string(to_string(value));
}
}  // namespace free_function

template <class T>
concept HasFreeToString = requires(const T& value) { free_function::call_to_string(value); };
// Spelled as a call, so that ostream's own operators do not catch a class that converts to bool.
template <class T>
concept Streams = MayHaveImplicitForm<T> && requires(std::ostream& out, const T& value) {
  operator<<(out, value);
} && !requires { typename T::element_type; };  // a pointer prints its address

/// Floats are printed with all the digits that they need, unless `to_stream` sets a precision.
std::string print(void (*to_stream)(std::ostream&, const void*), const void* value);

template <class T>
concept HasStringForm =
    std::is_class_v<T> && (Parses<T> || ParsesFromString<T> || ConstructsFromString<T> ||
                           HasToString<T> || HasFreeToString<T> || Streams<T>);

template <class T>
void annotate_string_form(Annotations& annotations) {
  Type<T> type(annotations);
  if constexpr (Parses<T>) {
    type.creator([](std::string text) { return T::parse(std::move(text)); });
  } else if constexpr (ParsesFromString<T>) {
    type.creator([](std::string text) { return T::from_string(std::move(text)); });
  } else if constexpr (ConstructsFromString<T>) {
    type.creator([](std::string text) { return T(std::move(text)); });
  }
  if constexpr (HasToString<T>) {
    type.value([](const T& value) { return std::string(value.to_string()); });
  } else if constexpr (HasFreeToString<T>) {
    type.value(&free_function::call_to_string<T>);
  } else if constexpr (Streams<T>) {
    type.value([](const T& value) {
      return print([](std::ostream& out, const void* shown) { operator<<(out, as<T>(shown)); },
                   std::addressof(value));
    });
  }
}

}  // namespace rebox::detail
