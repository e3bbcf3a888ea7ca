// RFC 3339.

#include <rebox/rebox.hpp>

#include "text_cursor.hpp"
#include "time_text.hpp"

namespace rebox::detail {
namespace {

namespace chrono = std::chrono;

constexpr chrono::sys_days first_day = chrono::year{0} / 1 / 1;
constexpr chrono::sys_days end_day = chrono::year{10000} / 1 / 1;

bool has_four_digit_year(const Seconds& since_epoch) {
  const chrono::sys_seconds at{chrono::seconds{since_epoch.whole}};
  return at >= first_day && at < end_day;
}

/// Takes a timestamp apart. The first thing out of place fails, and shows the `form`.
class TimestampFields {
 public:
  TimestampFields(Reader& from, std::string_view form)
      : from_(from), form_(form), in_{from.string_view()} {}

  chrono::year_month_day date() {
    const chrono::year year{field(4, "-")};
    const chrono::month month{static_cast<unsigned>(field(2, "-"))};
    const chrono::year_month_day date = year / month / field(2);
    if (!date.ok()) from_.refuse_expected("a date that is in the calendar", Errc::range);
    return date.ok() ? date : chrono::year_month_day(first_day);
  }

  /// Since midnight in UTC, and so maybe negative.
  Seconds time() {
    require(in_.take("Tt "));
    const int minutes = hours_and_minutes();
    require(in_.take(":"));
    const int second = field(2);
    if (second > 59) {
      from_.refuse_expected("a second from 00 to 59, as a sys_time has no leap seconds",
                            Errc::range);
    }
    std::string_view fraction;
    if (in_.take(".")) require(!(fraction = in_.digits()).empty());
    if (in_.done()) from_.refuse_expected("a timestamp that ends in Z or an offset such as +01:00");
    return Seconds::of((minutes - offset()) * 60 + second, fraction);
  }

  void finish() const { require(in_.done()); }

 private:
  int offset() {
    if (in_.take("Zz")) return 0;
    if (in_.take("+")) return hours_and_minutes();
    require(in_.take("-"));
    return -hours_and_minutes();
  }

  int hours_and_minutes() {
    const int hour = field(2, ":");
    const int minute = field(2);
    if (hour > 23 || minute > 59) from_.refuse_expected("a time from 00:00 to 23:59", Errc::range);
    return hour * 60 + minute;
  }

  int field(std::size_t width, std::string_view separator = {}) {
    const std::string_view digits = in_.digits();
    require(digits.size() == width && (separator.empty() || in_.take(separator)));
    if (from_.failed()) return 0;
    int value = 0;
    for (const char digit : digits) value = value * 10 + (digit - '0');
    return value;
  }

  void require(bool fits) const {
    if (!fits) from_.refuse_expected(form_);
  }

  Reader& from_;
  std::string_view form_;
  TextCursor in_;
};

void put_date(TimeText& text, chrono::year_month_day date) {
  text.number(static_cast<std::uint64_t>(static_cast<int>(date.year())), 4) << "-";
  text.number(static_cast<unsigned>(date.month()), 2) << "-";
  text.number(static_cast<unsigned>(date.day()), 2);
}

}  // namespace

Seconds read_timestamp(Reader& from) {
  TimestampFields fields(from, "an RFC 3339 timestamp such as \"2024-02-29T13:45:00Z\"");
  const chrono::sys_seconds midnight = chrono::sys_days(fields.date());
  Seconds at = fields.time();
  fields.finish();
  at.whole += midnight.time_since_epoch().count();
  if (!has_four_digit_year(at)) {
    from.refuse_expected("a time whose year in UTC is from 0000 to 9999", Errc::range);
  }
  return at;
}

void write_timestamp(Writer& to, const Seconds& since_epoch) {
  if (!has_four_digit_year(since_epoch)) {
    to.fail("RFC 3339 has only the years from 0000 to 9999", Errc::range);
  }
  const chrono::sys_seconds at{chrono::seconds{since_epoch.whole}};
  const auto day = chrono::floor<chrono::days>(at);
  const auto second = static_cast<std::uint64_t>((at - day).count());
  TimeText text;
  put_date(text, day);
  (text << "T").number(second / 3600, 2) << ":";
  text.number(second / 60 % 60, 2) << ":";
  text.number(second % 60, 2);
  if (const std::string& fraction = since_epoch.fraction; !fraction.empty()) {
    // In groups of three, as milliseconds, microseconds or nanoseconds.
    text << "." << fraction << std::string_view("00").substr((fraction.size() - 1) % 3);
  }
  to.string((text << "Z").view());
}

void DateMapping::annotate(Type<chrono::year_month_day>& type) {
  type.serializer([](const chrono::year_month_day& date, Writer& to) {
        if (!date.ok() || chrono::sys_days(date) < first_day || chrono::sys_days(date) >= end_day) {
          to.fail("the date is not in the calendar of the years 0000 to 9999", Errc::range);
        }
        TimeText text;
        put_date(text, date);
        to.string(text.view());
      })
      .deserializer([](Reader& from) {
        from.keep_failure();
        TimestampFields fields(from, "a date such as \"2024-02-29\"");
        const chrono::year_month_day date = fields.date();
        fields.finish();
        return date;
      })
      .schema({{"type", "string"}, {"format", "date"}});
}

}  // namespace rebox::detail
