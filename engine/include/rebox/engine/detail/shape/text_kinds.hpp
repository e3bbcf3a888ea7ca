#pragma once

// Which types are text.

#include <boost/json/string_view.hpp>
#include <concepts>
#include <iosfwd>
#include <string>
#include <string_view>
#include <type_traits>

#include <rebox/engine/detail/shape/container_state.hpp>

namespace rebox::detail {

template <class C>
concept WideChar = std::same_as<C, wchar_t> || std::same_as<C, char8_t> ||
                   std::same_as<C, char16_t> || std::same_as<C, char32_t>;

/// A class that says how it is parsed has a string form, whatever else it looks like.
template <class T>
concept NamesItsParser = requires(std::string text) { T::parse(text); } ||
                         requires(std::string text) { T::from_string(text); };

template <class T>
concept HasToString = requires(const T& value) { std::string(value.to_string()); };

// Each deleted function beats any overload that would have to convert its argument, such as
// std::to_string(int), or the operator of a base.
namespace free_function {
template <class T>
std::string to_string(const T&) = delete;
template <class T>
auto call_to_string(const T& value) -> decltype(std::string(to_string(value))) {
  return std::string(to_string(value));
}

template <class T>
void operator<<(std::ostream&, const T&) = delete;
template <class T>
concept HasOwnStreaming = requires(std::ostream& out, const T& value) { operator<<(out, value); };
}  // namespace free_function

template <class T>
concept HasFreeToString = requires(const T& value) { free_function::call_to_string(value); };

/// Of a class that is derived from a library type. A constructor that it only inherits is implicit,
/// and beside that an `operator<<` is for the eye.
template <class T>
concept HasOwnStringForm =
    NamesItsParser<T> ||
    (!FromLibrary<T> && !std::is_aggregate_v<T> && std::is_constructible_v<T, std::string> &&
     (HasToString<T> || HasFreeToString<T> ||
      (free_function::HasOwnStreaming<T> && !std::is_convertible_v<std::string, T>)));

/// Only a constructor template, as optionals and variants have, takes this implicitly.
struct BecomesString {
  operator std::string() const;  // NOLINT(google-explicit-constructor)
};

template <class T, class Base>
concept TakesStringAs =
    std::is_constructible_v<Base, std::string> &&
    std::is_convertible_v<std::string, T> == std::is_convertible_v<std::string, Base> &&
    std::is_nothrow_constructible_v<T, std::string> ==
        std::is_nothrow_constructible_v<Base, std::string> &&
    std::is_convertible_v<BecomesString, T> == std::is_convertible_v<BecomesString, Base>;

/// Of a class that is derived from an optional or a variant. A constructor that it only inherits
/// parses nothing, so it would not read back what the class prints.
template <class T, class Base>
concept HasStringFormOver = NamesItsParser<T> || (HasOwnStringForm<T> && !TakesStringAs<T, Base>);

template <class T>
concept ShowsText =
    (std::same_as<typename T::value_type, char> || WideChar<typename T::value_type>) &&
    requires(const T& text) {
      typename T::traits_type;
      { text.data() } -> std::convertible_to<const typename T::value_type*>;
      text.size();
    };

/// It has room for a pointer and a size, and no means to own what that points to.
template <class T>
concept ViewOfText =
    ShowsText<T> && std::is_trivially_copyable_v<T> && alignof(T) >= alignof(void*) &&
    sizeof(T) <= 2 * sizeof(void*) && !requires(T& text) { text.push_back(*text.data()); };

template <class T>
concept StringClass = ShowsText<T> && !ViewOfText<T> && requires(const T& text) { text.c_str(); };

template <class T>
concept TakesCharacters =
    !std::is_aggregate_v<T> && requires(const T& text) { T(text.data(), text.size()); };

template <class T>
concept OwnedString =
    StringClass<T> && state_of<T>() != State::needed &&
    (TakesCharacters<T> || (!HasOwnStringForm<T> && std::is_move_constructible_v<T> &&
                            std::is_constructible_v<T, std::basic_string<typename T::value_type>>));

template <class T>
concept StringView = std::same_as<T, std::string_view> || std::same_as<T, boost::json::string_view>;

template <class T>
using Pointee = std::remove_const_t<std::remove_pointer_t<std::decay_t<T>>>;

/// Text that ends at a NUL, in an array or behind a pointer.
template <class T>
concept CString =
    (std::is_bounded_array_v<T> || std::is_pointer_v<T>) && std::same_as<Pointee<T>, char>;
template <class T>
concept WideCString = (std::is_bounded_array_v<T> || std::is_pointer_v<T>) && WideChar<Pointee<T>>;

template <class T>
concept Text = OwnedString<T> || CString<T> || WideCString<T> ||
               (ViewOfText<T> && !NamesItsParser<T>) || (StringClass<T> && !HasOwnStringForm<T>);

template <class T>
concept WideText = WideCString<T> || (ShowsText<T> && WideChar<typename T::value_type>);

}  // namespace rebox::detail
