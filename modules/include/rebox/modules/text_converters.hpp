#pragma once

// Ready-made converters to strings. Give one to `convert` on a property or a type; it reaches
// through optionals, containers and value classes.

#include <array>
#include <concepts>
#include <cstdint>
#include <limits>
#include <span>
#include <string>

#include <rebox/engine/detail/settings/ready_made.hpp>
#include <rebox/modules/multiprecision.hpp>
#include <rebox/modules/numerics.hpp>

namespace rebox {
namespace detail {

/// The result is in two's complement if `least` is negative.
std::uint64_t read_quoted_integer(Reader& from, std::int64_t least, std::uint64_t most);
boost::json::object quoted_integer_schema(std::int64_t least, std::uint64_t most);

template <class Float>
Float read_quoted_float(Reader& from);
template <class Float>
void write_quoted_float(const Float& value, Writer& to);
boost::json::object quoted_float_schema();

struct AsString : ReadyMade {
  template <class T>
  static constexpr bool fits =
      PlainInteger<T> || std::same_as<T, float> || std::same_as<T, double> ||
      std::same_as<T, long double> || WideInteger<T> || BigNumber<T>;

  template <class T>
  static Codec codec() {
    using Limits = std::numeric_limits<T>;
    constexpr const char* name = "as_string()";
    if constexpr (PlainInteger<T>) {
      return make_codec<T>(
          [](const T& value, Writer& to) { to.string(std::to_string(+value)); },
          [](Reader& from) {
            return static_cast<T>(read_quoted_integer(from, (Limits::min)(), (Limits::max)()));
          },
          {name, quoted_integer_schema((Limits::min)(), (Limits::max)())});
    } else if constexpr (std::floating_point<T>) {
      return make_codec<T>(&write_quoted_float<T>, &read_quoted_float<T>,
                           {name, quoted_float_schema()});
    } else {
      using Mapping =
          std::conditional_t<WideInteger<T>, WideIntegerMapping<T>, BigNumberMapping<T>>;
      return make_codec<T>(
          [](const T& value, Writer& to) { Mapping::write(value, to, &Writer::string); },
          &Mapping::read, {name, big_number_schema(WideInteger<T> || Limits::is_integer)});
    }
  }
};

/// Fills what the text leaves of `chars` with NULs.
void read_padded_text(Reader& from, std::span<char> chars);
void write_padded_text(Writer& to, std::span<const char> chars);
CodecNotes padded_text_notes(std::size_t size);

template <class T>
inline constexpr bool is_char_array = false;
template <std::size_t size>
inline constexpr bool is_char_array<std::array<char, size>> = true;

struct AsText : ReadyMade {
  template <class T>
  static constexpr bool fits = std::same_as<T, char> || is_char_array<T>;

  template <class T>
  static Codec codec() {
    return make_codec<T>([](const T& text, Writer& to) { write_padded_text(to, chars_of(text)); },
                         [](Reader& from) {
                           T text{};
                           read_padded_text(from, chars_of(text));
                           return text;
                         },
                         padded_text_notes(sizeof(T)));
  }

 private:
  template <class T>
  static auto chars_of(T& text) {
    if constexpr (std::same_as<std::remove_const_t<T>, char>) {
      return std::span(&text, 1);
    } else {
      return std::span(text);
    }
  }
};

}  // namespace detail

/// A number is a string, "9007199254740993", which no JavaScript reader rounds. A bare number is
/// read too. A float that is not finite is "NaN", "Infinity" or "-Infinity".
inline detail::AsString as_string() noexcept { return {}; }

/// A `char` or a `std::array<char, N>` is a string of at most that many bytes. NULs at the end are
/// padding.
inline detail::AsText as_text() noexcept { return {}; }

}  // namespace rebox
