#include <bit>
#include <cfloat>
#include <cmath>

#include "support/checks.hpp"
#include "support/values.hpp"

namespace {

enum class Flags : std::uint8_t { none };

template <class T>
void check_range(const std::string& below, const std::string& above) {
  using Limits = std::numeric_limits<T>;
  for (const T value : {Limits::min(), T{0}, T{9}, T{10}, Limits::max()}) {
    maps(plain, value, std::to_string(value));
    BOOST_TEST(plain.read<T>(std::to_string(value)) == value);
  }
  refuses<T>(plain, below, {Errc::range});
  refuses<T>(plain, above, {Errc::range, "", "found " + above});
}

}  // namespace

BOOST_AUTO_TEST_CASE(each_integer_type_takes_its_whole_range_and_no_more) {
  check_range<std::int8_t>("-129", "128");
  check_range<std::uint8_t>("-1", "256");
  check_range<std::int16_t>("-32769", "32768");
  check_range<std::uint16_t>("-1", "65536");
  check_range<std::int32_t>("-2147483649", "2147483648");
  check_range<std::uint32_t>("-1", "4294967296");
  check_range<std::int64_t>("-9223372036854775809", "9223372036854775808");
  check_range<std::uint64_t>("-1", "18446744073709551616");
}

BOOST_AUTO_TEST_CASE(integers_of_every_length_map) {
  for (std::uint64_t power = 1; power <= 1'000'000'000'000'000'000; power *= 10) {
    for (const std::uint64_t value : {power - 1, power, power + 1, 7 * power + 3}) {
      maps(plain, value, std::to_string(value));
      maps(plain, -static_cast<std::int64_t>(value),
           std::to_string(-static_cast<long long>(value)));
    }
  }
}

BOOST_AUTO_TEST_CASE(any_number_reads_into_a_type_that_holds_it) {
  BOOST_TEST(plain.read<double>("1") == 1.0);
  reads<int>(plain, "1.0", "1");
  reads<int>(plain, "1e3", "1000");
  reads<int>(plain, "1200E-2", "12");
  reads<unsigned>(plain, "-0", "0");
  reads<std::int64_t>(plain, "9007199254740993.0", "9007199254740993");
  reads<std::uint64_t>(plain, "1.8446744073709551615e19", "18446744073709551615");
  refuses<int>(plain, "2.5", {Errc::type, "", "expected an integer, found the number 2.5"});
  refuses<std::int64_t>(plain, "1.0000000000000000000001", {Errc::type});
  refuses<int>(plain, "1e999999999999999999999", {Errc::range});
  refuses<float>(plain, "1e39", {Errc::range, "", "too large for a float"});
  refuses<double>(plain, "-1e309", {Errc::range});
  reads<double>(plain, "1e-400", "0");
}

BOOST_AUTO_TEST_CASE(what_is_not_a_json_number_is_a_syntax_error) {
  for (const char* const json : {"01", "-01", "1.", ".5", "-", "+1", "1e", "1e+", "1.e3", "0x10",
                                 "-.5", "00.5", "1.5.2", "1_000", "--1"}) {
    refuses<double>(plain, json, {Errc::syntax});
  }
  refuses<int>(plain, "007", {Errc::syntax, "", "no leading zeros"});
}

BOOST_AUTO_TEST_CASE(floats_are_written_in_their_shortest_form) {
  const std::pair<double, const char*> cases[] = {{0.0, "0"},
                                                  {-0.0, "-0.0"},
                                                  {0.1, "0.1"},
                                                  {-1.5, "-1.5"},
                                                  {100, "100"},
                                                  {1200.5, "1200.5"},
                                                  {0.1 + 0.2, "0.30000000000000004"},
                                                  {0.00001, "0.00001"},
                                                  {0.000001234, "1.234e-6"},
                                                  {1e15, "1000000000000000"},
                                                  {9007199254740992.0, "9007199254740992"},
                                                  {1e16, "1e16"},
                                                  {1e23, "1e23"},
                                                  {123456789.12345679, "123456789.12345679"},
                                                  {DBL_MAX, "1.7976931348623157e308"},
                                                  {DBL_MIN, "2.2250738585072014e-308"},
                                                  {DBL_TRUE_MIN, "5e-324"}};
  for (const auto& [value, json] : cases) {
    maps(plain, value, json);
    BOOST_TEST(std::bit_cast<std::uint64_t>(plain.read<double>(json)) ==
               std::bit_cast<std::uint64_t>(value));
  }
  maps(plain, 0.1F, "0.1");
  maps(plain, 16777216.0F, "16777216");
  maps(plain, FLT_MAX, "3.4028235e38");
  maps(plain, 0.1L, "0.1");
}

BOOST_AUTO_TEST_CASE(floats_in_a_run_are_written_as_they_are_alone) {
  std::vector<std::array<float, 3>> rows;
  std::vector<double> run;
  std::string rows_json;
  std::string run_json;
  for (int i = -90; i < 90; ++i) {
    run_json += ',' + plain.write(run.emplace_back(i % 7 * std::pow(1.7, i)));
    rows.push_back({static_cast<float>(run.back()), -0.0F, FLT_TRUE_MIN});
    rows_json += ',' + plain.write(rows.back());
  }
  maps(plain, run, '[' + run_json.substr(1) + ']');
  maps(plain, rows, '[' + rows_json.substr(1) + ']');
  rows[40][2] = NAN;
  cannot_write(plain, rows, {Errc::range, "/40/2"});
  cannot_write(Mapper{Options{.max_depth = 1}}, rows, {Errc::limit, "/0"});
}

