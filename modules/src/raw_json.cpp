#include <rebox/rebox.hpp>

namespace rebox::detail {

void RawJsonMapping::annotate(Type<RawJson>& type) {
  type.serializer([](const RawJson& raw, Writer& to) { to.raw(raw.text()); })
      .deserializer([](Reader& from) { return RawJson(from.raw()); });
}

}  // namespace rebox::detail
