#include "civil.hpp"

#include <rebox/rebox.hpp>

namespace rebox::detail {
namespace {

namespace chrono = std::chrono;

constexpr chrono::sys_days first_day = chrono::year{0} / 1 / 1;
constexpr chrono::sys_days end_day = chrono::year{10000} / 1 / 1;
constexpr std::int64_t seconds_per_day = 86400;

bool has_four_digit_year(const Seconds& since_epoch) {
  const chrono::sys_seconds at{chrono::seconds{since_epoch.whole}};
  return at >= first_day && at < end_day;
}

int value_of(std::string_view digits) {
  int value = 0;
  for (const char digit : digits) value = value * 10 + (digit - '0');
  return value;
}

}  // namespace

Civil Civil::of(chrono::year_month_day date, Writer& to) {
  const int year = static_cast<int>(date.year());
  if (!date.ok() || year < 0 || year > 9999) {
    to.fail("the date is not in the calendar of the years 0000 to 9999", Errc::range);
  }
  return {year, static_cast<int>(static_cast<unsigned>(date.month())),
          static_cast<int>(static_cast<unsigned>(date.day()))};
}

Civil Civil::of(const Seconds& since_epoch, Writer& to) {
  if (!has_four_digit_year(since_epoch)) {
    to.fail("a timestamp has only the years from 0000 to 9999", Errc::range);
  }
  const chrono::sys_seconds at{chrono::seconds{since_epoch.whole}};
  const auto midnight = chrono::floor<chrono::days>(at);
  const auto second = static_cast<int>((at - midnight).count());
  Civil fields = of(chrono::year_month_day(midnight), to);
  fields.hour = second / 3600;
  fields.minute = second / 60 % 60;
  fields.second = second % 60;
  fields.fraction = since_epoch.fraction;
  return fields;
}

Civil Civil::of_day(const Seconds& since_midnight, Writer& to) {
  if (since_midnight.whole < 0 || since_midnight.whole >= seconds_per_day) {
    to.fail("a time of day lies from 00:00 to before 24:00", Errc::range);
  }
  return of(since_midnight, to);
}

chrono::year_month_day Civil::date() const noexcept { return chrono::year{year} / month / day; }

chrono::year_month_day Civil::checked_date(Reader& from) const {
  if (date().ok()) return date();
  if (date().month().ok()) {
    const auto last = static_cast<unsigned>((date().year() / month / chrono::last).day());
    from.refuse_expected("a day that is in the calendar, from 01 to " + std::to_string(last),
                         Errc::range);
  } else {
    from.refuse_expected("a month that is in the calendar, from 01 to 12", Errc::range);
  }
  return first_day;
}

Seconds Civil::since_epoch(Reader& from) const {
  const std::int64_t days = chrono::sys_days(checked_date(from)).time_since_epoch().count();
  if (hour > 23) from.refuse_expected("an hour from 00 to 23", Errc::range);
  if (minute > 59) from.refuse_expected("a minute from 00 to 59", Errc::range);
  if (second > 59)
    from.refuse_expected("a second from 00 to 59, with no leap seconds", Errc::range);
  Seconds at =
      Seconds::of(days * seconds_per_day + (hour * 60 + minute - offset) * 60 + second, fraction);
  if (!has_four_digit_year(at)) {
    from.refuse_expected("a time whose year in UTC is from 0000 to 9999", Errc::range);
  }
  return at;
}

TimeScanner::TimeScanner(Reader& from, std::string_view form) : from_(from), form_(form) {
  from.keep_failure();
  text.rest = from.string_view();
}

int TimeScanner::number(std::size_t width, std::string_view part) {
  const std::string_view digits = text.digits();
  require(digits.size() == width, part);
  return value_of(digits.substr(0, width));
}

int TimeScanner::number(std::size_t least, std::size_t most, std::string_view part) {
  const std::string_view digits = TextCursor{text.rest.substr(0, most)}.digits();
  require(digits.size() >= least, part);
  text.rest.remove_prefix(digits.size());
  return value_of(digits);
}

std::string_view TimeScanner::fraction() {
  const std::string_view digits = text.digits();
  require(!digits.empty(), "the digits of a fraction");
  return digits;
}

int TimeScanner::offset() {
  constexpr std::string_view part = "Z or an offset such as +01:00";
  if (text.take("Zz")) return 0;
  const bool is_west = text.take("-");
  require(is_west || text.take("+"), part,
          text.done() ? "a time with no offset is a std::chrono::local_time, or has a time_format()"
                      : "");
  const int hours = number(2, 2, part);
  const bool has_minutes = text.take(":") || !TextCursor(text).digits().empty();
  const int minutes = has_minutes ? number(2, 2, part) : 0;
  if (hours > 23 || minutes > 59)
    from_.refuse_expected("an offset from -23:59 to +23:59", Errc::range);
  return (is_west ? -1 : 1) * (hours * 60 + minutes);
}

void TimeScanner::refuse(std::string_view part, std::string_view hint) const {
  if (from_.failed()) return;
  from_.refuse_expected(std::string(part) + " in " + std::string(form_), Errc::type, hint);
}

}  // namespace rebox::detail
