#pragma once

#include <boost/json/value.hpp>

#include <rebox/engine/mapper.hpp>

namespace rebox {

namespace detail {
boost::json::value json_schema(const Outline& outline, const Options& options);
}

/// JSON Schema 2020-12 for what the mapper reads as a T. Classes, enums and value classes are
/// named definitions under "$defs".
template <class T>
[[nodiscard]] boost::json::value schema(const Mapper& mapper) {
  return detail::json_schema(mapper.outline<T>(), mapper.options());
}

}  // namespace rebox