BOOST_AUTO_TEST_CASE(floats_are_rounded_once_and_correctly) {
  reads<double>(plain, "9007199254740993", "9007199254740992");
  reads<double>(plain, "9007199254740993.0000000000000000001", "9007199254740994");
  reads<double>(plain, "2.2250738585072011e-308", "2.225073858507201e-308");
  reads<double>(plain, "0.000000000000000000000000000001", "1e-30");
  // Through a double, this would round to 1.
  reads<float>(plain, "1.00000005960464477539062500000001", "1.0000001");
}

BOOST_AUTO_TEST_CASE(nan_and_infinity_need_an_option) {
  const std::vector<double> odd{NAN, INFINITY, -INFINITY};
  cannot_write(plain, odd, {Errc::range, "/0", "Options::non_finite"});
  writes(Mapper{Options{.non_finite = rebox::NonFinite::null}}, odd, "[null,null,null]");
  maps(Mapper{Options{.non_finite = rebox::NonFinite::string}}, odd,
       R"(["NaN","Infinity","-Infinity"])");
  refuses<double>(plain, R"("NaN")", {Errc::type, "", "Options::non_finite"});
}

BOOST_AUTO_TEST_CASE(a_bool_is_only_true_or_false) {
  maps(plain, true, "true");
  maps(plain, false, "false");
  refuses<bool>(plain, "1", {Errc::type, "", "expected true or false, found the number 1"});
  refuses<bool>(plain, "truth", {Errc::syntax});
  refuses<bool>(plain, "null", {Errc::type});
}

BOOST_AUTO_TEST_CASE(an_enum_is_its_exact_name) {
  maps(plain, Colour::green, R"("green")");
  BOOST_TEST((plain.read<Colour>(R"("bl\u0075e")") == Colour::blue));
  refuses<Colour>(plain, R"("pink")", {Errc::type, "", R"(one of "red", "green" or "blue")"});
  refuses<Colour>(plain, R"("Red")", {Errc::type, "", "Options::case_insensitive_enums"});
  refuses<Colour>(plain, "1", {Errc::type});
  cannot_write(plain, static_cast<Colour>(7), {Errc::range, "", "the value 7 of Colour"});
  reads<Colour>(Mapper{Options{.case_insensitive_enums = true}}, R"("RED")", R"("red")");
}

BOOST_AUTO_TEST_CASE(an_enum_with_no_description_is_its_integer) {
  maps(plain, Flags{200}, "200");
  refuses<Flags>(plain, "256", {Errc::range});
}

BOOST_AUTO_TEST_CASE(strings_are_escaped_and_unescaped) {
  maps(plain, std::string("a\"b\\c\n\t\b\f\r\x01\x7F/é😀"),
       "\"a\\\"b\\\\c\\n\\t\\b\\f\\r\\u0001\x7F/é😀\"");
  maps(plain, std::string("a\0b", 3), R"("a\u0000b")");
  same(plain.read<std::string>(R"("\u00e9\/\uD83D\ude00")"), "é/😀");
}

BOOST_AUTO_TEST_CASE(a_special_character_is_found_at_every_offset) {
  for (std::size_t before = 0; before < 70; ++before) {
    for (const std::size_t after : {0U, 1U, 14U, 40U}) {
      const std::string head(before, 'a');
      const std::string tail(after, 'z');
      maps(plain, head + tail, '"' + head + tail + '"');
      maps(plain, head + '"' + tail, '"' + head + "\\\"" + tail + '"');
      maps(plain, head + "€" + tail, '"' + head + "€" + tail + '"');
      cannot_write(plain, head + "\xE2\x82" + tail, {Errc::range, "", "not valid UTF-8"});
      refuses<std::string>(plain, '"' + head + "\xE2\x82" + tail + '"',
                           {Errc::syntax, "", "UTF-8"});
      refuses<std::string>(plain, '"' + head + '\t' + tail + '"', {Errc::syntax, "", "control"});
    }
  }
}

BOOST_AUTO_TEST_CASE(text_that_is_not_unicode_is_refused_both_ways) {
  for (const std::string bad : {"\x80", "\xC0\xAF", "\xED\xA0\x80", "\xF4\x90\x80\x80", "\xFF"}) {
    refuses<std::string>(plain, '"' + bad + '"', {Errc::syntax});
    cannot_write(plain, Holder<std::string>{bad}, {Errc::range, "/v"});
    cannot_write(plain, std::map<std::string, int>{{bad, 1}}, {Errc::range});
  }
  refuses<std::string>(plain, R"("\ud800")", {Errc::syntax, "", "half of a surrogate pair"});
  refuses<std::string>(plain, R"("\udc00\ud800")", {Errc::syntax});
  refuses<std::string>(plain, R"("C:\temp\x")", {Errc::syntax, "", "invalid escape \\x"});
}
