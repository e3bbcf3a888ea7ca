#include "io/splitters.hpp"

#include <algorithm>

#include "json/read/comments.hpp"
#include "json/read/leniency.hpp"
#include "json/read/syntax_errors.hpp"

namespace rebox::detail {
namespace {

/// The offset of the first CR or LF, or the size.
std::size_t find_line_end(std::string_view text, std::size_t from) {
  // Searching in short stretches keeps this linear when the text has only one of the two.
  constexpr std::size_t stretch = 1024;
  for (; from < text.size(); from += stretch) {
    const std::string_view part = text.substr(from, stretch);
    const std::size_t feed = part.find('\n');
    const std::size_t end = std::min(feed, part.substr(0, feed).find('\r'));
    if (end != std::string_view::npos) return from + end;
  }
  return text.size();
}

}  // namespace

Error Splitter::placed(const Error& error) {
  Place place{.path = path() + error.path(), .record = count_, .offset = window_.offset()};
  if (place.offset.has_value()) {
    *place.offset += error.offset().value_or(0);
  } else {
    const LineCounter& start = window_.position();
    place.line = start.line + std::max<std::size_t>(error.line(), 1) - 1;
    place.column = error.line() > 1 ? error.column()
                                    : start.column + std::max<std::size_t>(error.column(), 1) - 1;
  }
  Failure failure(error);
  if (const std::string_view advice = advice_on(error); !advice.empty())
    failure.words = Message(*failure.words) + Hint{advice};
  return failure.error(std::move(place));
}

Error Splitter::too_large() {
  const Message message =
      limit_message("the size of a record", options_.max_record_size, "max_record_size");
  return placed(Failure(Errc::limit, message).error());
}

std::optional<std::string_view> LineSplitter::next() {
  if (std::exchange(in_oversized_line_, false)) pass_rest_of_line();
  while (true) {
    window_.pass(std::exchange(line_size_, 0));
    if (!window_.has(1)) return std::nullopt;
    std::size_t size = 0;
    while ((size = find_line_end(window_.text(), size)) == window_.text().size() &&
           size <= options_.max_record_size && window_.grow()) {
    }
    if (size > options_.max_record_size) {
      ++count_;
      in_oversized_line_ = true;
      throw too_large();
    }
    line_size_ = std::min(size + 1, window_.text().size());
    if (const std::string_view line = window_.text().substr(0, size); !is_blank(line)) {
      ++count_;
      return line;
    }
  }
}

std::string_view LineSplitter::advice_on(const Error& error) {
  const bool is_of_framing =
      error.code() == Errc::syntax ||
      (count_ == 1 && error.path().empty() && (error.code() == Errc::type || in_oversized_line_));
  if (count_ == 1 && is_of_framing) {
    // How much more the window holds depends on the pieces that the input came in.
    const std::string_view line = window_.text().substr(0, options_.max_record_size);
    looks_like_array_ =
        line.substr(std::min(line.find_first_not_of(" \t"), line.size())).starts_with('[');
  }
  return looks_like_array_ && is_of_framing
             ? "if the input is one array, read_array reads its elements"
             : "";
}

bool LineSplitter::is_blank(std::string_view line) const {
  const std::size_t first = line.find_first_not_of(" \t");
  if (first == std::string_view::npos) return true;
  if (line[first] != '/' || !options_.allow_comments) return false;
  std::string rest(line);
  blank_out_extensions(rest, options_);
  return std::ranges::all_of(rest, is_space);
}

void LineSplitter::pass_rest_of_line() {
  do {
    window_.pass(find_line_end(window_.text(), 0));
  } while (window_.text().empty() && window_.grow());
}

std::optional<std::string_view> ArraySplitter::next() {
  window_.pass(std::exchange(element_size_, 0));
  if (!move_to_element()) {
    window_.pass(1);
    if (next_token().has_value()) fail_expecting("the end of the input after the array");
    return std::nullopt;
  }
  ++count_;
  element_size_ = measure_element();
  if (element_size_ > options_.max_record_size) throw too_large();
  return window_.text().substr(0, element_size_);
}

/// False at the closing bracket.
bool ArraySplitter::move_to_element() {
  const std::optional<char> separator = next_token();
  if (count_ == 0 && separator == '{') {
    fail_here(Message("expected an array, found an object") +
                  Hint{"read_lines reads one object on each line"},
              Errc::type);
  }
  if (count_ == 0 && separator != '[') fail_expecting("an array");
  if (count_ != 0 && separator == ']') return false;
  if (count_ != 0 && separator != ',') fail_expecting("',' or ']'");
  window_.pass(1);

  const std::optional<char> first = next_token();
  if (first == ']') {
    if (count_ != 0 && !options_.allow_trailing_commas) fail_here(trailing_comma_message());
    return false;
  }
  if (!first.has_value() || first == ',' || first == '}') fail_expecting("a value");
  return true;
}

std::optional<char> ArraySplitter::next_token() {
  while (window_.has(1)) {
    const char c = window_.text().front();
    if (is_space(c)) {
      window_.pass(1);
    } else if (c == '/' && options_.allow_comments && window_.has(2) &&
               CommentScanner::starts_comment(window_.text())) {
      pass_comment();
    } else {
      return c;
    }
  }
  return std::nullopt;
}

void ArraySplitter::pass_comment() {
  CommentScanner comment(window_.text());
  window_.pass(CommentScanner::opening_size);
  for (bool goes_on = true; goes_on && window_.has(1); window_.pass(1)) {
    goes_on = comment.goes_on_after(window_.text().front());
  }
  if (!comment.is_whole()) fail_expecting("the end of a comment");
}

/// False past the end of the stream, and past the limit of a record.
bool ArraySplitter::has_byte(std::size_t offset) {
  return offset <= options_.max_record_size && window_.has(offset + 1);
}

/// The offset of the first of the characters `end`, or of the first byte that is not to be had.
std::size_t ArraySplitter::find_end(std::size_t from, std::string_view end) {
  while (has_byte(from) && std::ranges::find(end, window_.text()[from]) == end.end()) ++from;
  return from;
}

std::size_t ArraySplitter::measure_scalar() {
  const std::size_t size = find_end(1, ",] \t\r\n/");
  if (size <= options_.max_record_size && !has_byte(size)) {
    // More digits may have been meant to follow.
    window_.pass(size);
    fail_expecting("',' or ']'");
  }
  return size;
}

/// An element that never ends is given as far as it goes, for the parser to say what is wrong.
std::size_t ArraySplitter::measure_element() {
  const char first = window_.text().front();
  if (first != '{' && first != '[' && first != '"') return measure_scalar();
  std::size_t depth = 0;
  std::size_t at = 0;
  do {
    const char c = window_.text()[at++];
    if (c == '"') {
      while (has_byte(at = find_end(at, "\"\\")) && window_.text()[at++] == '\\') ++at;
    } else if (c == '{' || c == '[') {
      ++depth;
    } else if (c == '}' || c == ']') {
      --depth;
    } else if (c == '/' && has_byte(at) &&
               CommentScanner::starts_comment(window_.text().substr(at - 1))) {
      CommentScanner comment(window_.text().substr(at - 1));
      for (++at; has_byte(at) && comment.goes_on_after(window_.text()[at++]);) {
      }
    }
  } while (depth > 0 && has_byte(at));
  window_.has(at);
  return std::min(at, window_.text().size());
}

void ArraySplitter::fail_here(Message message, Errc code) {
  const LineCounter& here = window_.position();
  throw Failure(code, std::move(message)).error({"", here.line, here.column});
}

void ArraySplitter::fail_expecting(std::string_view expected) {
  constexpr std::size_t shown = 64;
  window_.has(shown);
  fail_here(unexpected_message(options_.allow_comments, expected, window_.text().substr(0, shown)));
}

}  // namespace rebox::detail
