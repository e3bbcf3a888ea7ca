#pragma once

#include <algorithm>
#include <string_view>

namespace rebox::detail {

/// What is left of a short text that is being parsed.
struct TextCursor {
  std::string_view rest;

  bool done() const noexcept { return rest.empty(); }

  /// Passes the next character if it is one of these.
  bool take(std::string_view any) noexcept {
    if (done() || any.find(rest.front()) == std::string_view::npos) return false;
    rest.remove_prefix(1);
    return true;
  }
  /// Passes a sign if there is one. True for a minus.
  bool take_sign() noexcept { return !take("+") && take("-"); }

  /// Passes a run of digits, which may be empty.
  std::string_view digits() noexcept {
    const auto end = std::ranges::find_if(rest, [](char c) { return c < '0' || c > '9'; });
    const std::string_view run(rest.begin(), end);
    rest.remove_prefix(run.size());
    return run;
  }
};

}  // namespace rebox::detail
