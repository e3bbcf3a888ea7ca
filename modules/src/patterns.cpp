#include "patterns.hpp"

namespace rebox::detail {
namespace {

/// The numbers from 1 to `most`: the shorter ones, then by the first digit that is lower.
std::string positive_pattern(std::string_view most) {
  std::string pattern = "[1-9][0-9]{0," + std::to_string(most.size() - 2) + "}|";
  for (std::size_t i = 0; i < most.size(); ++i) {
    const char lowest = i == 0 ? '1' : '0';
    if (most[i] == lowest) continue;
    const std::size_t rest = most.size() - i - 1;
    pattern += std::string(most.substr(0, i)) + '[' + lowest + '-' +
               static_cast<char>(most[i] - 1) + ']' +
               (rest == 0 ? "|" : "[0-9]{" + std::to_string(rest) + "}|");
  }
  return pattern + std::string(most);
}

}  // namespace

std::string literal_pattern(std::string_view text, bool any_case) {
  std::string pattern;
  for (const char c : text) {
    const auto lower = static_cast<char>(c | 0x20);
    if (any_case && lower >= 'a' && lower <= 'z') {
      pattern += {'[', lower, static_cast<char>(lower & ~0x20), ']'};
      continue;
    }
    if (std::string_view(R"(\^$.|?*+()[]{})").find(c) != std::string_view::npos) pattern += '\\';
    pattern += c;
  }
  return pattern;
}

std::string integer_pattern(std::string_view least, std::string_view most) {
  const std::string negative = least == "0" ? "" : "|-(" + positive_pattern(least.substr(1)) + ')';
  return "^(0|" + positive_pattern(most) + negative + ")$";
}

}  // namespace rebox::detail
