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
#include <rebox/modules/naming.hpp>
#include <rebox/value.hpp>
#include <rebox/value_classes/value_mapping.hpp>
#include <rebox/version.hpp>

namespace rebox {

namespace detail {

/// Every type that maps with no declaration and that the engine does not know, in order.
template <class T>
constexpr auto default_mapping() {
  if constexpr (IsValue<T>) {
    return std::type_identity<ValueMapping<T>>{};
  } else {
    return std::type_identity<void>{};
  }
}

}  // namespace detail

template <class T>
struct DefaultMapping : decltype(detail::default_mapping<T>()) {};

}  // namespace rebox
