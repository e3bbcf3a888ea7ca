#pragma once

// The built-in mapping of an undescribed class that has a string form.

#include <concepts>
#include <iosfwd>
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

/// Of the types of the standard library and of Boost, only a URL has a constructor and an
/// `operator<<` that are known to be exact. For a file stream or a date they mean something else.
template <class T>
concept KnownToPrintExactly =
    is_named<T>("boost::urls::") && requires(T& url) { url.set_scheme(""); };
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

/// Boost.Multiprecision's has six digits.
template <class T>
concept UsesFreeToString = HasFreeToString<T> && !is_named<T>("boost::multiprecision::");

/// What a class inherits from a path adds quotes, and from a smart pointer shows an address.
template <class T>
concept InheritsNoStringForm = requires {
  typename T::element_type;
} || (requires(const T& path) { path.generic_string(); } && !free_function::HasOwnStreaming<T>);

// Spelled as a call, so that ostream's own operators do not catch a class that converts to bool.
template <class T>
concept Streams = MayHaveImplicitForm<T> && requires(std::ostream& out, const T& value) {
  operator<<(out, value);
} && !InheritsNoStringForm<T>;

struct Printing {
  void (*to_stream)(std::ostream& out, const void* value);
  /// Reads the text and prints what it gives. Null if the class cannot be read.
  void (*read_to_stream)(std::ostream& out, std::string text);
};

/// Floats are printed with all the digits that they need, unless `to_stream` sets a precision.
std::string print(Printing printing, const void* value);

template <class T>
concept ReadsFromString = Parses<T> || ParsesFromString<T> || ConstructsFromString<T>;

template <ReadsFromString T>
auto from_string_form(std::string text) {
  if constexpr (Parses<T>) {
    return T::parse(std::move(text));
  } else if constexpr (ParsesFromString<T>) {
    return T::from_string(std::move(text));
  } else {
    return T(std::move(text));
  }
}

template <class T>
void stream_out(std::ostream& out, const void* value) {
  operator<<(out, as<T>(value));
}

template <class T>
constexpr Printing printing_of() {
  Printing printing{&stream_out<T>, nullptr};
  if constexpr (ReadsFromString<T>) {
    printing.read_to_stream = [](std::ostream& out, std::string text) {
      const auto read = from_string_form<T>(std::move(text));
      if constexpr (std::same_as<decltype(read), const T>) {
        stream_out<T>(out, std::addressof(read));
      } else {
        stream_out<T>(out, std::addressof(read.value()));
      }
    };
  }
  return printing;
}

template <class T>
concept HasStringForm = std::is_class_v<T> &&
                        (ReadsFromString<T> || HasToString<T> || UsesFreeToString<T> || Streams<T>);

template <class T>
void annotate_string_form(Annotations& annotations) {
  Type<T> type(annotations);
  if constexpr (ReadsFromString<T>) type.creator(&from_string_form<T>);
  if constexpr (HasToString<T>) {
    type.value([](const T& value) { return std::string(value.to_string()); });
  } else if constexpr (UsesFreeToString<T>) {
    type.value(&free_function::call_to_string<T>);
  } else if constexpr (Streams<T>) {
    type.value([](const T& value) { return print(printing_of<T>(), std::addressof(value)); });
  }
}

}  // namespace rebox::detail
