#pragma once

// The text of dates, timestamps and durations.

#include <algorithm>
#include <boost/container/small_vector.hpp>
#include <charconv>

#include "seconds.hpp"

namespace rebox::detail {

Seconds read_timestamp(Reader& from);
Seconds read_local_timestamp(Reader& from);
/// `zone` is "Z", or empty for a local time.
void write_timestamp(Writer& to, const Seconds& since_epoch, std::string_view zone);

Seconds read_time_of_day(Reader& from);
void write_time_of_day(Writer& to, const Seconds& since_midnight);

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
  TimeText& field(int value, std::size_t width) {
    return number(static_cast<std::uint64_t>(value), width);
  }
  /// The digits of a fraction in groups of three, as milliseconds, microseconds or nanoseconds.
  TimeText& thousandths(std::string_view digits) {
    return *this << digits << std::string_view("00").substr((digits.size() + 2) % 3);
  }
  std::string_view view() const noexcept { return {text_.data(), text_.size()}; }

 private:
  boost::container::small_vector<char, 64> text_;
};

}  // namespace rebox::detail
