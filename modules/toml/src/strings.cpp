// Strings as they stand in the text.

#include <toml++/toml.h>

#include <algorithm>

#include "toml_format.hpp"

namespace rebox::detail {

std::size_t end_of_string(std::string_view toml, std::size_t at) {
  const char quote = toml[at];
  const std::string_view three = quote == '"' ? R"(""")" : "'''";
  const bool has_lines = toml.substr(at).starts_with(three);
  for (at += has_lines ? 3 : 1; at < toml.size(); ++at) {
    if (toml[at] == '\\' && quote == '"') {
      ++at;
    } else if (!has_lines && (toml[at] == quote || toml[at] == '\n')) {
      return at;
    } else if (has_lines && toml.substr(at).starts_with(three)) {
      return std::min(toml.find_first_not_of(quote, at), toml.size()) - 1;
    }
  }
  return toml.size();
}

std::optional<std::string> reread_string(std::string_view toml, std::size_t at) {
  constexpr std::string_view quotes = R"(""")";
  constexpr std::string_view spaces = " \t\r\n";
  if (!toml.substr(at).starts_with(quotes)) return std::nullopt;
  std::string_view rest =
      toml.substr(at + quotes.size(), end_of_string(toml, at) + 1 - at - 2 * quotes.size());
  if (rest.find('\\') == rest.npos ||
      std::ranges::all_of(rest, [](unsigned char c) { return c < 0x80; }))
    return std::nullopt;
  std::string joined = "v=" + std::string(quotes);
  for (std::size_t size = 0; !rest.empty(); rest.remove_prefix(std::min(size, rest.size()))) {
    size = rest.front() == '\\' ? 2 : 1;
    if (size == 2 && spaces.find(rest[1]) != spaces.npos) {
      size = rest.find_first_not_of(spaces, 1);
    } else {
      // Quotes from two lines may now meet.
      joined += rest.front() == '"' ? R"(\")" : rest.substr(0, size);
    }
  }
  return ::toml::parse(joined.append(quotes))["v"].value<std::string>();
}

}  // namespace rebox::detail
