// epoch, count and time_format.
#include <boost/json/serialize.hpp>

#include "holder.hpp"

namespace {

using namespace std::chrono;  // NOLINT(google-build-using-namespace)
using rebox::time_format;
using Millis = sys_time<milliseconds>;

constexpr sys_days leap_day = 2024y / 2 / 29;
constexpr sys_seconds morning = sys_days{2024y / 3 / 5} + 9h + 8min + 7s;

template <class M>
void is_bad_pattern(const std::string& pattern, const std::string& says,
                    Here here = Here::current()) {
  fails([&] { converted<M>(time_format(pattern)).template check<Holder<M>>(); },
        {Errc::definition, "", says}, here);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(time_converters)

BOOST_AUTO_TEST_CASE(a_time_is_a_number_of_units_since_1970) {
  converts(rebox::epoch<seconds>(), sys_seconds{leap_day}, "1709164800");
  converts(rebox::epoch<milliseconds>(), std::optional(sys_seconds{leap_day}), "1709164800000");
  converts(rebox::epoch<seconds>(), std::vector{Millis{-250ms}}, "[-0.25]");
  converts(rebox::epoch<days>(), sys_seconds{leap_day + 6h}, "19782.25");
  cannot_convert<sys_seconds>(rebox::epoch<milliseconds>(), "1500", Errc::range, "steps of 1000,");
  cannot_convert<sys_seconds>(rebox::epoch<seconds>(), R"("2024-02-29T00:00:00Z")", Errc::type,
                              "a number");
  cannot_write(converted<sys_seconds>(rebox::epoch<nanoseconds>()),
               Holder<sys_seconds>{sys_days{2263y / 1 / 1}}, {Errc::range, "/m", "2^63"});
  holds<sys_seconds>(converted<sys_seconds>(rebox::epoch<milliseconds>(), {.truncate_times = true}),
                     "-1", "-1000");
}

BOOST_AUTO_TEST_CASE(a_duration_is_a_number_of_units) {
  converts(rebox::count<seconds>(), 2min, "120");
  converts(rebox::count<seconds>(), 1500ms, "1.5");
  converts(rebox::count<minutes>(), 20s, "0.333333333333333333333");
  converts(rebox::count<milliseconds>(), duration<double>{0.25}, "250");
  cannot_convert<minutes>(rebox::count<seconds>(), "61", Errc::range, "steps of 60,");
  holds<minutes>(converted<minutes>(rebox::count<seconds>(), {.truncate_times = true}), "-119",
                 "-60");
}

BOOST_AUTO_TEST_CASE(a_converter_on_a_type_holds_everywhere_and_yields_to_a_property) {
  const Mapper mapper = with_module([](Module& m) {
    m.type<seconds>().convert(rebox::count<seconds>());
    m.type<Holder<seconds>>().property(&Holder<seconds>::m).convert(rebox::count<milliseconds>());
  });
  maps(mapper, std::pair{1s, Holder<seconds>{1s}}, R"([1,{"m":1000}])");
  maps(mapper, std::vector<std::variant<seconds, std::string>>{1s, "PT1S"}, R"([1,"PT1S"])");
  patches<Holder<seconds>>(mapper, held("1000"), held("2000"), held("2000"));
  same(serialize(rebox::schema<seconds>(mapper).at("type")), R"("integer")");
  same(serialize(
           rebox::schema<seconds>(mapper.with(Options{.allow_quoted_scalars = true})).at("anyOf")),
       R"json([{"type":"integer"},{"type":"string","pattern":"^-?(0|[1-9][0-9]*)$"}])json");
  BOOST_TEST(mapper.explain<Holder<seconds>>().find("count<milliseconds>()") != std::string::npos);
}

BOOST_AUTO_TEST_CASE(a_pattern_shows_each_field) {
  const std::pair<std::string, std::string> cases[] = {
      {"%F %T", "2024-03-05 09:08:07"},
      {"%Y%m%dT%H%M%SZ", "20240305T090807Z"},
      {"%a, %d %b %Y %T GMT", "Tue, 05 Mar 2024 09:08:07 GMT"},
      {"%A %B %e %I:%M:%S %p %Z %Y", "Tuesday March  5 09:08:07 AM UTC 2024"},
      {"%D %R:%S.%f%z", "03/05/24 09:08:07.000000+0000"},
      {"%Y-%jT%T%.f%:z 100%%", "2024-065T09:08:07+00:00 100%"}};
  for (const auto& [pattern, text] : cases)
    converts(time_format(pattern), morning, '"' + text + '"');
  converts(time_format("%FT%T%.f"), Millis{morning + 50ms}, R"("2024-03-05T09:08:07.050")");
  converts(time_format("%F %T,%3f"), Millis{morning + 50ms}, R"("2024-03-05 09:08:07,050")");
  converts(time_format("%d.%m.%Y"), 2024y / 2 / 29, R"("29.02.2024")");
  converts(time_format("%m/%y"), std::vector{2068y / 12, 1969y / 1}, R"(["12/68","01/69"])");
  converts(time_format("%F %I%p"), local_seconds{local_days{2024y / 2 / 29}},
           R"("2024-02-29 12AM")");
  holds<hh_mm_ss<minutes>>(converted<hh_mm_ss<minutes>>(time_format("%I:%M %p")), R"("1:05 pm")",
                           R"("01:05 PM")");
}

BOOST_AUTO_TEST_CASE(a_pattern_reads_any_offset_and_names_what_is_wrong) {
  const auto twitter = time_format("%a %b %d %T %z %Y");
  reads_as(converted<sys_seconds>(twitter), held(R"("Mon Mar 4 23:08:07 -1000 2024")"),
           Holder<sys_seconds>{morning});
  cannot_convert<sys_seconds>(twitter, R"("Mon Mar 05 09:08:07 +0000 2024")", Errc::range,
                              "weekday of that date, Tuesday");
  cannot_convert<sys_seconds>(
      twitter, R"("Tue Mrz 05 09:08:07 +0000 2024")", Errc::type,
      R"(a month such as Jan in a time such as "Thu Feb 29 13:45:00 +0000 2024")");
  const auto german = time_format("%d.%m.%Y");
  cannot_convert<year_month_day>(german, R"("29.02.2023")", Errc::range, "from 01 to 28");
  cannot_convert<year_month_day>(german, R"("29/02/2024")", Errc::type, R"(expected "." in)");
  cannot_convert<year_month_day>(german, R"("29.02.20245")", Errc::type, "nothing after");
  cannot_convert<year_month_day>(time_format("%Y%m%d"), R"("2024111")", Errc::type,
                                 "a day of the month");
  cannot_convert<year_month_day>(time_format("%Y-%j"), R"("2023-366")", Errc::range, "in the year");
  cannot_convert<year_month_day>(time_format("%F %R"), R"("2024-02-29 00:01")", Errc::range,
                                 "steps of 86400 s");
}

BOOST_AUTO_TEST_CASE(a_time_that_its_pattern_cannot_show_is_refused_or_cut) {
  const auto refused = [](const std::string& pattern, Millis time, const std::string& says) {
    cannot_write(converted<Millis>(time_format(pattern)), Holder<Millis>{time},
                 {Errc::range, "/m", says});
  };
  refused("%F %T", morning + 1ms, "finer than");
  refused("%F", morning, "finer than");
  refused("%Y-%m", leap_day, "finer than");
  refused("%D", sys_days{2069y / 1 / 1}, "1969 to 2068");
  writes(converted<Millis>(time_format("%F %R"), {.truncate_times = true}),
         Holder<Millis>{Millis{-1ms}}, held(R"("1969-12-31 23:59")"));
  cannot_write(converted<year_month_day>(time_format("%F")), Holder<year_month_day>{2023y / 2 / 29},
               {Errc::range, "/m", "calendar"});
}

BOOST_AUTO_TEST_CASE(a_pattern_that_cannot_be_read_back_is_a_definition_error) {
  is_bad_pattern<sys_seconds>("%F %Q",
                              R"x(time_format("%F %Q") cannot map sys_time<seconds>: it has a %)x");
  is_bad_pattern<sys_seconds>("%F %", "starts no known field");
  is_bad_pattern<sys_seconds>("yyyy-MM-dd", "lacks the year");
  is_bad_pattern<sys_seconds>("%Y-%M-%d", "shows the day and lacks the month");
  is_bad_pattern<sys_seconds>("%F %H:%m", "the month twice");
  is_bad_pattern<sys_seconds>("%F %I:%M", "%I and %p go together");
  is_bad_pattern<sys_seconds>("%m-%d %T.%f%Y", "where its fraction ends");
  is_bad_pattern<local_seconds>("%F %T%z", "only a sys_time has an offset");
  is_bad_pattern<year_month>("%F", "the type has no day");
  is_bad_pattern<hh_mm_ss<seconds>>("%F %T", "the type has no year");
}

BOOST_AUTO_TEST_SUITE_END()
