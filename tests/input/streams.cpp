#include "support/checks.hpp"
#include "support/encodings.hpp"
#include "support/trickle.hpp"
#include "support/values.hpp"

namespace {

enum class As { lines, array };

/// The same must come out wherever the input is split.
template <class T>
void streams(const Mapper& mapper, As framing, const std::string& text, std::string_view expected,
             Here here = Here::current()) {
  const auto check = [&](std::size_t first, std::size_t step) {
    Trickle in(text, first, step);
    same(transcript(mapper,
                    framing == As::lines ? mapper.read_lines<T>(in) : mapper.read_array<T>(in)),
         expected, here);
  };
  check(1, 1);
  for (std::size_t first = 1; first <= text.size(); ++first) check(first, text.size());
}

}  // namespace

static_assert(std::ranges::input_range<rebox::Records<Point>>);

BOOST_AUTO_TEST_CASE(records_are_a_range) {
  std::istringstream in("1\n2\n3");
  std::string seen;
  for (std::unique_ptr<int> number : plain.read_lines<std::unique_ptr<int>>(in)) {
    seen += std::to_string(*number);
  }
  same(seen, "123");
}

BOOST_AUTO_TEST_CASE(lines_tolerate_blanks_and_any_line_end) {
  streams<Id>(plain, As::lines,
              "\xEF\xBB\xBF"
              "1\r\n\r\n \t\n 2 \r3\n",
              "1\n2\n3\n");
  streams<Id>(plain, As::lines, "", "");
  streams<Id>(Mapper{Options{.allow_comments = true}}, As::lines, "// a\n1 // b", "1\n");
  streams<Sku>(plain, As::lines, encoded(U"\uFEFF\"😀\"\r\n\"é\"", 2, false), "\"😀\"\n\"é\"\n");
  streams<Sku>(plain, As::array, encoded(U"[\"😀\"]", 4, true), "\"😀\"\n");
}

BOOST_AUTO_TEST_CASE(lines_go_on_after_a_bad_record) {
  streams<Holder<int>>(
      Mapper{Options{.max_record_size = 10}}, As::lines,
      "{\"v\":true}\r\n\r\n{\"v\":\n{\"v\":12345}\n{\"v\":1}",
      "/v (record 1, line 1, column 6): expected an integer, found true\n"
      "/v (record 2, line 3, column 6): expected a value, found the end of the input\n"
      "record 3, line 4, column 1: the size of a record exceeds the limit of 10 "
      "(Options::max_record_size)\n"
      "{\"v\":1}\n");

  std::istringstream in("1\nx\n3\n");
  auto records = plain.read_lines<int>(in);
  BOOST_TEST(records.next().value() == 1);
  BOOST_CHECK_EXCEPTION(records.next(), rebox::Error, [](const rebox::Error& error) {
    return error.record() == 2 && error.line() == 2;
  });
  BOOST_TEST(*records.begin() == 3);
}

BOOST_AUTO_TEST_CASE(an_array_is_cut_at_its_elements) {
  using Any = boost::json::value;
  streams<Any>(plain, As::array, R"( [ 1,-2.5e3 ,"a\"],\\",{"]":[{}]},[[]],null ] )",
               "1\n-2500.0\n\"a\\\"],\\\\\"\n{\"]\":[{}]}\n[[]]\nnull\n");
  streams<Any>(plain, As::array, "[]", "");
  streams<Any>(Mapper{Options{.allow_comments = true, .allow_trailing_commas = true}}, As::array,
               "/*[*/[1//,\n,[/*]**/2,// \"\n],/***/]//", "1\n[2]\n");
}

BOOST_AUTO_TEST_CASE(an_array_goes_on_only_after_an_element_that_is_json) {
  streams<Holder<int>>(plain, As::array,
                       "[{\"v\":1}, {\"v\":\n true}, {\"v\":3},\n{\"v\"}, {\"v\":5}]",
                       "{\"v\":1}\n"
                       "/1/v (record 2, line 2, column 2): expected an integer, found true\n"
                       "{\"v\":3}\n"
                       "/3 (record 4, line 3, column 5): expected ':', found '}'\n");
}

