#include <algorithm>

#include "yaml_format.hpp"

namespace rebox {
namespace {

/// Finds where a document ends. That takes no parser: "---" and "..." at the start of a line can be
/// nothing but markers.
class DocumentCutter {
 public:
  std::optional<Format::Cut> operator()(std::string_view input, bool is_all) {
    while (line_ != input.size()) {
      const std::size_t end = std::min(input.find_first_of("\r\n", searched_), input.size());
      searched_ = end;
      const std::string_view ending = input.substr(end, 2);
      if ((ending.empty() || ending == "\r") && !is_all) return std::nullopt;
      std::string_view line = input.substr(line_, end - line_);
      if (line.starts_with("\xEF\xBB\xBF")) line.remove_prefix(3);
      if (has_begun_ && is_marker(line, "---")) return Format::Cut{line_};
      line_ = searched_ = std::min(end + (ending == "\r\n" ? 2 : 1), input.size());
      const bool is_end = is_marker(line, "...");
      const bool is_directive = !has_begun_ && line.starts_with('%');
      const bool says_something = !is_blank(line.substr(is_end ? 3 : 0));
      has_text_ |= says_something;
      has_begun_ |= says_something && !is_directive;
      if (is_end) return cut();
    }
    return is_all ? std::optional(cut()) : std::nullopt;
  }

 private:
  static bool is_marker(std::string_view line, std::string_view marker) {
    return line.starts_with(marker) && (line.size() == 3 || line[3] == ' ' || line[3] == '\t');
  }
  static bool is_blank(std::string_view line) {
    const std::size_t first = line.find_first_not_of(" \t");
    return first == std::string_view::npos || line[first] == '#';
  }
  Format::Cut cut() const {
    return {line_, has_text_ ? Format::Cut::Kind::record : Format::Cut::Kind::gap};
  }

  /// The start of the line that is to be judged, and how far its end has been looked for.
  std::size_t line_ = 0;
  std::size_t searched_ = 0;
  /// There has been more than comments; there has been more than directives too.
  bool has_text_ = false;
  bool has_begun_ = false;
};

}  // namespace

Module yaml(const YamlOptions& options) {
  return Module{"rebox::yaml"}.format(
      {.name = "YAML",
       .read = std::bind_front(&detail::read_yaml, options),
       .write = &detail::write_yaml,
       .is_text = true,
       .holds_non_finite = true,
       .converts_encodings = true,
       .make_cutter = [](const Options& /*options*/) { return DocumentCutter(); },
       .record_start = "---\n",
       .holds_bytes = true});
}

}  // namespace rebox
