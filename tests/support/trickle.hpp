#pragma once

#include <algorithm>
#include <istream>
#include <stdexcept>
#include <string>

#include <rebox/rebox.hpp>

namespace trickle {

/// A stream that has `first` bytes ready, and then `step` at a time.
class Trickle : private std::streambuf, public std::istream {
 public:
  Trickle(std::string text, std::size_t first, std::size_t step)
      : std::istream(this), text_(std::move(text)), next_(first), step_(step) {}

  /// Otherwise it simply ends.
  bool breaks_at_end = false;
  std::size_t given = 0;

 private:
  std::streambuf::int_type underflow() override {
    if (given == text_.size() && breaks_at_end) throw std::runtime_error("the line is down");
    if (given == text_.size()) return std::char_traits<char>::eof();
    char* const start = text_.data() + given;
    given = std::min(given + std::exchange(next_, step_), text_.size());
    setg(start, start, text_.data() + given);
    return std::char_traits<char>::to_int_type(*start);
  }

  std::string text_;
  std::size_t next_;
  std::size_t step_;
};

/// Each record as JSON, or its error, on a line of its own.
template <class T>
std::string transcript(const rebox::Mapper& mapper, rebox::Records<T> records) {
  std::string text;
  while (const auto result = records.try_next()) {
    text += (*result ? mapper.write(**result) : result->error().what()) + '\n';
  }
  return text;
}

}  // namespace trickle

using namespace trickle;
