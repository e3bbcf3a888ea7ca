// RFC 3339, and the shorter offsets and times that ISO 8601 allows.

#include <rebox/rebox.hpp>

#include "civil.hpp"
#include "time_text.hpp"

namespace rebox::detail {
namespace {

namespace chrono = std::chrono;

void scan_month(TimeScanner& in, Civil& fields) {
  fields.year = in.number(4, "a year of four digits");
  in.require(in.text.take("-"), "a hyphen after the year");
  fields.month = in.number(2, "a month of two digits");
}

void scan_date(TimeScanner& in, Civil& fields) {
  scan_month(in, fields);
  in.require(in.text.take("-"), "a hyphen after the month");
  fields.day = in.number(2, "a day of two digits");
}

void scan_time(TimeScanner& in, Civil& fields) {
  fields.hour = in.number(2, "an hour of two digits");
  in.require(in.text.take(":"), "a colon after the hour");
  fields.minute = in.number(2, "a minute of two digits");
  if (!in.text.take(":")) return;
  fields.second = in.number(2, "a second of two digits");
  if (in.text.take(".")) fields.fraction = in.fraction();
}

void scan_date_and_time(TimeScanner& in, Civil& fields) {
  scan_date(in, fields);
  in.require(in.text.take("Tt "), "a T and a time after the date",
             in.text.done()
                 ? "a date alone is a std::chrono::year_month_day, or has a time_format()"
                 : "");
  scan_time(in, fields);
}

TimeText& put_month(TimeText& text, const Civil& fields) {
  return (text.field(fields.year, 4) << "-").field(fields.month, 2);
}

TimeText& put_date(TimeText& text, const Civil& fields) {
  return (put_month(text, fields) << "-").field(fields.day, 2);
}

TimeText& put_time(TimeText& text, const Civil& fields) {
  text.field(fields.hour, 2) << ":";
  text.field(fields.minute, 2) << ":";
  text.field(fields.second, 2);
  return fields.fraction.empty() ? text : (text << ".").thousandths(fields.fraction);
}

}  // namespace

Seconds read_timestamp(Reader& from) {
  TimeScanner in(from, R"(an RFC 3339 timestamp such as "2024-02-29T13:45:00Z")");
  Civil fields;
  scan_date_and_time(in, fields);
  fields.offset = in.offset();
  in.finish();
  return fields.since_epoch(from);
}

Seconds read_local_timestamp(Reader& from) {
  TimeScanner in(from, R"(a local time such as "2024-02-29T13:45:00")");
  Civil fields;
  scan_date_and_time(in, fields);
  in.require(!in.text.take("Zz+-"), "no offset",
             "a time with an offset is a std::chrono::sys_time");
  in.finish();
  return fields.since_epoch(from);
}

void write_timestamp(Writer& to, const Seconds& since_epoch, std::string_view zone) {
  const Civil fields = Civil::of(since_epoch, to);
  TimeText text;
  to.string_of(zone.empty() ? Datum::Meaning::local_timestamp : Datum::Meaning::timestamp,
               (put_time(put_date(text, fields) << "T", fields) << zone).view());
}

Seconds read_time_of_day(Reader& from) {
  TimeScanner in(from, R"(a time of day such as "13:45:00")");
  Civil fields;
  scan_time(in, fields);
  in.finish();
  return fields.since_epoch(from);
}

void write_time_of_day(Writer& to, const Seconds& since_midnight) {
  TimeText text;
  to.string_of(Datum::Meaning::time_of_day,
               put_time(text, Civil::of_day(since_midnight, to)).view());
}

void DateMapping::annotate(Type<chrono::year_month_day>& type) {
  type.serializer([](const chrono::year_month_day& date, Writer& to) {
        TimeText text;
        to.string_of(Datum::Meaning::date, put_date(text, Civil::of(date, to)).view());
      })
      .deserializer([](Reader& from) {
        TimeScanner in(from, R"(a date such as "2024-02-29")");
        Civil fields;
        scan_date(in, fields);
        in.finish();
        return fields.checked_date(from);
      })
      .schema({{"type", "string"}, {"format", "date"}});
}

void MonthMapping::annotate(Type<chrono::year_month>& type) {
  type.serializer([](const chrono::year_month& month, Writer& to) {
        TimeText text;
        to.string(put_month(text, Civil::of(month / 1, to)).view());
      })
      .deserializer([](Reader& from) {
        TimeScanner in(from, R"(a month such as "2024-02")");
        Civil fields;
        scan_month(in, fields);
        in.finish();
        const chrono::year_month_day first = fields.checked_date(from);
        return first.year() / first.month();
      })
      .schema({{"type", "string"}, {"pattern", "^[0-9]{4}-(0[1-9]|1[0-2])$"}});
}

boost::json::object time_schema(TimeForm::Kind kind) {
  const std::string date = "[0-9]{4}-(0[1-9]|1[0-2])-(0[1-9]|[12][0-9]|3[01])";
  const std::string time = R"(([01][0-9]|2[0-3]):[0-5][0-9](:[0-5][0-9](\.[0-9]+)?)?)";
  switch (kind) {
    case TimeForm::timestamp:
      return {{"type", "string"}, {"format", "date-time"}};
    case TimeForm::local_timestamp:
      return {{"type", "string"}, {"pattern", '^' + date + "[Tt ]" + time + '$'}};
    case TimeForm::time_of_day:
      return {{"type", "string"}, {"pattern", '^' + time + '$'}};
    default:
      return {{"type", "string"}, {"pattern", "^[-+]?[Pp]"}};
  }
}

}  // namespace rebox::detail
