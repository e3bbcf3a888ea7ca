#pragma once

// All of rebox. Include this header wherever a mapper or a module is used.

#include <boost/describe/class.hpp>
#include <boost/describe/enum.hpp>
#include <type_traits>

#include <rebox/engine/mapper.hpp>
#include <rebox/engine/mapping.hpp>
#include <rebox/engine/module.hpp>
#include <rebox/engine/reader.hpp>
#include <rebox/engine/writer.hpp>
#include <rebox/modules/atomic.hpp>
#include <rebox/modules/bytes.hpp>
#include <rebox/modules/error_json.hpp>
#include <rebox/modules/multiprecision.hpp>
#include <rebox/modules/naming.hpp>
#include <rebox/modules/numerics.hpp>
#include <rebox/modules/problem.hpp>
#include <rebox/modules/raw_json.hpp>
#include <rebox/modules/schema.hpp>
#include <rebox/modules/text_converters.hpp>
#include <rebox/modules/time.hpp>
#include <rebox/modules/time_converters.hpp>
#include <rebox/modules/utf8.hpp>
#include <rebox/modules/uuid.hpp>
#include <rebox/value.hpp>
#include <rebox/value_classes/strong_typedefs.hpp>
#include <rebox/value_classes/value_mapping.hpp>
#include <rebox/version.hpp>

namespace rebox {

namespace detail {

/// Every type that maps with no declaration and that the engine does not know, in order.
template <class T>
constexpr auto default_mapping() {
  if constexpr (IsValue<T>) {
    return std::type_identity<ValueMapping<T>>{};
  } else if constexpr (StrongTypedef<T>) {
    return std::type_identity<StrongTypedefMapping<T>>{};
  } else if constexpr (Ticking<T>) {
    return std::type_identity<TimeMapping<T>>{};
  } else if constexpr (std::is_same_v<T, std::chrono::year_month>) {
    return std::type_identity<MonthMapping>{};
  } else if constexpr (std::is_same_v<T, std::chrono::year_month_day>) {
    return std::type_identity<DateMapping>{};
  } else if constexpr (std::is_same_v<T, boost::uuids::uuid>) {
    return std::type_identity<UuidMapping<T>>{};
  } else if constexpr (Bytes<T>) {
    return std::type_identity<BytesMapping<T>>{};
  } else if constexpr (Utf8Text<T>) {
    return std::type_identity<Utf8Mapping<T>>{};
  } else if constexpr (BigNumber<T>) {
    return std::type_identity<BigNumberMapping<T>>{};
  } else if constexpr (BigRational<T>) {
    return std::type_identity<BigRationalMapping<T>>{};
  } else if constexpr (WideInteger<T>) {
    return std::type_identity<WideIntegerMapping<T>>{};
  } else if constexpr (Complex<T>) {
    return std::type_identity<ComplexMapping<T>>{};
  } else if constexpr (Rational<T>) {
    return std::type_identity<RationalMapping<T>>{};
  } else if constexpr (Valarray<T>) {
    return std::type_identity<ValarrayMapping<T>>{};
  } else if constexpr (Bitset<T>) {
    return std::type_identity<BitsetMapping<T>>{};
  } else if constexpr (Atomic<T>) {
    return std::type_identity<AtomicMapping<T>>{};
  } else if constexpr (BoostPath<T>) {
    return std::type_identity<BoostPathMapping<T>>{};
  } else if constexpr (std::is_same_v<T, RawJson>) {
    return std::type_identity<RawJsonMapping>{};
  } else if constexpr (std::is_same_v<T, Error>) {
    return std::type_identity<ErrorMapping>{};
  } else {
    return std::type_identity<void>{};
  }
}

}  // namespace detail

template <class T>
struct DefaultMapping : decltype(detail::default_mapping<T>()) {};

}  // namespace rebox
