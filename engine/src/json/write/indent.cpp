#include <rebox/engine/detail/operations.hpp>

#include "json/kernels/kernels.hpp"
#include "json/locate.hpp"

namespace rebox::detail {

std::string indent(std::string_view json) {
  std::string text;
  text.reserve(2 * json.size());
  std::size_t depth = 0;
  const auto break_line = [&] { text.append(1, '\n').append(2 * depth, ' '); };
  bool just_opened = false;
  for (std::size_t at = 0; at < json.size();) {
    const char c = json[at];
    const std::size_t end = c == '"' ? string_end(json, at) : at + 1;
    if (!is_space(c)) {
      const bool closes = c == '}' || c == ']';
      if (closes) --depth;
      if (closes != just_opened) break_line();
      text += json.substr(at, end - at);
      just_opened = c == '{' || c == '[';
      if (just_opened) ++depth;
      if (c == ',') break_line();
      if (c == ':') text += ' ';
    }
    at = end;
  }
  return text;
}

}  // namespace rebox::detail
