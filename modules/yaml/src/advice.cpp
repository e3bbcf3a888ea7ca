// What people most often did, where libfyaml's words do not say.

#include <algorithm>

#include "parser.hpp"

namespace rebox::detail {
namespace {

std::string_view line_around(std::string_view text, std::size_t offset) {
  text.remove_prefix(text.substr(0, offset).find_last_of("\r\n") + 1);
  return text.substr(0, text.find_first_of("\r\n"));
}

bool starts_with_tight_colon(std::string_view text) {
  const std::size_t colon = text.find_first_of(":[{\"' \t");
  return colon != 0 && colon < text.size() - 1 && text[colon] == ':' &&
         std::string_view("/ \t").find(text[colon + 1]) == text.npos;
}

/// Whether the last line with more than a comment is a dash alone.
bool ends_with_bare_dash(std::string_view text) {
  while (!text.empty()) {
    const std::string_view line = line_around(text, text.size());
    const std::string_view code = line.substr(0, line.find('#'));
    if (const std::size_t first = code.find_first_not_of(" \t"); first != code.npos)
      return code[first] == '-' && first == code.find_last_not_of(" \t");
    text.remove_suffix(std::min(line.size() + 1, text.size()));
  }
  return false;
}

}  // namespace

std::string_view advice_for(const YamlFault& fault, std::string_view yaml) {
  const std::size_t offset = std::min(fault.offset, yaml.size());
  const std::string_view line = line_around(yaml, offset);
  const auto start = static_cast<std::size_t>(line.data() - yaml.data());
  if (line.find("\xC2\xA0") < line.find_first_of("\"'#"))
    return "; a no-break space (U+00A0) is no space in YAML";
  if (line.find_first_not_of(' ') == offset - start &&
      starts_with_tight_colon(line.substr(offset - start)))
    return "; a colon needs a space after it";
  if (fault.reason.ends_with("expected node content") && ends_with_bare_dash(yaml.substr(0, start)))
    return "; write null after a dash that has no value, or remove it";
  return {};
}

}  // namespace rebox::detail