BOOST_AUTO_TEST_CASE(a_damaged_array_is_never_taken_for_whole) {
  const auto fails_with = [](const std::string& text, const std::string& expected,
                             Here here = Here::current()) {
    streams<int>(Mapper{Options{.max_record_size = 4}}, As::array, text, expected + '\n', here);
  };
  fails_with("[1,23", "1\nline 1, column 6: expected ',' or ']', found the end of the input");
  fails_with("[1 2]", "1\nline 1, column 4: expected ',' or ']', found '2'");
  fails_with("[1,,2]", "1\nline 1, column 4: expected a value, found ','");
  fails_with("[1] x",
             "1\nline 1, column 5: expected the end of the input after the array, found 'x'");
  fails_with("", "line 1, column 1: expected an array, found the end of the input");
  fails_with("{}",
             "line 1, column 1: expected an array, found an object; read_lines reads one "
             "object on each line");
  fails_with("[1,]",
             "1\nline 1, column 4: a trailing comma, which JSON does not have; set "
             "Options::allow_trailing_commas to read it");
  fails_with("[1234,12345,1]",
             "1234\n/1 (record 2, line 1, column 7): the size of a record exceeds "
             "the limit of 4 (Options::max_record_size)");
}

BOOST_AUTO_TEST_CASE(a_record_is_given_before_the_next_has_arrived) {
  Trickle lines("10\n20\n", 1, 1);
  BOOST_TEST(plain.read_lines<int>(lines).next().value() == 10);
  BOOST_TEST(lines.given == 3U);
  Trickle array("[[1],[2]]", 1, 1);
  BOOST_TEST(plain.read_array<std::vector<int>>(array).next().value().size() == 1U);
  BOOST_TEST(array.given == 4U);
}

BOOST_AUTO_TEST_CASE(a_broken_stream_ends_the_records) {
  Trickle in("1\n2", 1, 1);
  in.breaks_at_end = true;
  same(transcript(plain, plain.read_lines<int>(in)),
       "1\ncannot read the stream: the line is down\n");
}

BOOST_AUTO_TEST_CASE(records_are_written_as_lines_or_as_an_array) {
  std::ostringstream out;
  plain.write_lines(std::vector{rebox::RawJson{"[1,\n2]"}, rebox::RawJson{"3"}}, out);
  plain.write_array(std::vector<int>(), out);
  std::istringstream in("1\n2");
  plain.write_array(plain.read_lines<int>(in), out);
  same(out.str(), "[1, 2]\n3\n[][1,2]");

  out.str("");
  rebox::RecordWriter writer = plain.array_writer(out);
  fails([&] { writer.write(Holder<double>{NAN}); }, {Errc::range, "/0/v"});
  writer.write(1);
  writer.finish();
  fails([&] { writer.write(2); }, {Errc::io});
  same(out.str(), "[1]");
}

BOOST_AUTO_TEST_CASE(read_lines_names_read_array_if_the_input_is_one_array) {
  const auto hinted = [](const std::string& text, auto record, const Options& options = {}) {
    std::istringstream in(text);
    const Mapper mapper{options};
    const std::string all = transcript(mapper, mapper.read_lines<decltype(record)>(in));
    std::size_t count = 0;
    for (std::size_t at = 0; (at = all.find("read_array", at)) != std::string::npos; ++at) ++count;
    return count;
  };
  BOOST_TEST(hinted(R"( [{"x":1,"y":2}])", Point{}) == 1U);
  BOOST_TEST(hinted("[\n{\"x\":1,\"y\":2},\n{\"x\":1,\"y\":2}\n]", Point{}) == 3U);
  BOOST_TEST(hinted("[1,2,3,4,5]", 0, {.max_record_size = 4}) == 1U);
  BOOST_TEST(hinted("[1,\"a\"]\n[2\n", std::vector<int>{}) == 0U);
  BOOST_TEST(hinted("1\n[2]\n", 0) == 0U);
  streams<int>(Mapper{Options{.max_record_size = 2}}, As::lines, "     [1]",
               "record 1, line 1, column 1: the size of a record exceeds the limit of 2 "
               "(Options::max_record_size)\n");
}
