// The inputs on which a fast path must stop, or could go wrong.
#include <cfenv>
#include <rebox/reflect.hpp>

#include "support/checks.hpp"
#include "support/values.hpp"

namespace fast_path_tests {

/// An array with `middle` among so many ones that it lies inside a run of numbers.
std::string among_ones(std::string_view middle, std::string_view gap = ",") {
  const std::string ones = repeated('1' + std::string(gap), 70);
  return '[' + ones + std::string(middle) + std::string(gap) + ones + "1]";
}

template <class T>
void reads_in_a_run(std::string_view text, T expected, Here here = Here::current()) {
  std::vector<T> all(142, T{1});
  all[70] = expected;
  for (const std::string_view gap : {",", ", ", ",\n    "})
    reads_as(plain, among_ones(text, gap), all, here);
  reads_as(plain, text, expected, here);
}

BOOST_AUTO_TEST_CASE(an_integer_has_its_value_at_every_length) {
  std::int64_t nines = 0;
  for (std::string text = "9"; text.size() < 19; text += '9') {
    nines = 10 * nines + 9;
    reads_in_a_run<std::int64_t>(text, nines);
    reads_in_a_run<std::int64_t>('-' + text, -nines);
    const std::string power = '1' + std::string(text.size(), '0');
    writes(plain, nines + 1, power);
    writes(plain, std::vector{nines, -nines - 1}, '[' + text + ",-" + power + ']');
  }
  reads_in_a_run<std::int64_t>("-9223372036854775808", INT64_MIN);
  reads_in_a_run<std::int64_t>("2.0e1", 20);
  reads_in_a_run<std::int64_t>(" -0 ", 0);
  writes(plain, std::vector<std::int8_t>{-128, 0, 127}, "[-128,0,127]");
  maps(plain, std::vector{UINT64_MAX, UINT64_MAX}, "[18446744073709551615,18446744073709551615]");
}

BOOST_AUTO_TEST_CASE(a_bad_number_in_a_run_has_its_place) {
  refuses<std::vector<std::uint8_t>>(plain, among_ones("256"), {Errc::range, "/70"});
  refuses<std::vector<unsigned>>(plain, among_ones("-1", ", "), {Errc::range, "/70"});
  refuses<std::vector<int>>(plain, among_ones("2147483648"), {Errc::range, "/70"});
  refuses<std::vector<Quantity>>(plain, among_ones("0"), {Errc::rejected, "/70"});
  for (const char* bad :
       {"01", "-", "-01", "1.", ".5", "1.e1", "1e", "1-", "1 2", "1.2.3", "", "+1"}) {
    for (const char* gap : {",", ", "}) {
      const std::string json = among_ones(bad, gap);
      BOOST_TEST(!plain.try_read<std::vector<int>>(json).has_value(), bad);
      BOOST_TEST((plain.try_read<std::vector<double>>(json).error().code() == Errc::syntax), bad);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_decimal_is_rounded_once) {
  reads_in_a_run("0.3", 0.3);
  reads_in_a_run("-0.0", -0.0);
  reads_in_a_run("9999999999999.9", 9999999999999.9);
  reads_in_a_run("-65.613616999999977", -65.613616999999977);
  reads_in_a_run("1.7e308", 1.7e308);
  reads_in_a_run("12.5E-003", 0.0125);
  // Just above, at and just below the middle of two values.
  reads_in_a_run("1.000000000000000112", 1.0000000000000002);
  reads_in_a_run("1.000000000000000111", 1.0);
  in_json([] {
    reads_in_a_run("16777217", 16777216.0F);
    reads_in_a_run("16777217.000001", 16777218.0F);
    reads_in_a_run("1.000000059604644776", 1.0000001F);
    reads_in_a_run("1.000000059604644775", 1.0F);
  });
}

// Some standard libraries round a short decimal as the mode says, so that is held to the general
// path.
BOOST_AUTO_TEST_CASE(the_rounding_mode_does_not_reach_a_fast_path) {
  const std::string json = among_ones("0.3,0.29999999999999999");
  BOOST_REQUIRE(std::fesetround(FE_UPWARD) == 0);
  const auto values = plain.try_read<std::vector<double>>(json);
  const auto slowly = Mapper{Options{.max_number_length = 99}}.try_read<std::vector<double>>(json);
  std::fesetround(FE_TONEAREST);
  BOOST_TEST((*values == *slowly));
  same(plain.write((*values)[71]), "0.3");
}

BOOST_AUTO_TEST_CASE(a_float_is_written_in_its_shortest_and_nearest_digits) {
  same(plain.write(std::vector{0.1, 5e-5, 1.25e-10, 2.9e-11, 1e21, 9007199254740991.0, 0x1p-20,
                               1125899906842624.25, 1125899906842624.75, 0.1 + 0.2}),
       "[0.1,0.00005,1.25e-10,2.9e-11,1e21,9007199254740991,9.5367431640625e-7,"
       "1125899906842624.2,1125899906842624.8,0.30000000000000004]");
  same(plain.write(std::vector{0.1F, 16777215.0F, 3e-19F, 1.0000001F}),
       "[0.1,16777215,3e-19,1.0000001]");
}

BOOST_AUTO_TEST_CASE(long_text_keeps_every_escape) {
  for (const std::size_t plain_size : {0U, 1U, 61U, 130U}) {
    const std::string letters(plain_size, 'x');
    maps(plain, repeated(letters + "\"\x01é\n", 400),
         '"' + repeated(letters + R"(\"\u0001é\n)", 400) + '"');
  }
  const std::string start = '"' + repeated(R"(a\n)", 100);
  reads_as(plain, start + repeated(R"(\ud83d\ude00)", 90) + '"',
           repeated("a\n", 100) + repeated("😀", 90));
  refuses<std::string>(plain, start + "\xFF" + start.substr(1) + '"', {Errc::syntax});
  refuses<std::string>(plain, start + "\\x" + start.substr(1) + '"', {Errc::syntax});
  cannot_write(plain, repeated("a\n", 100) + "\xFF" + repeated("a\n", 100), {Errc::range});
}

// NOLINTBEGIN(bugprone-macro-parentheses)
#define TEN_STRINGS(x) std::string x##0, x##1, x##2, x##3, x##4, x##5, x##6, x##7, x##8, x##9;
// NOLINTEND(bugprone-macro-parentheses)
struct Seventy {
  TEN_STRINGS(a)
  TEN_STRINGS(b) TEN_STRINGS(c) TEN_STRINGS(d) TEN_STRINGS(e) TEN_STRINGS(f) TEN_STRINGS(g)
};
#undef TEN_STRINGS
REBOX_REFLECT(Seventy)

BOOST_AUTO_TEST_CASE(members_past_the_sixty_fourth_are_checked_like_any) {
  std::string most = "{";
  for (int i = 0; i < 69; ++i) {
    most += std::string{'"', static_cast<char>('a' + i / 10), static_cast<char>('0' + i % 10)} +
            R"(":"a text that needs the heap",)";
  }
  Seventy used;
  const auto refused = [&](const std::string& json, const Refusal& refusal) {
    refuses<Seventy>(plain, json, refusal);
    fails([&] { plain.read_into(used, json); }, refusal);
  };
  refused(most + R"("g9":[]})", {Errc::type, "/g9"});
  refused(most + R"("g8":""})", {Errc::duplicate, "/g8"});
  refused(most.substr(0, most.size() - 1) + '}', {Errc::missing, "/g9"});
  BOOST_TEST(decode<Seventy>(plain, most + R"("g9":"last"})").g9 == "last");
  plain.read_into(used, most + R"( "g9":"last"})");
  BOOST_TEST((used.g8 == "a text that needs the heap" && used.g9 == "last"));
}

}  // namespace fast_path_tests
