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
  except_in({"yaml"}, [&] {
    refuses<Millis>(plain, "0", {Errc::type, "", "a string for sys_time<milliseconds>"});
  });
}

BOOST_AUTO_TEST_CASE(an_offset_may_be_short_and_the_seconds_may_be_missing) {
  for (const std::string end :
       {"02:00:00+0200", "02:00:00.0+02", "00:00Z", "05:30+05:30", "00:00-0000"})
    reads_as(plain, "\"2024-02-29T" + end + '"', sys_seconds{leap_day});
}

BOOST_AUTO_TEST_CASE(a_refusal_names_the_part_that_is_wrong) {
  const std::pair<std::string, std::string> misspelled[] = {
      {"", "a year of four digits"},
      {"2024/02/29", "a hyphen after the year"},
      {"2024-2-29T00:00:00Z", "a month of two digits"},
      {"2024-02-029T00:00:00Z", "a day of two digits"},
      {"2024-02-29", "a T and a time after the date"},
      {"2024-02-29T00Z", "a colon after the hour"},
      {"2024-02-29T00:00:0Z", "a second of two digits"},
      {"2024-02-29T00:00:00.Z", "the digits of a fraction"},
      {"2024-02-29T00:00.5Z", "Z or an offset such as +01:00"},
      {"2024-02-29T00:00:00+020", "Z or an offset such as +01:00"},
      {"2024-02-29T00:00:00+02:", "Z or an offset such as +01:00"},
      {"2024-02-29T00:00:00Z ", "nothing after the last field"}};
  for (const auto& [text, part] : misspelled)
    refuses<sys_seconds>(plain, '"' + text + '"', {Errc::type, "", part + " in an RFC 3339"});
  const std::pair<std::string, std::string> too_large[] = {
      {"2024-13-01T00:00Z", "a month that is in the calendar"},
      {"2023-02-29T00:00Z", "from 01 to 28"},
      {"2024-02-29T24:00Z", "an hour from"},
      {"2024-02-29T00:60Z", "a minute from"},
      {"2024-02-29T00:00+24", "an offset from"},
      {"0000-01-01T00:00+01", "year in UTC"}};
  for (const auto& [text, part] : too_large)
    refuses<sys_seconds>(plain, '"' + text + '"', {Errc::range, "", part});
}

BOOST_AUTO_TEST_CASE(an_option_cuts_what_is_finer_than_the_type) {
  const Mapper cutting{Options{.truncate_times = true}};
  reads_as(cutting, R"("2024-02-29T00:00:00.999999Z")", Millis{leap_day + 999ms});
  reads_as(cutting, R"("1969-12-31T23:59:59.9999Z")", Millis{-1ms});
  reads_as(cutting, R"("2024-02-29T23:59:59.9Z")", leap_day);
  reads_as(cutting, R"("2262-04-11T23:47:16.8547758074Z")", Nanos::max());
  reads_as(cutting, R"(["PT1.9S","-PT1.9S","-PT1.1S","-PT2S"])", std::vector{1s, -1s, -1s, -2s});
  reads_as(cutting, R"("PT255.9S")", duration<std::uint8_t>{255});
  reads_as(cutting, R"("PT0.666666666666666666666S")", duration<int, std::ratio<1, 3>>{2});
  refuses<Nanos>(cutting, R"("1677-09-21T00:12:43.1452241919Z")", {Errc::range});
  const rebox::Error error = plain.validate<seconds>(R"("PT1.5S")").at(0);
  same(error.hint(), "set Options::truncate_times to cut what is finer");
}

BOOST_AUTO_TEST_CASE(a_local_time_a_time_of_day_and_a_month_have_no_offset) {
  using Local = local_time<milliseconds>;
  maps(plain, Local{local_days{2024y / 2 / 29} + 13h + 5ms}, R"("2024-02-29T13:00:00.005")");
  refuses<Local>(plain, R"("2024-02-29T13:00:00Z")", {Errc::type, "", "no offset"});

  using Clock = hh_mm_ss<milliseconds>;
  writes(plain, Clock{13h + 45min + 500ms}, R"("13:45:00.500")");
  BOOST_TEST(decode<Clock>(plain, R"("23:59:59.999")").to_duration().count() == 86'399'999);
  reads<hh_mm_ss<minutes>>(plain, R"("09:30")", R"("09:30:00")");
  refuses<hh_mm_ss<minutes>>(plain, R"("09:30:01")", {Errc::range, "", "steps of 60 s"});
  refuses<Clock>(plain, R"("24:00")", {Errc::range, "", "an hour from"});
  cannot_write(plain, Clock{24h}, {Errc::range, "", "a time of day"});
  cannot_write(plain, Clock{-1ms}, {Errc::range, "", "a time of day"});

  maps(plain, std::map<year_month, year_month>{{2024y / 2, 1y / 12}}, R"({"2024-02":"0001-12"})");
  refuses<year_month>(plain, R"("2024-02-01")", {Errc::type, "", "nothing after"});
  refuses<year_month>(plain, R"("2024-00")", {Errc::range, "", "a month"});
  cannot_write(plain, 2024y / 13, {Errc::range});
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
