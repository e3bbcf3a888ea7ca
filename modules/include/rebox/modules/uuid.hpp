#pragma once

// `boost::uuids::uuid` as its canonical string: read in either letter case, written in lower case.

#include <algorithm>
#include <array>
#include <cstdint>

#include <rebox/engine/reader.hpp>
#include <rebox/engine/type.hpp>
#include <rebox/engine/writer.hpp>

namespace boost::uuids {
struct uuid;  // NOLINT(readability-identifier-naming)
}

namespace rebox::detail {

using UuidBytes = std::array<std::uint8_t, 16>;

UuidBytes read_uuid(Reader& from);
void write_uuid(Writer& to, const UuidBytes& bytes);
boost::json::object uuid_schema();

template <class Uuid>
struct UuidMapping {
  static void annotate(Type<Uuid>& type) {
    type.serializer([](const Uuid& id, Writer& to) {
          UuidBytes bytes{};
          std::copy(id.begin(), id.end(), bytes.begin());
          write_uuid(to, bytes);
        })
        .deserializer([](Reader& from) {
          const UuidBytes bytes = read_uuid(from);
          Uuid id{};
          std::copy(bytes.begin(), bytes.end(), id.begin());
          return id;
        })
        .schema(uuid_schema());
  }
};

}  // namespace rebox::detail
