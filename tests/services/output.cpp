// The options that shape what is written.
#include <boost/json/parse.hpp>
#include <boost/json/serialize.hpp>

#include "support/checks.hpp"

namespace {

struct Entry {
  int z;
  std::unordered_map<std::string, int> m;
  rebox::RawJson raw;
  boost::json::value tree;
  std::vector<std::map<int, float>> a;
};
BOOST_DESCRIBE_STRUCT(Entry, (), (z, m, raw, tree, a))

Entry entry() {
  return {1,
          {{"é", 1}, {"b", 2}, {"B", 3}, {"", 4}},
          rebox::RawJson{R"({"y":1.50,"x":[-0,1e400],"y":18446744073709551616})"},
          boost::json::parse(R"({"q":1.0,"p":{}})"),
          {{{9, 0.1F}, {10, 2}}}};
}

}  // namespace

BOOST_AUTO_TEST_SUITE(output)

BOOST_AUTO_TEST_CASE(sort_keys_orders_every_object_and_changes_no_value) {
  const Mapper sorted{Options{.sort_keys = true}};
  const std::string expected =
      R"({"a":[{"10":2,"9":0.1}],"m":{"":4,"B":3,"b":2,"é":1},)"
      R"("raw":{"x":[-0,1e400],"y":1.50,"y":18446744073709551616},"tree":{"p":{},"q":1.0},"z":1})";
  same(sorted.write(entry()), expected);
  same(sorted.with(idle_filter()).write(std::map<int, int>{{9, 0}, {10, 0}}), R"({"10":0,"9":0})");
  std::string appended = "> ";
  sorted.write(entry(), appended);
  same(appended, "> " + expected);

  const boost::json::value tree = boost::json::parse(R"([{"b":1,"a":{"d":1,"c":2}}])");
  same(serialize(sorted.to_tree(tree)), R"([{"a":{"c":2,"d":1},"b":1}])");
  writes(sorted, tree, R"([{"a":{"c":2,"d":1},"b":1}])");
  same(sorted.write_pretty(tree.at(0).at("a")), "{\n  \"c\": 2,\n  \"d\": 1\n}");
  cannot_write(sorted, std::map<std::string, std::vector<double>>{{"k", {0, NAN}}},
               {Errc::range, "/k/1"});
}

BOOST_AUTO_TEST_CASE(ascii_only_and_html_safe_escape_keys_strings_and_raw_text) {
  const std::map<std::string, rebox::RawJson> page{
      {"é€", rebox::RawJson{"\"</script>&\u2028\u2029\U0001F600\\\\\""}}};
  same(Mapper{Options{.ascii_only = true}}.write(page),
       R"({"\u00e9\u20ac":"</script>&\u2028\u2029\ud83d\ude00\\"})");
  same(Mapper{Options{.html_safe = true}}.write(page),
       R"({"é€":"\u003c/script\u003e\u0026\u2028\u2029😀\\"})");
  const Mapper both{Options{.ascii_only = true, .html_safe = true}};
  same(both.write_pretty(std::vector<std::string>{"<ß"}), "[\n  \"\\u003c\\u00df\"\n]");
  std::ostringstream lines;
  both.write_lines(std::vector<std::string>{"<", "ß"}, lines);
  same(lines.str(), "\"\\u003c\"\n\"\\u00df\"\n");
  fails([&] { static_cast<void>(both.write(std::string("\xE2"))); }, {Errc::range, "", "UTF-8"});
}

BOOST_AUTO_TEST_CASE(indent_is_the_width_of_a_level) {
  const std::tuple value{std::vector{1.5}, rebox::RawJson{R"({"a":[1,{}]})"},
                         std::chrono::seconds{1}};
  const auto pretty = [&](std::size_t indent) {
    return Mapper{Options{.indent = indent}}.write_pretty(value);
  };
  same(pretty(0), "[\n[\n1.5\n],\n{\n\"a\": [\n1,\n{}\n]\n},\n\"PT1S\"\n]");
  same(pretty(1), "[\n [\n  1.5\n ],\n {\n  \"a\": [\n   1,\n   {}\n  ]\n },\n \"PT1S\"\n]");
  BOOST_TEST(pretty(255).find('\n' + std::string(765, ' ') + "1,\n") != std::string::npos);
  fails([&] { pretty(256); }, {Errc::definition, "", "from 0 to 255"});
}

BOOST_AUTO_TEST_SUITE_END()
