#pragma once

#include <cstddef>
#include <string_view>

namespace rebox::detail {

/// Finds the end of a comment, in text that may come piece by piece.
class CommentScanner {
 public:
  static constexpr std::size_t opening_size = 2;

  static bool starts_comment(std::string_view text) noexcept {
    return text.starts_with("//") || text.starts_with("/*");
  }
  /// `text` starts a comment.
  explicit CommentScanner(std::string_view text) noexcept : is_line_(text[1] == '/') {}

  /// Takes the next character after the opening. False if it is the comment's last.
  bool goes_on_after(char c) noexcept {
    is_closed_ = is_line_ ? c == '\n' || c == '\r' : after_star_ && c == '/';
    after_star_ = c == '*';
    return !is_closed_;
  }
  /// Whether the input may end here.
  bool is_whole() const noexcept { return is_closed_ || is_line_; }

 private:
  bool is_line_;
  bool after_star_ = false;
  bool is_closed_ = false;
};

}  // namespace rebox::detail
