// A container keeps its comparator, allocator and capacity, and its own rules hold.
#include <boost/circular_buffer.hpp>
#include <boost/container/flat_map.hpp>
#include <boost/container/static_vector.hpp>
#include <boost/json/monotonic_resource.hpp>
#include <memory_resource>
#include <unordered_set>

#include "support/checks.hpp"
#include "support/values.hpp"

namespace {

bool later(int a, int b) { return a > b; }
using ByFunction = std::set<int, bool (*)(int, int)>;

struct Modulo {
  int base = 1000;
  bool operator()(int a, int b) const { return a % base < b % base; }
};
using ByState = std::set<int, Modulo>;

struct Ruled {
  ByFunction s{later};
  std::map<int, int, std::function<bool(int, int)>> m{later};
  ByState digits{Modulo{10}};
};
BOOST_DESCRIBE_STRUCT(Ruled, (), (s, m, digits))

struct Weighted;
struct ByWeight {
  const Weighted* owner;
  bool operator()(int a, int b) const;
};
struct Weighted {
  Weighted() = default;
  Weighted(Weighted&&) = delete;
  int sign = -1;
  std::set<int, ByWeight> order{ByWeight{this}};
};
BOOST_DESCRIBE_STRUCT(Weighted, (), (order))
bool ByWeight::operator()(int a, int b) const { return a * owner->sign < b * owner->sign; }

struct Recent {
  boost::circular_buffer<int> last = boost::circular_buffer<int>(3);
};
BOOST_DESCRIBE_STRUCT(Recent, (), (last))

struct Label : rebox::Value<Label, std::pmr::string> {
  using Value::Value;
};
struct InArena {
  std::pmr::string text;
  std::pmr::vector<std::pmr::string> list;
  std::optional<std::pmr::string> maybe;
  Label label;
  boost::json::value tree;
};
BOOST_DESCRIBE_STRUCT(InArena, (), (text, list, maybe, label, tree))

std::pmr::monotonic_buffer_resource shared_arena;
struct StartsInArena {
  std::pmr::vector<int> list{&shared_arena};
};
BOOST_DESCRIBE_STRUCT(StartsInArena, (), (list))

/// A map with the interface of C++98, and no erase.
class OldMap {
  std::map<std::string, int> entries_;

 public:
  using key_type = std::string;
  using mapped_type = int;
  using value_type = std::pair<const std::string, int>;
  auto begin() const { return entries_.begin(); }
  auto end() const { return entries_.end(); }
  auto find(const std::string& key) { return entries_.find(key); }
  auto size() const { return entries_.size(); }
  int& at(const std::string& key) { return entries_.at(key); }
  auto insert(const value_type& entry) { return entries_.insert(entry); }
};

}  // namespace

BOOST_AUTO_TEST_CASE(a_member_is_read_with_the_comparator_that_its_class_gives_it) {
  for (const Mapper& mapper : {plain, plain.with(idle_filter())}) {
    reads<Ruled>(mapper, R"({"s":[1,2,3],"m":{"1":1,"2":2},"digits":[19,21]})",
                 R"({"s":[3,2,1],"m":{"2":2,"1":1},"digits":[21,19]})");
    refuses<Ruled>(mapper, R"({"s":[],"m":{},"digits":[1,11]})", {Errc::duplicate, "/digits/1"});
    refuses<Ruled>(mapper, R"({"m":{},"digits":[]})", {Errc::missing, "/s"});
  }
  writes(plain, plain.read<std::unique_ptr<Weighted>>(R"({"order":[1,2]})"), R"({"order":[2,1]})");

  for (const Options& options :
       {Options{.missing = rebox::Missing::keep}, Options{.include = rebox::Include::non_empty}}) {
    const Mapper mapper{options};
    for (int call = 0; call < 2; ++call) {
      const auto ruled = mapper.read<Ruled>("{}");
      BOOST_TEST((ruled.s.key_comp() == &later && ruled.digits.key_comp().base == 10));
    }
  }
}

BOOST_AUTO_TEST_CASE(a_comparator_that_would_be_null_is_refused) {
  const char* const says = "has no default that works";
  ill_defined<ByFunction>(plain, says);
  ill_defined<Holder<ByFunction>>(plain, says);
  ill_defined<std::vector<std::set<int, ByWeight>>>(plain, says);
  ill_defined<std::unordered_set<int, std::function<std::size_t(int)>>>(plain, says);
  writes(plain, ByFunction({1, 2}, later), "[2,1]");
  const auto capturing = [sign = -1](int a, int b) { return a * sign < b * sign; };
  writes(plain, std::set<int, decltype(capturing)>({1, 2}, capturing), "[2,1]");
}

