// Reads and writes a time by its pattern.

#include <algorithm>
#include <optional>
#include <span>

#include "time_pattern.hpp"

namespace rebox::detail {
namespace {

namespace chrono = std::chrono;

constexpr std::string_view month_names[] = {"January",   "February", "March",    "April",
                                            "May",       "June",     "July",     "August",
                                            "September", "October",  "November", "December"};
constexpr std::string_view weekday_names[] = {"Sunday",   "Monday", "Tuesday", "Wednesday",
                                              "Thursday", "Friday", "Saturday"};
constexpr std::string_view half_days[] = {"AM", "PM"};
constexpr std::string_view utc_names[] = {"UTC", "GMT", "Z"};
/// POSIX gives `%y` the hundred years from this one on.
constexpr int first_short_year = 1969;

std::string_view spelling(const TimeItem& item, std::string_view name) {
  return item.code == "a" || item.code == "b" ? name.substr(0, 3) : name;
}

chrono::sys_days new_year(int year) { return chrono::year{year} / 1 / 1; }

unsigned weekday_of(const Civil& time) {
  return chrono::weekday(chrono::sys_days(time.date())).c_encoding();
}

/// Gathers the fields of one text.
class PatternScanner {
 public:
  PatternScanner(Reader& from, std::string_view form) : from_(from), in_(from, form) {}

  void scan(const TimeItem& item) {
    switch (item.field) {
      case TimeField::year:
        time_.year = number(item);
        if (item.code == "y") time_.year += time_.year < first_short_year % 100 ? 2000 : 1900;
        break;
      case TimeField::month:
        time_.month = item.code == "m" ? number(item) : 1 + name(item, month_names);
        break;
      case TimeField::day:
        (item.code == "j" ? day_of_year_.emplace() : time_.day) = number(item);
        break;
      case TimeField::hour:
        time_.hour = number(item);
        break;
      case TimeField::minute:
        time_.minute = number(item);
        break;
      case TimeField::second:
        time_.second = number(item);
        break;
      case TimeField::fraction:
        time_.fraction = fraction(item);
        break;
      case TimeField::half_day:
        half_day_ = name(item, half_days);
        break;
      case TimeField::weekday:
        weekday_ = name(item, weekday_names);
        break;
      case TimeField::offset:
        item.code == "Z" ? static_cast<void>(name(item, utc_names))
                         : static_cast<void>(time_.offset = in_.offset());
        break;
      case TimeField::none:
        literal(item.literal);
    }
  }

  Seconds finish() {
    in_.finish();
    if (half_day_.has_value()) {
      if (time_.hour < 1 || time_.hour > 12)
        from_.refuse_expected("an hour from 01 to 12", Errc::range);
      time_.hour = time_.hour % 12 + 12 * *half_day_;
    }
    if (day_of_year_.has_value()) {
      const chrono::year_month_day date = new_year(time_.year) + chrono::days{*day_of_year_ - 1};
      if (date.year() != chrono::year{time_.year})
        from_.refuse_expected("a day that is in the year", Errc::range);
      time_.month = static_cast<int>(static_cast<unsigned>(date.month()));
      time_.day = static_cast<int>(static_cast<unsigned>(date.day()));
    }
    Seconds at = time_.since_epoch(from_);
    if (!from_.failed() && weekday_.has_value() &&
        std::cmp_not_equal(*weekday_, weekday_of(time_))) {
      from_.refuse_expected(
          "the weekday of that date, " + std::string(weekday_names[weekday_of(time_)]),
          Errc::range);
    }
    return at;
  }

 private:
  int number(const TimeItem& item) {
    if (item.code == "e" && in_.text.take(" ")) return in_.number(1, 1, item.part);
    return in_.number(item.is_fixed ? item.width : 1, item.width, item.part);
  }

  /// In any letter case.
  int name(const TimeItem& item, std::span<const std::string_view> names) {
    const auto same_letter = [](char a, char b) { return (a | 0x20) == (b | 0x20); };
    for (std::size_t i = 0; i < names.size(); ++i) {
      const std::string_view word = spelling(item, names[i]);
      if (!std::ranges::equal(in_.text.rest.substr(0, word.size()), word, same_letter)) continue;
      in_.text.rest.remove_prefix(word.size());
      return static_cast<int>(i);
    }
    in_.require(false, item.part);
    return 0;
  }

