#include "io/window.hpp"

#include "io/streams.hpp"

namespace rebox::detail {

const LineCounter& Window::position() noexcept {
  position_.pass(std::string_view(buffer_).substr(counted_, start_ - counted_));
  counted_ = start_;
  return position_;
}

bool Window::grow() {
  if (is_text_) position();
  dropped_ += start_;
  buffer_.erase(0, start_);
  start_ = counted_ = 0;

  const std::size_t size = buffer_.size();
  while (buffer_.size() == size && !ended_) {
    if (encoding_.has_value() && encoding_->width == 1) {
      ended_ = !receive(in_, buffer_, is_text_);
      continue;
    }
    ended_ = !receive(in_, unconverted_);
    if (!encoding_.has_value()) {
      if (!ended_ && unconverted_.size() < 4 && !is_plain_utf8(unconverted_)) continue;
      encoding_ = Encoding::of(unconverted_);
      unconverted_.erase(0, encoding_->mark);
    }
    if (encoding_->width == 1) {
      buffer_.swap(unconverted_);
    } else {
      unconverted_.erase(0, encoding_->convert(unconverted_, ended_, buffer_));
    }
  }
  return buffer_.size() != size;
}

}  // namespace rebox::detail
