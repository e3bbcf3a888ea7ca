#include <algorithm>
#include <utility>
#include <vector>

#include "toml_format.hpp"

namespace rebox::detail {
namespace {

/// No value has more dots than this in the keys that lead to it. Each key is on one line, and there
/// is one for the header, one for the statement and one for each inline table.
std::size_t most_dots_in_path(std::string_view toml) {
  std::size_t all = 0;
  std::size_t on_line = 0;
  std::size_t most_on_line = 0;
  std::size_t line_end = 0;
  for (std::size_t at = 0; (at = toml.find('.', at)) != toml.npos; ++at, ++all) {
    if (at >= line_end) {
      line_end = toml.find('\n', at);
      on_line = 0;
    }
    most_on_line = std::max(most_on_line, ++on_line);
  }
  std::size_t most = 2 * most_on_line;
  for (std::size_t at = 0; most < all && (at = toml.find('{', at)) != toml.npos; ++at)
    most += most_on_line;
  return std::min(most, all);
}

/// Follows the punctuation outside strings and comments.
class DepthGauge {
 public:
  /// Gives the number of tables and arrays around what follows.
  std::size_t pass(char c) {
    if (c == '.' && is_in_key_) ++depth_;
    if (c == '=') is_in_key_ = false;
    if (c == '[' && is_in_key_ && open_.empty()) {
      is_in_header_ = true;
      depth_ = 2;
    } else if (c == '[' || c == '{') {
      open_.push_back({++depth_, c == '{'});
      start_item();
    } else if ((c == ']' || c == '}') && !open_.empty()) {
      open_.pop_back();
      is_in_key_ = false;
    } else if (c == ',' || (c == '\n' && open_.empty())) {
      if (std::exchange(is_in_header_, false)) table_depth_ = depth_;
      start_item();
    }
    return depth_;
  }

 private:
  struct Open {
    std::size_t depth;
    bool is_table;
  };

  void start_item() {
    depth_ = open_.empty() ? table_depth_ : open_.back().depth;
    is_in_key_ = open_.empty() || open_.back().is_table;
  }

  std::vector<Open> open_;
  std::size_t table_depth_ = 1;
  std::size_t depth_ = 1;
  bool is_in_key_ = true;
  bool is_in_header_ = false;
};

}  // namespace

std::optional<std::size_t> find_too_deep(std::string_view toml, std::size_t max_depth) {
  // toml++ itself bounds the nesting of brackets.
  if (toml.size() < max_depth || most_dots_in_path(toml) < max_depth / 2) return std::nullopt;
  DepthGauge gauge;
  for (std::size_t at = 0; at < toml.size(); ++at) {
    const char c = toml[at];
    if (c == '"' || c == '\'') {
      at = end_of_string(toml, at);
    } else if (c == '#') {
      at = std::min(toml.find('\n', at), toml.size()) - 1;
    } else if (gauge.pass(c) > max_depth) {
      return at;
    }
  }
  return std::nullopt;
}

}  // namespace rebox::detail
