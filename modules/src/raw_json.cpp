#include <rebox/rebox.hpp>

namespace rebox::detail {

void RawJsonMapping::annotate(Type<RawJson>& type) {
  type.serializer([](const RawJson& raw, Writer& to) { to.raw(raw.text()); })
      .deserializer([](Reader& from) {
        from.keep_failure();
        return RawJson(from.raw());
      });
}

}  // namespace rebox::detail
