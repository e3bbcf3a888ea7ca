#include <any>
#include <atomic>

#include "reflection/samples.hpp"
#include "support/checks.hpp"
#include "support/layouts.hpp"

namespace {

REBOX_REFLECT_NAMESPACE

struct Contact {
  int id;
  Email email;
  std::optional<Email> backup;
  std::vector<Email> others;
  bool operator==(const Contact&) const = default;
};
struct OnlyEmail {
  Email email;
};
struct OnlyOptional {
  std::optional<Email> email;
};

struct Fixed {
  const int id;
  std::unique_ptr<int> count;
  const std::string name;
  mutable int hits;
};

struct Point {
  int x;
  int y;
  bool operator==(const Point&) const = default;
};
struct Shape {
  Point centre;
  std::array<Point, 2> ends;
  std::array<int, 3> colour;
  std::variant<int, std::string> label;
  boost::json::value extra;
  bool operator==(const Shape&) const = default;
};
struct OnlyPoint {
  Point point;
};
struct OnlyTree {
  boost::json::value tree;
};

// The bodies of these constructors compile for a string, and for no stand-in.
struct Forwards {
  template <class Text>
  constexpr Forwards(Text&& text)  // NOLINT(bugprone-forwarding-reference-overload)
    requires(!std::same_as<std::remove_cvref_t<Text>, Forwards>)
      : size(text.size()) {}
  std::size_t size;
};
struct Copies {
  template <class Text>
  constexpr Copies(Text text) : size(text.size()) {}
  std::size_t size;
};
struct Borrows {
  template <class Text>
  constexpr Borrows(const Text& text) : size(text.size()) {}
  std::size_t size;
};
struct Greedy {
  Forwards forwards;
  Copies copies;
  Borrows borrows;
  std::any anything;
};

template <class T>
void map_as_size(Module& module) {
  module.type<T>().convert([](const T& value) { return value.size; },
                           [](std::size_t size) { return T(std::string(size, ' ')); });
}

struct Metres {
  explicit Metres() = default;
  explicit Metres(int value) : count(value) {}
  int count = 0;
};
REBOX_VALUE_CLASS(Metres, &Metres::count)
struct Pool {
  int lanes;
  Metres length;
  int depth;
};

struct Counter {
  std::atomic<int> hits;
  int limit;
};

struct Node {
  int value;
  std::vector<Node> children;
  std::unique_ptr<Node> next;
};
struct Branches {
  std::vector<Branches> branches;
};

// NOLINTBEGIN(readability-identifier-naming)
struct Foreign {
  int größe;
  int 名前;
  int object;
  int _9;
};
// NOLINTEND(readability-identifier-naming)

struct WithMore {
  static constexpr int version = 3;
  using Id = int;
  Id id;
  int : 5;
  int twice() const { return 2 * id; }
  int last;
};

struct Tight {
  int id;
  [[no_unique_address]] Nothing nothing;
  [[no_unique_address]] Padded padded;
  std::uint8_t after;
};
#pragma pack(push, 1)
struct Dense {
  std::uint8_t kind;
  std::uint32_t count = 3;
  double ratio;
};
#pragma pack(pop)
struct Spaced {
  char first;
  alignas(64) int second;
  Aligned third;
};

struct Pet {
  std::string name;
  int legs = 4;
  int age = 0;
  std::optional<int> chip = 9;
};
struct Query {
  int limit = 20;
  Email email;
  int page = 1;
};

}  // namespace

BOOST_AUTO_TEST_CASE(members_may_be_validating_value_classes) {
  maps(plain, Contact{1, Email("a@b"), Email("c@d"), {Email("e@f")}},
       R"({"id":1,"email":"a@b","backup":"c@d","others":["e@f"]})");
  reads_as(plain, R"({"others":[],"email":"a@b","id":2})", Contact{2, Email("a@b"), {}, {}});
  refuses<Contact>(plain, R"({"id":1,"email":"a@b","backup":"x","others":[]})",
                   {Errc::rejected, "/backup", "an address has an @"});
  refuses<Contact>(plain, R"({"id":1,"others":[]})", {Errc::missing, "/email"});
}

BOOST_AUTO_TEST_CASE(a_single_member_is_not_taken_for_its_owner) {
  writes(plain, OnlyEmail{Email("a@b")}, R"({"email":"a@b"})");
  BOOST_TEST(decode<OnlyEmail>(plain, R"({"email":"c@d"})").email.value() == "c@d");
  reads<OnlyOptional>(plain, "{}", R"({"email":null})");
  writes(plain, OnlyPoint{{1, 2}}, R"({"point":{"x":1,"y":2}})");
  writes(plain, OnlyTree{true}, R"({"tree":true})");
}

BOOST_AUTO_TEST_CASE(members_may_be_const_mutable_or_move_only) {
  const auto fixed = decode<Fixed>(plain, R"({"hits":4,"name":"n","count":2,"id":1})");
  BOOST_TEST(fixed.id == 1);
  BOOST_TEST(*fixed.count == 2);
  BOOST_TEST(fixed.name == "n");
  writes(plain, fixed, R"({"id":1,"count":2,"name":"n","hits":4})");
}