  std::string_view fraction(const TimeItem& item) {
    if (!item.is_fixed) return item.code == "f" || in_.text.take(".") ? in_.fraction() : "";
    const std::string_view digits = TextCursor{in_.text.rest.substr(0, item.width)}.digits();
    number(item);
    return digits;
  }

  void literal(const std::string& text) {
    if (in_.text.rest.starts_with(text)) return in_.text.rest.remove_prefix(text.size());
    in_.require(false, '"' + text + '"');
  }

  Reader& from_;
  TimeScanner in_;
  Civil time_;
  std::optional<int> day_of_year_;
  std::optional<int> half_day_;
  std::optional<int> weekday_;
};

void put_fraction(TimeText& text, const TimeItem& item, std::string_view digits) {
  if (item.is_fixed) digits = digits.substr(0, item.width);
  if (digits.size() <= item.width) {
    text << digits << std::string_view("000000000").substr(0, item.width - digits.size());
  } else {
    (text << (item.code == ".f" ? "." : "")).thousandths(digits);
  }
}

TimeText& put_day(TimeText& text, const TimeItem& item, const Civil& time) {
  if (item.code == "j") {
    return text.field(
        static_cast<int>((chrono::sys_days(time.date()) - new_year(time.year)).count()) + 1, 3);
  }
  return item.code == "e" && time.day < 10 ? (text << " ").field(time.day, 1)
                                           : text.field(time.day, 2);
}

TimeText& put_item(TimeText& text, const TimeItem& item, const Civil& time) {
  switch (item.field) {
    case TimeField::year:
      return text.field(item.code == "y" ? time.year % 100 : time.year, item.width);
    case TimeField::month:
      return item.code == "m" ? text.field(time.month, 2)
                              : text << spelling(item, month_names[time.month - 1]);
    case TimeField::day:
      return put_day(text, item, time);
    case TimeField::hour:
      return text.field(item.code == "I" ? (time.hour + 11) % 12 + 1 : time.hour, 2);
    case TimeField::minute:
      return text.field(time.minute, 2);
    case TimeField::second:
      return text.field(time.second, 2);
    case TimeField::fraction:
      put_fraction(text, item, time.fraction);
      return text;
    case TimeField::half_day:
      return text << half_days[time.hour / 12];
    case TimeField::weekday:
      return text << spelling(item, weekday_names[weekday_of(time)]);
    case TimeField::offset:
      return text << (item.code == "Z" ? "UTC" : item.code == "z" ? "+0000" : "+00:00");
    case TimeField::none:
      break;
  }
  return text << item.literal;
}

}  // namespace

Seconds TimePattern::read(Reader& from) const {
  PatternScanner in(from, form_);
  for (const TimeItem& item : items_) in.scan(item);
  return in.finish();
}

TimeText TimePattern::text_of(const Civil& time) const {
  TimeText text;
  for (const TimeItem& item : items_) put_item(text, item, time);
  return text;
}

std::string TimePattern::example() const {
  return std::string(text_of({2024, 2, 29, 13, 45}).view());
}

bool TimePattern::shows_all_of(const Civil& time) const {
  using enum TimeField;
  const auto shows = [this](TimeField field) { return item_for(field) != nullptr; };
  if (!time.fraction.empty()) {
    const TimeItem* const digits = item_for(fraction);
    return digits != nullptr && (!digits->is_fixed || time.fraction.size() <= digits->width);
  }
  // A pattern that shows a field shows all the coarser ones.
  if (time.second != 0) return shows(second);
  if (time.minute != 0) return shows(minute);
  if (time.hour != 0) return shows(hour);
  return shows(day) || (time.day == 1 && (shows(month) || time.month == 1));
}

void TimePattern::write(Writer& to, const Seconds& since_epoch) const {
  const Civil time = subject_ == TimeSubject::time_of_day ? Civil::of_day(since_epoch, to)
                                                          : Civil::of(since_epoch, to);
  const TimeItem* const year = item_for(TimeField::year);
  if (year != nullptr && year->code == "y" &&
      (time.year < first_short_year || time.year >= first_short_year + 100)) {
    to.fail("a year of two digits is from 1969 to 2068", Errc::range);
  }
  if (!to.options().truncate_times && !shows_all_of(time)) {
    to.fail("the time is finer than " + form_, Errc::range,
            "round it, or set Options::truncate_times");
  }
  to.string(text_of(time).view());
}

chrono::sys_days checked_days(chrono::year_month_day date, Writer& to) {
  return Civil::of(date, to).date();
}

}  // namespace rebox::detail
