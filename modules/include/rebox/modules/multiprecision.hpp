#pragma once

// Boost.Multiprecision's numbers, recognised by their interface so that nothing of that library is
// included. They are read from a number or a string, and written as a number, digit for digit.

#include <concepts>
#include <cstdint>
#include <ios>
#include <limits>
#include <stdexcept>
#include <string>
#include <string_view>

#include <rebox/engine/reader.hpp>
#include <rebox/engine/type.hpp>
#include <rebox/engine/writer.hpp>

namespace rebox::detail {

/// `Writer::number_text`, or `Writer::string` for a number in quotes.
using PutDigits = void (Writer::*)(std::string_view);

/// The digits of a whole number, with its sign. `most_digits` is zero if any number will fit.
std::string read_big_integer(Reader& from, bool is_signed, int most_digits);
/// Text that a floating-point backend can be constructed from: "15e-1", "inf" or "nan".
std::string read_big_real(Reader& from, std::int64_t least_exponent, std::int64_t most_exponent);
/// Fails unless what the type has kept has the value that was read.
void require_same_number(Reader& from, std::string_view read, std::string_view kept);
/// `text` is as a backend prints it.
void write_big_real(Writer& to, std::string_view text, PutDigits put);
boost::json::object big_number_schema(bool is_integer);
/// The text of a fraction such as "-1/3", or of a whole number, in decimal.
std::string read_big_fraction(Reader& from);

template <class T>
concept BigNumber =
    requires(const T& number) {
      typename T::backend_type;
      { number.str(0, std::ios_base::fmtflags{}) } -> std::same_as<std::string>;
    } && std::numeric_limits<T>::is_specialized &&
    (std::numeric_limits<T>::is_integer || !std::numeric_limits<T>::is_exact);

/// Fixed-size integers wrap and decimals cut, both silently. Binary floats round, as doubles do.
template <class T>
T exact_number(Reader& from, const std::string& text) {
  using Limits = std::numeric_limits<T>;
  try {
    T number(text.c_str());
    if (Limits::is_integer || Limits::radix == 10) require_same_number(from, text, number.str());
    return number;
  } catch (const std::overflow_error&) {
    from.fail("the number is too large for its type", Errc::range);
  }
}

template <class T>
struct BigNumberMapping {
  using Limits = std::numeric_limits<T>;

  static void annotate(Type<T>& type) {
    type.serializer([](const T& number, Writer& to) { write(number, to, &Writer::number_text); })
        .deserializer(&read)
        .schema(big_number_schema(Limits::is_integer));
  }

  static void write(const T& number, Writer& to, PutDigits put) {
    if constexpr (Limits::is_integer) {
      (to.*put)(number.str());
    } else {
      write_big_real(to, number.str(), put);
    }
  }

  static T read(Reader& from) {
    std::string text;
    if constexpr (Limits::is_integer) {
      text =
          read_big_integer(from, Limits::is_signed, Limits::is_bounded ? Limits::digits10 + 2 : 0);
    } else {
      text = read_big_real(from, Limits::min_exponent10, Limits::max_exponent10);
    }
    return exact_number<T>(from, text);
  }
};

template <class T>
concept BigRational = is_named<T>("boost::multiprecision::number<") &&
                      std::numeric_limits<T>::is_exact && !std::numeric_limits<T>::is_integer;

template <class T>
struct BigRationalMapping {
  static void annotate(Type<T>& type) {
    type.serializer([](const T& number, Writer& to) { to.string(number.str()); })
        .deserializer(&read)
        .schema({{"type", "string"}, {"pattern", "^-?(0|[1-9][0-9]*)(/[1-9][0-9]*)?$"}});
  }

 private:
  using Whole = decltype(numerator(std::declval<const T&>()));

  static T read(Reader& from) {
    const std::string text = read_big_fraction(from);
    if constexpr (std::numeric_limits<Whole>::is_bounded) {
      const std::size_t slash = text.find('/');
      exact_number<Whole>(from, text.substr(0, slash));
      if (slash != std::string::npos) exact_number<Whole>(from, text.substr(slash + 1));
    }
    return from.failed() ? T() : T(text);
  }
};

}  // namespace rebox::detail
