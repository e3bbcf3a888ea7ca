// Passes over the text of a document, for what toml++ must be spared.

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>
#include <vector>

#include <rebox/engine/detail/text/digits.hpp>
#include <rebox/engine/detail/text/number_text.hpp>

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

  bool is_in_key() const noexcept { return is_in_key_; }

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

/// The first offset from `at` on that lies in no string or comment, or the size.
std::size_t next_bare(std::string_view toml, std::size_t at) {
  while (at < toml.size() && (toml[at] == '"' || toml[at] == '\'' || toml[at] == '#'))
    at = toml[at] == '#' ? toml.find('\n', at) : end_of_string(toml, at) + 1;
  return std::min(at, toml.size());
}

/// Whether a word is a decimal float that is not zero, and is below the least normal double.
bool is_tiny_float(std::string word) {
  for (std::size_t at = 0; (at = word.find('_', at)) != word.npos; word.erase(at, 1)) {
    if (at == 0 || !is_digit(word[at - 1]) || !is_digit(word[at + 1])) return false;
  }
  return is_number(word) && !significand_of(word).digits.empty() &&
         std::abs(to_float<double>(word)) <= std::numeric_limits<double>::min();
}

}  // namespace

std::optional<std::size_t> find_too_deep(std::string_view toml, std::size_t max_depth) {
  // toml++ itself bounds the nesting of brackets.
  if (toml.size() < max_depth || most_dots_in_path(toml) < max_depth / 2) return std::nullopt;
  DepthGauge gauge;
  for (std::size_t at = 0; (at = next_bare(toml, at)) < toml.size(); ++at) {
    if (gauge.pass(toml[at]) > max_depth) return at;
  }
  return std::nullopt;
}

std::string without_tiny_floats(std::string_view toml) {
  std::string changed(toml);
  DepthGauge gauge;
  for (std::size_t at = 0; (at = next_bare(toml, at)) < toml.size(); ++at) {
    gauge.pass(toml[at]);
    if (gauge.is_in_key() || !is_digit(toml[at])) continue;
    const std::size_t size =
        std::min(toml.find_first_not_of("0123456789_.eE+-", at), toml.size()) - at;
    if (is_tiny_float(std::string(toml.substr(at, size))))
      changed.replace(at, size, "0." + std::string(size - 2, '0'));
    at += size - 1;
  }
  return changed;
}

}  // namespace rebox::detail
