#include <boost/json.hpp>

#include "support/checks.hpp"
#include "support/values.hpp"

namespace {

struct Line {
  Sku sku;
  Quantity quantity;
};
BOOST_DESCRIBE_STRUCT(Line, (), (sku, quantity))

struct Order {
  std::vector<Line> lines;
};
BOOST_DESCRIBE_STRUCT(Order, (), (lines))

}  // namespace

BOOST_AUTO_TEST_CASE(an_error_says_where_what_was_expected_and_what_was_found) {
  const auto result = plain.try_read<Order>(
      "{\"lines\": [\n  {\"sku\": \"a\", \"quantity\": 1},\r\n  {\"sku\": \"é\", \"quantity\": "
      "\"x\"}]}");
  BOOST_REQUIRE(!result);
  same(
      result.error().what(),
      R"(/lines/1/quantity (line 3, column 28): expected an integer for Quantity, found the string "x")");
  BOOST_TEST((result.error().code() == Errc::type && !result.error().cause()));
  BOOST_TEST((result.error().line() == 3 && result.error().column() == 28));
  BOOST_CHECK_THROW(static_cast<void>(*result), rebox::Error);
}

BOOST_AUTO_TEST_CASE(a_path_is_a_json_pointer) {
  refuses<std::map<std::string, std::vector<int>>>(plain, R"({"a/b~\u0063":[1,true]})",
                                                   {Errc::type, "/a~1b~0c/1"});
  cannot_write(plain, std::map<std::string, std::vector<double>>{{"a/b", {1, NAN}}},
               {Errc::range, "/a~1b/1"});
}

BOOST_AUTO_TEST_CASE(an_exception_from_user_code_is_the_cause) {
  const auto result = plain.try_read<Line>(R"({"sku":"a","quantity":0})");
  same(result.error().what(), "/quantity (line 1, column 23): a quantity is positive");
  BOOST_CHECK_THROW(std::rethrow_exception(result.error().cause()), std::invalid_argument);
}

BOOST_AUTO_TEST_CASE(try_read_gives_the_value) {
  const auto result = plain.try_read<Point>(R"({"x":1,"y":2})");
  BOOST_REQUIRE(result.has_value());
  BOOST_TEST((result->x == 1 && (*result).y == 2));
}

BOOST_AUTO_TEST_CASE(write_appends_to_a_string_or_a_stream) {
  std::string text = "a";
  plain.write(Point{1, 2}, text);
  same(text, R"(a{"x":1,"y":2})");
  std::stringstream stream;
  plain.write(Point{1, 2}, stream);
  same(stream.str(), R"({"x":1,"y":2})");
  BOOST_TEST((plain.read<Point>(stream) == Point{1, 2}));
}

BOOST_AUTO_TEST_CASE(output_is_whole_however_the_buffer_grows) {
  for (const std::size_t count : {1U, 30U, 700U, 20000U}) {
    const std::vector<Line> lines(count, Line{Sku{"a\"b"}, Quantity{12}});
    std::string expected = '[' + repeated(R"({"sku":"a\"b","quantity":12},)", count);
    expected.back() = ']';
    std::string text = "x";
    plain.write(lines, text);
    BOOST_TEST((text == 'x' + expected && plain.write(lines) == expected));
    BOOST_TEST(plain.read<std::vector<Line>>(expected).size() == count);
  }
}

BOOST_AUTO_TEST_CASE(write_pretty_indents_by_two) {
  same(plain.write_pretty(boost::json::parse(R"({"a":[1,{"b":"{,:"}],"c":[],"d":{}})")), R"({
  "a": [
    1,
    {
      "b": "{,:"
    }
  ],
  "c": [],
  "d": {}
})");
}

BOOST_AUTO_TEST_CASE(trees_go_both_ways) {
  const boost::json::value tree = boost::json::parse(R"({"lines":[{"sku":"a","quantity":2}]})");
  BOOST_TEST(plain.to_tree(Order{{{Sku{"a"}, Quantity{2}}}}) == tree);
  BOOST_TEST(plain.from_tree<Order>(tree).lines.at(0).quantity.value() == 2);
  BOOST_TEST(plain.to_tree(1.0).is_double());
  BOOST_TEST(plain.to_tree(UINT64_MAX).as_uint64() == UINT64_MAX);
  fails([] { plain.from_tree<Order>(boost::json::parse(R"({"lines":[{"sku":1}]})")); },
        {Errc::type, "/lines/0/sku"});
}

BOOST_AUTO_TEST_CASE(a_tree_is_a_member_like_any_other) {
  maps(plain,
       Holder<boost::json::value>{
           boost::json::object{{"a", {nullptr, true, -1, UINT64_MAX, 1.0, 0.1, "é"}}}},
       R"({"v":{"a":[null,true,-1,18446744073709551615,1.0,0.1,"é"]}})");
  reads<Holder<boost::json::value>>(plain, "{}", R"({"v":null})");
  refuses<boost::json::object>(plain, "[]", {Errc::type, "", "expected an object"});
}

BOOST_AUTO_TEST_CASE(a_codec_may_use_another_mapper) {
  const Mapper nested = with_type<Point>([](auto& t) {
    t.convert([](const Point& point) { return plain.write(point); },
              [](const std::string& json) { return plain.read<Point>(json); });
  });
  maps(nested, std::vector<Point>{{1, 2}}, R"(["{\"x\":1,\"y\":2}"])");
  refuses<std::vector<Point>>(nested, R"(["{}"])", {Errc::rejected, "/0", "missing"});
}