BOOST_AUTO_TEST_CASE(a_member_may_be_immovable) {
  writes(plain, Counter{{5}, 6}, R"({"hits":5,"limit":6})");
  BOOST_TEST(decode<std::unique_ptr<Counter>>(plain, R"({"hits":7,"limit":8})")->hits == 7);
}

BOOST_AUTO_TEST_CASE(a_member_that_has_parts_counts_once) {
  maps(plain, Shape{{1, 2}, {{{3, 4}, {5, 6}}}, {7, 8, 9}, "s", boost::json::array{true}},
       R"({"centre":{"x":1,"y":2},"ends":[{"x":3,"y":4},{"x":5,"y":6}],"colour":[7,8,9],)"
       R"("label":"s","extra":[true]})");
}

BOOST_AUTO_TEST_CASE(members_may_have_constructors_that_take_anything) {
  const Mapper mapper = with_module([](Module& module) {
    map_as_size<Forwards>(module);
    map_as_size<Copies>(module);
    map_as_size<Borrows>(module);
    module.type<Greedy>().property(&Greedy::anything).ignore();
  });
  const auto greedy = decode<Greedy>(mapper, R"({"borrows":3,"copies":2,"forwards":1})");
  BOOST_TEST(greedy.copies.size == 2U);
  writes(mapper, greedy, R"({"forwards":1,"copies":2,"borrows":3})");
}

BOOST_AUTO_TEST_CASE(members_may_have_explicit_constructors) {
  writes(plain, Pool{8, Metres(50), 2}, R"({"lanes":8,"length":50,"depth":2})");
  BOOST_TEST(decode<Pool>(plain, R"({"lanes":8,"length":25,"depth":2})").length.count == 25);
}

BOOST_AUTO_TEST_CASE(an_aggregate_may_hold_its_own_kind) {
  const auto node = decode<Node>(
      plain,
      R"({"value":1,"children":[{"value":2,"children":[]}],"next":{"value":3,"children":[]}})");
  BOOST_TEST(node.children.at(0).value == 2);
  BOOST_TEST(node.next->value == 3);
  writes(plain, *node.next, R"({"value":3,"children":[],"next":null})");
  writes(plain, Branches{{Branches{}, Branches{}}},
         R"({"branches":[{"branches":[]},{"branches":[]}]})");
}

BOOST_AUTO_TEST_CASE(names_are_those_of_the_source_in_utf8) {
  writes(plain, Foreign{1, 2, 3, 4}, R"({"größe":1,"名前":2,"object":3,"_9":4})");
  BOOST_TEST(decode<Foreign>(plain, R"({"_9":4,"object":3,"名前":2,"gr\u00f6ße":1})").größe == 1);
}

BOOST_AUTO_TEST_CASE(only_data_members_with_names_are_properties) {
  writes(plain, WithMore{1, 2}, R"({"id":1,"last":2})");
  BOOST_TEST(decode<WithMore>(plain, R"({"id":3,"last":4})").twice() == 2 * WithMore::version);
}

BOOST_AUTO_TEST_CASE(reflected_members_may_share_their_storage) {
  const std::string json = R"({"id":1,"nothing":{},"padded":{"large":2,"small":3},"after":4})";
  const auto tight = decode<Tight>(plain, R"({"after":4,"padded":{"small":3,"large":2},"id":1,)"
                                          R"("nothing":{}})");
  BOOST_TEST(tight.after == 4);
  BOOST_TEST(tight.padded.small == 3);
  writes(plain, tight, json);
  const Mapper mapper = with_type<Tight>([](auto& t) { t.property(&Tight::nothing).name("n"); });
  writes(mapper, tight, R"({"id":1,"n":{},"padded":{"large":2,"small":3},"after":4})");
}

BOOST_AUTO_TEST_CASE(reflected_members_may_be_packed_or_over_aligned) {
  writes(plain, Dense{1, 2, 0.5}, R"({"kind":1,"count":2,"ratio":0.5})");
  reads<Dense>(plain, R"({"ratio":1.5,"kind":7})", R"({"kind":7,"count":3,"ratio":1.5})");
  reads<Spaced>(plain, R"({"third":{"number":3},"second":2,"first":1})",
                R"({"first":1,"second":2,"third":{"number":3,"aligned":true}})");
}

BOOST_AUTO_TEST_CASE(an_absent_reflected_member_takes_its_initialiser) {
  reads<Pet>(plain, R"({"name":"Rex","age":2})", R"({"name":"Rex","legs":4,"age":2,"chip":9})");
  refuses<Pet>(plain, R"({"name":"Rex"})", {Errc::missing, "/age"});
}

BOOST_AUTO_TEST_CASE(a_reflected_initialiser_that_is_out_of_reach_is_reported) {
  reads<Query>(plain, R"({"email":"a@b","limit":5})", R"({"limit":5,"email":"a@b","page":1})");
  refuses<Query>(plain, R"({"email":"a@b"})", {Errc::missing, "/limit", "cannot be reached"});
}