BOOST_AUTO_TEST_CASE(a_patch_keeps_the_comparator) {
  Ruled ruled;
  plain.update(ruled, R"({"s":[1,2],"m":{"1":1,"2":2},"digits":[19,21]})");
  writes(plain, ruled, R"({"s":[2,1],"m":{"2":2,"1":1},"digits":[21,19]})");

  Holder<std::optional<std::variant<int, ByState>>> wrapped{ByState(Modulo{10})};
  plain.update(wrapped, R"({"v":[19,21]})");
  writes(plain, wrapped, R"({"v":[21,19]})");

  Holder<ByState> created{ByState(Modulo{10})};
  with_type<Holder<ByState>>([](auto& t) {
    t.creator([](ByState set) { return Holder<ByState>{std::move(set)}; }, "v");
  }).update(created, R"({"v":[19,21]})");
  writes(plain, created, R"({"v":[21,19]})");
}

BOOST_AUTO_TEST_CASE(a_patch_leaves_each_member_in_its_arena) {
  std::pmr::monotonic_buffer_resource arena;
  boost::json::monotonic_resource tree_arena;
  const auto text = [&arena] { return std::pmr::string(&arena); };
  InArena target{text(), std::pmr::vector<std::pmr::string>(&arena), text(), Label{text()},
                 boost::json::value(&tree_arena)};
  const auto check_arenas = [&] {
    for (const auto* const string : {&std::as_const(target).text, &std::as_const(*target.maybe),
                                     &std::as_const(target.list.at(0)), &target.label.value()}) {
      BOOST_TEST(string->get_allocator().resource() == &arena);
    }
    BOOST_TEST(target.list.get_allocator().resource() == &arena);
    BOOST_TEST(target.tree.storage().get() == &tree_arena);
  };
  const std::string value = '"' + repeated("long", 10) + '"';
  const std::string patch = R"({"text":)" + value + R"(,"list":[)" + value + R"(],"maybe":)" +
                            value + R"(,"label":)" + value + R"(,"tree":{"a":1}})";
  plain.update(target, patch);
  check_arenas();
  fails([&] { plain.update(target, R"({"text":"a","list":[],"maybe":"b","label":1})"); },
        {Errc::type, "/label"});
  check_arenas();
  writes(plain, target, patch);

  const auto started = plain.read<StartsInArena>(R"({"list":[1]})");
  BOOST_TEST(started.list.get_allocator().resource() == &shared_arena);
}

BOOST_AUTO_TEST_CASE(more_elements_than_there_is_room_for_are_a_range_error) {
  using Two = boost::container::static_vector<int, 2>;
  maps(plain, Two{1, 2}, "[1,2]");
  refuses<Holder<Two>>(plain, R"({"v":[1,2,3]})",
                       {Errc::range, "/v", "at most 2 elements, found 3"});
  using OneEntry =
      boost::container::flat_map<int, int, std::less<>,
                                 boost::container::static_vector<std::pair<int, int>, 1>>;
  refuses<OneEntry>(plain, R"({"1":1,"2":2})", {Errc::range, "/2", "no room"});

  BOOST_TEST(plain.read<Recent>(R"({"last":[1]})").last.capacity() == 3U);
  refuses<Recent>(plain, R"({"last":[1,2,3,4]})", {Errc::range, "/last/3", "no room"});
  stays<Recent>(plain, R"({"last":[1]})", R"({"last":[1,2,3,4]})", {Errc::range, "/last/3"});
  reads<Holder<boost::circular_buffer<int>>>(plain, R"({"v": [1,2,3,4]})", R"({"v":[1,2,3,4]})");
}

BOOST_AUTO_TEST_CASE(a_map_needs_no_try_emplace) {
  BOOST_TEST(plain.read<OldMap>(R"({"b":2,"a":1})").at("b") == 2);
  reads<OldMap>(Mapper{Options{.duplicates = rebox::Duplicates::last_wins}},
                R"({"b":1,"a":1,"b":2})", R"({"a":1,"b":2})");
  refuses<OldMap>(plain, R"({"a":1,"a":2})", {Errc::duplicate, "/a"});
  patches<OldMap>(plain, R"({"a":1})", R"({"a":2})", R"({"a":2})");
  stays<OldMap>(plain, R"({"a":1})", R"({"a":null})", {Errc::definition, "/a", "no erase()"});
}
