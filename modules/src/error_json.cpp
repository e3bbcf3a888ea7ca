#include <rebox/rebox.hpp>

namespace rebox::detail {

void ErrorMapping::annotate(Type<Error>& type) {
  type.serializer([](const Error& error, Writer& to) {
    const auto text = [&to](std::string_view key, std::string_view value) {
      to.key(key);
      to.string(value);
    };
    const auto position = [&to](std::string_view key, std::size_t value) {
      if (value == 0) return;
      to.key(key);
      to.integer(value);
    };
    to.begin_object();
    text("code", to_string(error.code()));
    if (!error.file().empty()) text("file", error.file());
    text("path", error.path());
    position("record", error.record());
    position("line", error.line());
    position("column", error.column());
    if (const std::optional<std::size_t> offset = error.offset()) {
      to.key("offset");
      to.integer(*offset);
    }
    text("message", error.message());
    to.end_object();
  });
}

}  // namespace rebox::detail
