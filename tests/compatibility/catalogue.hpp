// A value of every type that format version 1 could write and read, under a name that never
// changes.
#pragma once

#include <bitset>
#include <boost/circular_buffer.hpp>
#include <boost/container/flat_map.hpp>
#include <boost/container/small_vector.hpp>
#include <boost/container/string.hpp>
#include <boost/dynamic_bitset.hpp>
#include <boost/multiprecision/cpp_dec_float.hpp>
#include <boost/multiprecision/cpp_int.hpp>
#include <boost/optional.hpp>
#include <boost/serialization/strong_typedef.hpp>
#include <deque>
#include <forward_list>
#include <list>
#include <unordered_map>
#include <unordered_set>

#include "support/everything.hpp"

namespace catalogue {

BOOST_STRONG_TYPEDEF(int, Port)

enum class Level : std::int8_t { low = -1 };

struct Arrays {
  int grid[2][2];
  char code[4];
  char16_t wide[3];
};
BOOST_DESCRIBE_STRUCT(Arrays, (), (grid, code, wide))

struct Labelled : Point {
  std::string label;
};
BOOST_DESCRIBE_STRUCT(Labelled, (Point), (label))

struct Version {
  int number;
  static Version parse(const std::string& text) { return {std::stoi(text.substr(1))}; }
  std::string to_string() const { return 'v' + std::to_string(number); }
};

struct Word {
  explicit Word(std::string spelled) : text(std::move(spelled)) {}
  std::string text;
  bool operator==(const Word&) const = default;
  friend std::ostream& operator<<(std::ostream& out, const Word& word) { return out << word.text; }
};

struct Legacy {
  int cents;
};
inline void tag_invoke(boost::json::value_from_tag /*tag*/, boost::json::value& out,
                       const Legacy& legacy) {
  out = {{"cents", legacy.cents}};
}
inline Legacy tag_invoke(boost::json::value_to_tag<Legacy> /*tag*/, const boost::json::value& in) {
  return {boost::json::value_to<int>(in.at("cents"))};
}

/// Calls `visit(name, mapper, value)` for each.
void visit_all(const auto& visit) {
  using namespace std::chrono;
  namespace precise = boost::multiprecision;
  const auto plain = [&visit](const char* name, const auto& value) {
    visit(name, rebox::Mapper{}, value);
  };
  const sys_time<milliseconds> noon = sys_days{2024y / 2 / 29} + 12h + 250ms;

  plain("bool", std::array{true, false});
  plain("integers", std::tuple<char, std::int8_t, std::uint16_t, int, std::int64_t, std::uint64_t>{
                        'a', -128, 65535, 0, INT64_MIN, UINT64_MAX});
  plain("floats", std::tuple{0.1F, 1e21, -0.0, 5e-324, 100.0, 1.7976931348623157e308, 0.5L});
  plain("string", std::string("a\"\\\n\x01é😀"));
  plain("u8string", std::u8string(u8"é"));
  plain("wstring", std::wstring(L"Zoë😀"));
  plain("u16string", std::u16string(u"Zoë😀"));
  plain("u32string", std::u32string(U"Zoë😀"));
  plain("boost string", boost::container::string("é"));
  plain("path", std::filesystem::path(u8"a b/é"));
  plain("C arrays", Arrays{{{1, 2}, {3, 4}}, "ab", u"é"});
  plain("enums", std::pair{Colour::green, Level::low});
  plain("optionals",
        std::tuple<std::optional<int>, std::optional<int>, boost::optional<int>>{1, {}, 2});
  plain("three states", std::vector<Holder<std::optional<std::optional<int>>>>{
                            {}, {std::make_optional(std::optional<int>())}, {1}});
  plain("pointers", std::tuple{std::make_unique<int>(1), std::make_shared<Point>(Point{1, 2}),
                               std::unique_ptr<int>()});
  plain("nulls", std::pair{std::monostate{}, nullptr});
  plain("lists", std::tuple{std::vector{1, 2}, std::vector{true}, std::deque{3}, std::list{4},
                            std::forward_list{5}});
  plain("boost lists",
        std::pair{boost::container::small_vector<int, 1>{1, 2}, boost::circular_buffer<int>(2, 7)});
  plain("sets", std::tuple{std::set{2, 1}, std::multiset{1, 1}, std::unordered_set{3}});
  plain("maps",
        std::tuple{std::map<int, bool>{{-1, true}}, std::unordered_map<std::string, int>{{"a", 1}},
                   boost::container::flat_map<Colour, int>{{Colour::red, 1}}});
  plain("keys", std::tuple{std::map<Id, int>{{Id{7}, 1}}, std::map<bool, int>{{true, 1}},
                           std::map<double, int>{{0.5, 1}}, std::map<seconds, int>{{1s, 1}}});
  plain("variant", std::vector<Loose>{{}, std::int8_t{1}, "a", Point{1, 2}, std::vector{true}});
  plain("class", Labelled{{1, 2}, "l"});
  plain("value classes", User{Id{7}, Email{"a@b"}, Nick{std::nullopt}, 40});
  plain("strong typedef", Port{80});
  plain("string forms", std::pair{Version{3}, Word{"a b"}});
  plain("bitsets", std::pair{std::bitset<4>(5), boost::dynamic_bitset<>(5, 6)});
  plain("tag_invoke", Legacy{5});
  plain("trees", std::tuple{boost::json::value{{"a", {1, 1.0, nullptr}}}, boost::json::array{"b"},
                            boost::json::object{{"c", true}}});
  plain("raw", rebox::RawJson{R"([1.10, "\u0041"])"});
  plain("times", std::tuple{noon, sys_days{2024y / 2 / 29}, 2024y / 2 / 29});
  plain("durations", std::tuple{90min, -500ms, duration<double>(0.25)});
  plain("bytes", std::vector{std::byte{0}, std::byte{255}});
  plain("multiprecision", std::tuple{precise::cpp_int("-98765432109876543210987654321"),
                                     precise::cpp_dec_float_50("98765432109876543210.1"),
                                     precise::cpp_rational("1/3")});
  visit("epoch seconds", rebox::Mapper{rebox::epoch_seconds()}, noon);
  visit("epoch milliseconds", rebox::Mapper{rebox::epoch_milliseconds()}, noon);
  visit("non-finite", rebox::Mapper{rebox::Options{.non_finite = rebox::NonFinite::string}},
        std::array{HUGE_VAL, -HUGE_VAL, std::nan("")});
  visit("non_default", rebox::Mapper{rebox::Options{.include = rebox::Include::non_default}},
        std::pair{User{Id{7}, Email{"a@b"}}, Extras{"", 0}});
  visit("everything", everything_mapper(), sample_value());
}

}  // namespace catalogue
