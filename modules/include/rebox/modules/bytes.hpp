#pragma once

// `vector<std::byte>`, and a span of bytes on writing. In JSON they are base64 with the standard
// alphabet of RFC 4648. Padding is written, and may be left out on reading.

#include <concepts>
#include <cstddef>
#include <span>
#include <vector>

#include <rebox/engine/reader.hpp>
#include <rebox/engine/type.hpp>
#include <rebox/engine/writer.hpp>

namespace rebox::detail {

boost::json::object base64_schema();

template <class T>
concept Bytes = std::same_as<T, std::vector<std::byte>> || std::same_as<T, std::span<std::byte>> ||
                std::same_as<T, std::span<const std::byte>>;

template <class T>
struct BytesMapping {
  static void annotate(Type<T>& type) {
    type.serializer([](const T& bytes, Writer& to) { to.bytes(bytes); });
    if constexpr (std::same_as<T, std::vector<std::byte>>) {
      type.deserializer([](Reader& from) {
            from.keep_failure();
            return from.bytes();
          })
          .schema(base64_schema());
    }
  }
};

}  // namespace rebox::detail
