#include "json/read/leniency.hpp"

#include <algorithm>
#include <string_view>

#include "json/kernels/kernels.hpp"
#include "json/locate.hpp"
#include "json/read/comments.hpp"

namespace rebox::detail {
namespace {

/// The position after the comment at `slash`; `slash` itself if no whole comment starts there.
std::size_t comment_end(std::string_view text, std::size_t slash) {
  if (!CommentScanner::starts_comment(text.substr(slash))) return slash;
  CommentScanner comment(text.substr(slash));
  std::size_t at = slash + CommentScanner::opening_size;
  while (at < text.size() && comment.goes_on_after(text[at++])) {
  }
  return comment.is_whole() ? at : slash;
}

}  // namespace

void blank_out_extensions(std::span<char> text, const Options& options) {
  const std::string_view view(text.data(), text.size());
  char previous = '[';
  char* comma = nullptr;  // if the last token was a comma that followed a value
  for (std::size_t at = 0; at < text.size();) {
    const char c = text[at];
    if (is_space(c)) {
      ++at;
    } else if (c == '/') {
      const std::size_t end = options.allow_comments ? comment_end(view, at) : at;
      if (end == at) return;  // the parser stops here too
      std::ranges::fill(text.subspan(at, end - at), ' ');
      at = end;
    } else {
      if ((c == ']' || c == '}') && comma != nullptr && options.allow_trailing_commas) *comma = ' ';
      comma =
          c == ',' && previous != '[' && previous != '{' && previous != ',' ? &text[at] : nullptr;
      previous = c;
      at = c == '"' ? string_end(view, at) : at + 1;
    }
  }
}

}  // namespace rebox::detail
