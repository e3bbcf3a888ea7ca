// A container keeps its comparator, allocator and capacity, and its own rules hold.
#include <boost/circular_buffer.hpp>
#include <boost/container/flat_map.hpp>
#include <boost/container/flat_set.hpp>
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

struct Ranks : rebox::Value<Ranks, ByState> {
  using Value::Value;
};

struct OwnedRanks : rebox::Value<OwnedRanks, std::unique_ptr<ByState>> {
  using Value::Value;
};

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
BOOST_DESCRIBE_STRUCT(Weighted, (), (order, sign))
bool ByWeight::operator()(int a, int b) const { return a * owner->sign < b * owner->sign; }

struct Descending : ByFunction {
  Descending() : ByFunction(later) {}
};
struct Unset : ByFunction {
  using ByFunction::set;
};
struct Seeded {
  std::size_t seed;
  std::size_t operator()(int key) const { return seed + static_cast<std::size_t>(key); }
};

using MapByFunction = std::map<int, int, bool (*)(int, int)>;
struct Spread {
  int n = 1;
  MapByFunction rest{later};
};
BOOST_DESCRIBE_STRUCT(Spread, (), (n, rest))
void annotate(rebox::Type<Spread>& t) { t.property(&Spread::rest).flatten(); }

struct Fixed {
  const int id;
};
BOOST_DESCRIBE_STRUCT(Fixed, (), (id))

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
  const auto weighted = [](const char* json) {
    return plain.read<std::unique_ptr<Weighted>>(json);
  };
  writes(plain, weighted(R"({"order":[1,2]})"), R"({"order":[2,1],"sign":-1})");
  writes(plain, weighted(R"({"order":[2,1],"sign":1})"), R"({"order":[1,2],"sign":1})");
  refuses<Ruled>(Mapper{Options{.duplicates = rebox::Duplicates::last_wins}},
                 R"({"s":["x"],"s":[1],"m":{},"digits":[]})", {Errc::type, "/s/0"});

  for (const Options& options :
       {Options{.missing = rebox::Missing::keep}, Options{.include = rebox::Include::non_empty}}) {
    const Mapper mapper{options};
    for (int call = 0; call < 2; ++call) {
      const auto ruled = mapper.read<Ruled>("{}");
      BOOST_TEST((ruled.s.key_comp() == &later && ruled.digits.key_comp().base == 10));
    }
  }
}

BOOST_AUTO_TEST_CASE(so_is_a_flattened_map_and_a_member_with_allowed_values) {
  for (const Mapper& mapper : {plain, plain.with(idle_filter())}) {
    reads<Spread>(mapper, R"({"1":1,"n":5,"2":2})", R"({"n":5,"2":2,"1":1})");
    BOOST_TEST(mapper.read<Spread>("{}").rest.key_comp() == &later);
    refuses<Spread>(mapper, R"({"1":1,"1":2})", {Errc::duplicate, "/1"});
    patches<Spread>(mapper, R"({"1":1})", R"({"2":2})", R"({"n":1,"2":2,"1":1})");
  }
  const Mapper limited =
      with_type<Ruled>([](auto& t) { t.property(&Ruled::s).one_of({ByFunction({1, 2}, later)}); });
  reads<Ruled>(limited, R"({"s":[2,1],"m":{},"digits": []})", R"({"s":[2,1],"m":{},"digits":[]})");
  refuses<Ruled>(limited, R"({"s":[3],"m":{},"digits":[]})", {Errc::rejected, "/s"});
}

BOOST_AUTO_TEST_CASE(a_container_whose_default_works_is_read_anywhere) {
  reads<std::vector<Descending>>(plain, "[[1,2,3]]", "[[3,2,1]]");
  BOOST_TEST((plain.read<std::unordered_map<int, int, Seeded>>(R"({"1":7})").at(1)) == 7);
  fails([] { plain.read<Unset>("[1,2]"); }, {Errc::definition, "", "has no default that works"});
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

  std::pair<int, std::array<ByState, 1>> nested{0, {ByState(Modulo{10})}};
  plain.update(nested, "[1,[[19,21]]]");
  writes(plain, nested, "[1,[[21,19]]]");
}

BOOST_AUTO_TEST_CASE(a_patch_keeps_it_inside_any_holder) {
  const ByState digits(Modulo{10});
  for (const Mapper& mapper : {plain, plain.with(idle_filter())}) {
    using Rivals = std::variant<std::vector<std::string>, ByState>;
    std::tuple<std::optional<ByState>, Rivals, Ranks> all{digits, digits, Ranks{digits}};
    mapper.update(all, "[[19,21],[19,21],[19,21]]");
    writes(plain, all, "[[21,19],[21,19],[21,19]]");
    mapper.update(all, R"([null,["a"],[]])");
    writes(plain, all, R"([null,["a"],[]])");
  }

  Holder<ByState> nullable{digits};
  with_type<ByState>([](auto& t) { t.null_value(ByState{}); }).update(nullable, R"({"v":[19,21]})");
  writes(plain, nullable, R"({"v":[21,19]})");
}

