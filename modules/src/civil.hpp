#pragma once

// A time as the fields that its text shows.

#include <chrono>
#include <string>
#include <string_view>

#include "seconds.hpp"
#include "text_cursor.hpp"

namespace rebox::detail {

struct Civil {
  int year = 1970;
  int month = 1;
  int day = 1;
  int hour = 0;
  int minute = 0;
  int second = 0;
  /// The digits after the point.
  std::string_view fraction{};
  /// In minutes east of UTC.
  int offset = 0;

  /// These fail unless the year is from 0000 to 9999. The fraction points into `since_epoch`.
  static Civil of(std::chrono::year_month_day date, Writer& to);
  static Civil of(const Seconds& since_epoch, Writer& to);
  /// Fails unless the time lies within one day.
  static Civil of_day(const Seconds& since_midnight, Writer& to);

  std::chrono::year_month_day date() const noexcept;
  /// These refuse the first field that is out of range.
  std::chrono::year_month_day checked_date(Reader& from) const;
  Seconds since_epoch(Reader& from) const;
};

/// Takes the next string apart. The first thing out of place is refused by the name of its `part`.
class TimeScanner {
 public:
  /// `form` is what all of the text should be, such as `a date such as "2024-02-29"`.
  TimeScanner(Reader& from, std::string_view form);

  TextCursor text;

  /// Of exactly `width` digits.
  int number(std::size_t width, std::string_view part);
  /// Of `least` to `most` digits, after which more may follow.
  int number(std::size_t least, std::size_t most, std::string_view part);
  std::string_view fraction();
  /// Z, +02, +0200 or +02:00, in minutes.
  int offset();

  void require(bool fits, std::string_view part, std::string_view hint = {}) const {
    if (!fits) refuse(part, hint);
  }
  void finish() const { require(text.done(), "nothing after the last field"); }

 private:
  void refuse(std::string_view part, std::string_view hint) const;

  Reader& from_;
  std::string_view form_;
};

}  // namespace rebox::detail
