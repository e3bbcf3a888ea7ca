#pragma once

// The text of dates, timestamps and durations.

#include <algorithm>
#include <boost/container/small_vector.hpp>
#include <charconv>

#include "seconds.hpp"

namespace rebox::detail {

Seconds read_timestamp(Reader& from);
void write_timestamp(Writer& to, const Seconds& since_epoch);

Seconds read_iso_duration(Reader& from);
void write_iso_duration(Writer& to, const Seconds& length);

/// A time that has been put together on the stack, if it is of an ordinary length.
class TimeText {
 public:
  TimeText& operator<<(std::string_view piece) {
    text_.insert(text_.end(), piece.begin(), piece.end());
    return *this;
  }
  /// With zeros before it, up to `width`.
  TimeText& number(std::uint64_t value, std::size_t width = 1) {
    char digits[20];
    const std::string_view spelled(digits, std::to_chars(digits, std::end(digits), value).ptr);
    text_.insert(text_.end(), width - std::min(width, spelled.size()), '0');
    return *this << spelled;
  }
  std::string_view view() const noexcept { return {text_.data(), text_.size()}; }

 private:
  boost::container::small_vector<char, 64> text_;
};

}  // namespace rebox::detail
