#include <boost/container/flat_map.hpp>
#include <boost/container/small_vector.hpp>
#include <boost/optional.hpp>
#include <deque>
#include <list>
#include <span>
#include <unordered_set>

#include "support/checks.hpp"
#include "support/values.hpp"

namespace {

struct Buffers {
  int grid[2][2];
  char code[4];
  std::string names[2];
};
BOOST_DESCRIBE_STRUCT(Buffers, (), (grid, code, names))

struct Legacy {
  int cents;
};
void tag_invoke(boost::json::value_from_tag /*tag*/, boost::json::value& out,
                const Legacy& legacy) {
  out = {{"cents", legacy.cents}};
}
Legacy tag_invoke(boost::json::value_to_tag<Legacy> /*tag*/, const boost::json::value& in) {
  return {boost::json::value_to<int>(in.at("cents"))};
}

}  // namespace

BOOST_AUTO_TEST_CASE(sequences_are_arrays) {
  maps(plain, std::deque<std::string>{"a", "b"}, R"(["a","b"])");
  maps(plain, std::list<Id>{Id{1}, Id{2}}, "[1,2]");
  maps(plain, std::vector<bool>{true, false}, "[true,false]");
  maps(plain, boost::container::small_vector<int, 2>{1, 2, 3}, "[1,2,3]");
  reads<std::vector<std::vector<int>>>(plain, "[ [ ], [1 , 2] ,[]\n]", "[[],[1,2],[]]");
  refuses<std::vector<int>>(plain, "[1,]", {Errc::syntax, "/0", "allow_trailing_commas"});
  refuses<std::vector<int>>(plain, "[1 2]", {Errc::syntax, "/0"});
  refuses<std::vector<int>>(plain, "null", {Errc::type, "", "expected an array, found null"});
}

BOOST_AUTO_TEST_CASE(a_set_loses_no_element) {
  reads<std::set<int>>(plain, "[2,1]", "[1,2]");
  maps(plain, std::multiset<int>{1, 1}, "[1,1]");
  refuses<std::unordered_set<Sku>>(plain, R"(["a","a"])", {Errc::duplicate, "/1"});
}

BOOST_AUTO_TEST_CASE(fixed_arrays_and_tuples_have_their_length) {
  maps(plain, std::array<double, 2>{1.5, 2}, "[1.5,2]");
  maps(plain, std::tuple<int, Email, std::monostate>{1, Email{"a@b"}, {}}, R"([1,"a@b",null])");
  reads<std::array<float, 2>>(plain, "[\n  1.5,\n  2e0\n]", "[1.5,2]");
  refuses<std::array<double, 2>>(plain, "[1,2,3]", {Errc::type, "", "2 elements, found 3"});
  refuses<std::array<float, 2>>(plain, "[1,1e39]", {Errc::range, "/1"});
  refuses<std::array<double, 2>>(Mapper{Options{.max_depth = 0}}, "[1,2]", {Errc::limit});
  refuses<std::array<int, 2>>(plain, "[1]", {Errc::type, "", "2 elements, found 1"});
  refuses<std::array<int, 2>>(plain, "[1,2,3]", {Errc::type, "", "2 elements, found 3"});
  refuses<std::pair<std::string, int>>(plain, R"(["a","b"])", {Errc::type, "/1"});
}

BOOST_AUTO_TEST_CASE(c_arrays_are_arrays_and_char_arrays_are_strings) {
  maps(plain, Buffers{{{1, 2}, {3, 4}}, "ab", {"c", "d"}},
       R"({"grid":[[1,2],[3,4]],"code":"ab","names":["c","d"]})");
  refuses<Buffers>(plain, R"({"code":"abcd"})", {Errc::range, "/code", "at most 3 bytes"});
  cannot_write(plain, Buffers{{}, {'a', 'b', 'c', 'd'}, {}}, {Errc::range, "/code", "no NUL"});
}

BOOST_AUTO_TEST_CASE(maps_and_nullables_of_other_libraries) {
  maps(plain, boost::container::flat_map<int, Sku>{{2, Sku{"b"}}, {1, Sku{"a"}}},
       R"({"1":"a","2":"b"})");
  maps(plain, std::map<bool, double>{{true, 1.5}}, R"({"true":1.5})");
  maps(plain, std::vector<boost::optional<int>>{1, boost::none}, "[1,null]");
  maps(plain, std::make_shared<const Point>(Point{1, 2}), R"({"x":1,"y":2})");
}

BOOST_AUTO_TEST_CASE(views_are_written_and_not_read) {
  const int numbers[] = {1, 2};
  writes(plain, std::span<const int>(numbers), "[1,2]");
  writes(plain, std::string_view("a"), R"("a")");
  writes(plain, "a\n", R"("a\n")");
  writes(plain, std::vector<const char*>{"a", nullptr}, R"(["a",null])");
  ill_defined<std::string_view>(plain, "can be written but not read");
}

BOOST_AUTO_TEST_CASE(paths_and_u8strings_are_strings) {
  maps(plain, std::map<std::filesystem::path, std::u8string>{{u8"a b/é", u8"é"}},
       R"({"a b/é":"é"})");
}

BOOST_AUTO_TEST_CASE(boost_json_conversions_keep_working) {
  maps(plain, Holder<std::vector<Legacy>>{{{5}}}, R"({"v":[{"cents":5}]})");
  refuses<Holder<Legacy>>(plain, R"({"v":{}})", {Errc::rejected, "/v"});
}

BOOST_AUTO_TEST_CASE(raw_json_passes_its_text_through) {
  const auto raw = plain.read<Holder<rebox::RawJson>>(R"({"v": [1.10, "\u0041" ] })");
  same(raw.v.text(), R"([1.10, "\u0041" ])");
  writes(plain, raw, R"({"v":[1.10, "\u0041" ]})");
  refuses<rebox::RawJson>(plain, "[1,,2]", {Errc::syntax, "/1"});
  cannot_write(plain, Holder<rebox::RawJson>{rebox::RawJson{"{"}}, {Errc::syntax, "/v"});
}
