#pragma once

#include <boost/json/value.hpp>
#include <string_view>

#include <rebox/engine/mapper.hpp>

namespace rebox {

namespace detail {
boost::json::value json_schema(const Outline& outline, const Options& options);
boost::json::value openapi_schemas(const Outline& outline, const Options& options,
                                   Direction direction, std::string_view suffix);
}  // namespace detail

/// JSON Schema 2020-12 for what the mapper reads as a T. Classes, enums and value classes are
/// named definitions under "$defs".
template <class T>
[[nodiscard]] boost::json::value schema(const Mapper& mapper) {
  return detail::json_schema(mapper.outline<T>(), mapper.options());
}

/// The `components.schemas` of an OpenAPI 3.1 document: an object with a schema for each of these
/// types and for the classes, enums and value classes in them, by name. `Direction::read` describes
/// a server's requests, and `Direction::write` its responses. Every name ends in `suffix`, so that
/// the two can stand in one document.
template <class First, class... More>
[[nodiscard]] boost::json::value schemas(const Mapper& mapper,
                                         Direction direction = Direction::read,
                                         std::string_view suffix = {}) {
  return detail::openapi_schemas(mapper.outline<First, More...>(direction), mapper.options(),
                                 direction, suffix);
}

}  // namespace rebox
