#pragma once

// `vector<std::byte>`, and a span of bytes on writing, as base64 with the standard alphabet of
// RFC 4648. Padding is written, and may be left out on reading.

#include <concepts>
#include <cstddef>
#include <span>
#include <vector>

#include <rebox/engine/reader.hpp>
#include <rebox/engine/type.hpp>
#include <rebox/engine/writer.hpp>

namespace rebox::detail {

std::vector<std::byte> read_base64(Reader& from);
void write_base64(std::span<const std::byte> bytes, Writer& to);
boost::json::object base64_schema();

template <class T>
concept Bytes = std::same_as<T, std::vector<std::byte>> || std::same_as<T, std::span<std::byte>> ||
                std::same_as<T, std::span<const std::byte>>;

template <class T>
struct BytesMapping {
  static void annotate(Type<T>& type) {
    type.serializer(&write_base64);
    if constexpr (std::same_as<T, std::vector<std::byte>>) {
      type.deserializer(&read_base64).schema(base64_schema());
    }
  }
};

}  // namespace rebox::detail
