#include "support/checks.hpp"
#include "support/values.hpp"

namespace {

using namespace std::chrono;  // NOLINT(google-build-using-namespace)
using Millis = sys_time<milliseconds>;
using Nanos = sys_time<nanoseconds>;

constexpr sys_days leap_day = 2024y / 2 / 29;

}  // namespace

BOOST_AUTO_TEST_CASE(a_timestamp_is_written_in_utc_with_the_digits_that_it_needs) {
  maps(plain, leap_day, R"("2024-02-29T00:00:00Z")");
  maps(plain, Millis{leap_day + 13h + 45min + 7s + 500ms}, R"("2024-02-29T13:45:07.500Z")");
  maps(plain, Nanos{leap_day + 1us}, R"("2024-02-29T00:00:00.000001Z")");
  maps(plain, Nanos{-1ns}, R"("1969-12-31T23:59:59.999999999Z")");
  maps(plain, Nanos::min(), R"("1677-09-21T00:12:43.145224192Z")");
  maps(plain, Nanos::max(), R"("2262-04-11T23:47:16.854775807Z")");
  maps(plain, sys_time<duration<double>>{duration<double>{-0.25}}, R"("1969-12-31T23:59:59.750Z")");
  maps(plain, std::map<sys_seconds, int>{{sys_seconds{}, 1}}, R"({"1970-01-01T00:00:00Z":1})");
  cannot_write(plain, sys_seconds::max(), {Errc::range, "", "0000 to 9999"});
}

BOOST_AUTO_TEST_CASE(a_timestamp_is_read_with_any_offset) {
  BOOST_TEST(
      (plain.read<Millis>(R"("2024-03-01t01:30:00.25+02:00")") == leap_day + 23h + 30min + 250ms));
  reads<sys_seconds>(plain, R"("2024-02-28 23:00:00.000-01:00")", R"("2024-02-29T00:00:00Z")");
}

BOOST_AUTO_TEST_CASE(a_timestamp_that_would_change_is_refused) {
  refuses<Millis>(plain, R"("2024-02-29T00:00:00.0001Z")", {Errc::range, "", "steps of 1/1000 s"});
  refuses<Millis>(plain, R"("2024-02-29T00:00:00.9999Z")", {Errc::range});
  refuses<sys_days>(plain, R"("2024-02-29T00:00:01Z")", {Errc::range});
  refuses<Nanos>(plain, R"("2262-04-11T23:47:16.854775808Z")", {Errc::range});
  refuses<Nanos>(plain, R"("1677-09-21T00:12:43.145224191Z")", {Errc::range});
  refuses<sys_seconds>(plain, R"("2023-02-29T00:00:00Z")", {Errc::range, "", "in the calendar"});
  refuses<sys_seconds>(plain, R"("2024-02-29T24:00:00Z")", {Errc::range});
  refuses<sys_seconds>(plain, R"("2016-12-31T23:59:60Z")", {Errc::range, "", "leap seconds"});
  refuses<sys_seconds>(plain, R"("2024-02-29T00:00:00")", {Errc::type, "", "Z or an offset"});
  for (const std::string text : {"2024-02-29", "2024-2-29T00:00:00Z", "2024-02-29T00:00:00.Z",
                                 "2024-02-29T00:00:00+0100", "2024-02-29T00:00:00Z ", ""}) {
    refuses<sys_seconds>(plain, '"' + text + '"', {Errc::type, "", "RFC 3339"});
  }
  refuses<Millis>(plain, "0", {Errc::type, "", "a string for sys_time<milliseconds>"});
}

BOOST_AUTO_TEST_CASE(a_date_is_in_the_calendar) {
  maps(plain, year_month_day{leap_day}, R"("2024-02-29")");
  maps(plain, year{1} / 2 / 3, R"("0001-02-03")");
  refuses<year_month_day>(plain, R"("2024-04-31")", {Errc::range});
  refuses<year_month_day>(plain, R"("29/02/2024")", {Errc::type, "", R"(such as "2024-02-29")"});
  cannot_write(plain, 2023y / 2 / 29, {Errc::range});
}

BOOST_AUTO_TEST_CASE(a_duration_is_iso_8601) {
  maps(plain, 0s, R"("PT0S")");
  maps(plain, 90min, R"("PT1H30M")");
  maps(plain, days{2}, R"("PT48H")");
  maps(plain, -61500ms, R"("-PT1M1.5S")");
  maps(plain, nanoseconds::min(), R"("-PT2562047H47M16.854775808S")");
  maps(plain, seconds::min(), R"("-PT2562047788015215H30M8S")");
  maps(plain, duration<double, std::milli>{0.1}, R"("PT0.0001S")");
  maps(plain, duration<int, std::ratio<1, 3>>{2}, R"("PT0.666666666666666666666S")");
  BOOST_TEST(plain.read<minutes>(R"("P1W1DT1.5H")").count() == 8 * 24 * 60 + 90);
  BOOST_TEST(plain.read<milliseconds>(R"("PT-1M-0.25S")").count() == -60250);
}

BOOST_AUTO_TEST_CASE(a_duration_that_would_change_is_refused) {
  refuses<seconds>(plain, R"("P1M")", {Errc::type, "", "no years or months"});
  refuses<seconds>(plain, R"("PT0.5S")", {Errc::range});
  refuses<duration<std::uint8_t>>(plain, R"("PT5M")", {Errc::range});
  refuses<seconds>(plain, R"("P99999999999999999D")", {Errc::range});
  for (const std::string text : {"P", "PT", "P1DT", "PT1", "PT1S1M", "PT1.5M1S", "1S", "PTT1S"}) {
    refuses<seconds>(plain, '"' + text + '"', {Errc::type, "", "ISO 8601"});
  }
  cannot_write(plain, duration<double>{NAN}, {Errc::range});
}

BOOST_AUTO_TEST_CASE(floating_point_durations_keep_their_bits) {
  std::mt19937_64 random(1);
  for (int i = 0; i < 200; ++i) {
    const duration<double, std::ratio<60>> length{static_cast<double>(random()) / 3e13};
    BOOST_TEST((plain.read<duration<double, std::ratio<60>>>(plain.write(length)) == length));
  }
}

BOOST_AUTO_TEST_CASE(the_epoch_modules_write_exact_numbers) {
  const Mapper in_seconds{rebox::epoch_seconds()};
  const Mapper in_millis{rebox::epoch_milliseconds()};
  maps(in_seconds, sys_seconds{leap_day}, "1709164800");
  maps(in_seconds, Nanos{leap_day + 1ns}, "1709164800.000000001");
  maps(in_seconds, Millis{-250ms}, "-0.25");
  maps(in_millis, Millis{leap_day + 1ms}, "1709164800001");
  maps(in_millis, Millis{}, "0");
  refuses<sys_seconds>(in_millis, "1500", {Errc::range});
  refuses<sys_seconds>(in_seconds, "1e999999999", {Errc::range});
}