BOOST_AUTO_TEST_CASE(behind_a_pointer_it_is_patched_where_it_lies) {
  std::variant<int, std::unique_ptr<ByState>> choice = std::make_unique<ByState>(Modulo{10});
  const ByState* const before = get<1>(choice).get();
  plain.update(choice, "[19,21]");
  fails([&] { plain.update(choice, R"([1,"x"])"); }, {Errc::type, "/1"});
  writes(plain, choice, "[21,19]");
  BOOST_TEST(get<1>(choice).get() == before);
}

BOOST_AUTO_TEST_CASE(a_unique_ptr_that_is_replaced_hands_on_its_pointees_state) {
  const auto digits = [] { return std::make_unique<ByState>(Modulo{10}); };
  OwnedRanks wrapped{digits()};
  plain.update(wrapped, "[19,21]");
  writes(plain, wrapped, "[21,19]");

  using Rivals = std::variant<std::vector<std::string>, std::unique_ptr<ByState>>;
  std::pair<Rivals, std::unique_ptr<ByState>> both{digits(), digits()};
  plain.update(both, "[[19,21],[19,21]]");
  writes(plain, both, "[[21,19],[21,19]]");

  std::pmr::monotonic_buffer_resource arena;
  auto list = std::make_unique<std::pmr::vector<int>>(&arena);
  plain.update(list, "[1,2]");
  BOOST_TEST((list->size() == 2 && list->get_allocator().resource() == &arena));
}

BOOST_AUTO_TEST_CASE(a_new_pointee_does_not_use_an_arena_that_the_old_one_kept_alive) {
  struct Block {
    std::pmr::monotonic_buffer_resource arena;
    std::pmr::vector<int> list{&arena};
  };
  auto block = std::make_shared<Block>();
  std::shared_ptr<std::pmr::vector<int>> list(block, &block->list);
  block.reset();
  plain.update(list, "[1,2]");
  BOOST_TEST(list->get_allocator().resource() == std::pmr::get_default_resource());
}

BOOST_AUTO_TEST_CASE(an_array_is_never_merged_into_a_variant) {
  using Choice = std::variant<std::pair<double, ByState>, int>;
  patches<Choice>(plain, "[0,[]]", "[9007199254740993,[2]]", "[9007199254740992,[2]]");
  stays<Choice>(plain, "[0,[]]", R"([1,["x"]])", {Errc::type, "/1/0"});
}

BOOST_AUTO_TEST_CASE(a_patch_sets_the_members_that_a_comparator_looks_at_first) {
  Weighted weighted;
  plain.update(weighted, R"({"order":[3,1,2],"sign":1})");
  writes(plain, weighted, R"({"order":[1,2,3],"sign":1})");
}

BOOST_AUTO_TEST_CASE(a_patch_needs_no_comparator_but_that_of_its_target) {
  MapByFunction map(later);
  plain.update(map, R"({"1":1,"2":2})");
  writes(plain, map, R"({"2":2,"1":1})");

  Holder<ByFunction> held{ByFunction(later)};
  plain.update(held, R"({"v":[1,2]})");
  writes(plain, held, R"({"v":[2,1]})");

  Holder<std::optional<ByFunction>> none;
  fails([&] { plain.update(none, R"({"v":[1,2]})"); },
        {Errc::definition, "/v", "has no default that works"});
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

  Holder<std::pmr::string[1]> in_array{{text()}};
  plain.update(in_array, R"({"v":[)" + value + "]}");
  BOOST_TEST(in_array.v[0].get_allocator().resource() == &arena);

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
  using TwoKeys = boost::container::flat_set<int, std::less<>, Two>;
  reads<TwoKeys>(Mapper{Options{.duplicates = rebox::Duplicates::last_wins}}, "[1,2,2]", "[1,2]");
  refuses<TwoKeys>(plain, "[1,2,3]", {Errc::range, "/2", "no room"});
}

BOOST_AUTO_TEST_CASE(a_ring_buffer_keeps_its_capacity_and_grows_to_lose_nothing) {
  auto recent = plain.read<Recent>(R"({"last":[1]})");
  BOOST_TEST(recent.last.capacity() == 3U);
  plain.update(recent, R"({"last":[1,2,3,4]})");
  writes(plain, recent, R"({"last":[1,2,3,4]})");
  plain.update(recent, R"({"last":[]})");
  BOOST_TEST(recent.last.capacity() == 4U);
  reads<Recent>(plain, R"({"last": [1,2,3,4]})", R"({"last":[1,2,3,4]})");
  reads<Holder<boost::circular_buffer<Fixed>>>(plain, R"({"v": [{"id":1}]})",
                                               R"({"v":[{"id":1}]})");
}

BOOST_AUTO_TEST_CASE(a_map_needs_no_try_emplace) {
  BOOST_TEST(plain.read<OldMap>(R"({"b":2,"a":1})").at("b") == 2);
  reads<OldMap>(Mapper{Options{.duplicates = rebox::Duplicates::last_wins}},
                R"({"b":1,"a":1,"b":2})", R"({"a":1,"b":2})");
  refuses<OldMap>(plain, R"({"a":1,"a":2})", {Errc::duplicate, "/a"});
  patches<OldMap>(plain, R"({"a":1})", R"({"a":2})", R"({"a":2})");
  stays<OldMap>(plain, R"({"a":1})", R"({"a":null})", {Errc::definition, "/a", "no erase()"});
}
