#pragma once

// The numeric types of the standard library and of Boost that are no plain numbers. They are
// recognised by name, so that none of their headers is included.

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include <rebox/engine/reader.hpp>
#include <rebox/engine/type.hpp>
#include <rebox/engine/writer.hpp>
#include <rebox/modules/multiprecision.hpp>

namespace rebox::detail {

template <class T>
concept Complex = is_named<T>("std::complex<") && requires { typename T::value_type; };

/// `[real, imaginary]`.
template <class T>
struct ComplexMapping {
  using Pair = std::array<typename T::value_type, 2>;

  static void annotate(Type<T>& type) {
    type.convert([](const T& number) { return Pair{number.real(), number.imag()}; },
                 [](const Pair& parts) { return T(parts[0], parts[1]); });
  }
};

template <class T>
concept Valarray = is_named<T>("std::valarray<") && requires { typename T::value_type; };

template <class T>
struct ValarrayMapping {
  using List = std::vector<typename T::value_type>;

  static void annotate(Type<T>& type) {
    type.convert([](const T& values) { return List(begin(values), end(values)); },
                 [](const List& list) {
                   T values(list.size());
                   std::copy(list.begin(), list.end(), begin(values));
                   return values;
                 });
  }
};

/// Nothing but 0 and 1, and no more than `most` of them.
std::string read_bits(Reader& from, std::size_t most);
boost::json::object bits_schema(std::size_t most);

template <class T>
concept Bitset = (is_named<T>("std::bitset<") || is_named<T>("boost::dynamic_bitset<")) &&
                 requires(const T& bits) { bits.test(0); };

/// A string of 0 and 1, with the highest bit first.
template <class T>
struct BitsetMapping {
  static std::size_t most() {
    return requires(T& bits) { bits.resize(0); } ? SIZE_MAX : T().size();
  }

  static void annotate(Type<T>& type) {
    type.serializer([](const T& bits, Writer& to) {
          std::string text;
          for (std::size_t i = bits.size(); i-- > 0;) text += bits.test(i) ? '1' : '0';
          to.string(text);
        })
        .deserializer([](Reader& from) { return T(read_bits(from, most())); })
        .schema(bits_schema(most()));
  }
};

struct Fraction {
  std::int64_t numerator;
  std::int64_t denominator;
};
/// With a positive denominator, and both parts from `least` to `most`.
Fraction read_fraction(Reader& from, std::int64_t least, std::int64_t most);

template <class T>
concept Rational = is_named<T>("boost::rational<") && std::signed_integral<typename T::int_type> &&
                   sizeof(typename T::int_type) <= sizeof(std::int64_t);

/// "1/3", as with Boost.Multiprecision's rationals.
template <class T>
struct RationalMapping {
  using Int = typename T::int_type;

  static void annotate(Type<T>& type) {
    type.serializer([](const T& number, Writer& to) {
          to.string(std::to_string(number.numerator()) + '/' +
                    std::to_string(number.denominator()));
        })
        .deserializer([](Reader& from) {
          const Fraction parts = read_fraction(from, (std::numeric_limits<Int>::min)(),
                                               (std::numeric_limits<Int>::max)());
          return T(static_cast<Int>(parts.numerator), static_cast<Int>(parts.denominator));
        })
        .schema({{"type", "string"}, {"pattern", "^-?[0-9]+/[0-9]+$"}});
  }
};

#if defined(__SIZEOF_INT128__)
__extension__ using Int128 = __int128;
__extension__ using Uint128 = unsigned __int128;

template <class T>
concept WideInteger = std::same_as<T, Int128> || std::same_as<T, Uint128>;

/// In two's complement, if it is signed.
Uint128 read_wide_integer(Reader& from, bool is_signed);
void write_wide_integer(Writer& to, Uint128 bits, bool is_signed, PutDigits put);

template <class T>
struct WideIntegerMapping {
  static constexpr bool is_signed = std::same_as<T, Int128>;

  static void annotate(Type<T>& type) {
    type.serializer([](const T& number, Writer& to) { write(number, to, &Writer::number_text); })
        .deserializer(&read)
        .schema(big_number_schema(true));
  }

  static void write(const T& number, Writer& to, PutDigits put) {
    write_wide_integer(to, static_cast<Uint128>(number), is_signed, put);
  }
  static T read(Reader& from) { return static_cast<T>(read_wide_integer(from, is_signed)); }
};
#else
template <class T>
concept WideInteger = false;
template <class T>
struct WideIntegerMapping;
#endif

}  // namespace rebox::detail
