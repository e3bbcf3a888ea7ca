#include <deque>
#include <memory_resource>
#include <span>

#include "support/checks.hpp"
#include "support/reuse_laws.hpp"

namespace resource_tests {

using Text = std::pmr::string;

struct Arena {
  std::pmr::monotonic_buffer_resource arena{std::pmr::new_delete_resource()};

  template <class T>
  T read(std::string_view json, const Mapper& mapper = plain) {
    std::optional<T> value;
    in_format_if_json(mapper, json, [&](const Mapper& used, std::string_view text) {
      value.emplace(used.read<T>(text, &arena));
    });
    return std::move(value).value();
  }
  bool has(const auto&... containers) const {
    return ((containers.get_allocator().resource() == &arena) && ...);
  }
};

struct Label : rebox::Value<Label, Text> {
  using Value::Value;
};

struct Names {
  Text first;
};
BOOST_DESCRIBE_STRUCT(Names, (), (first))

class Account {
 public:
  Text owner;
  Names names;
  Label label;
  std::pmr::deque<Text> log;

 private:
  int secret_ = 1;
  BOOST_DESCRIBE_CLASS(Account, (), (owner, names, label, log), (), (secret_))
};

struct Defaults {
  Text title = "a default that needs the heap";
  std::pmr::vector<int> empty;
  Names names{"nested"};
};
BOOST_DESCRIBE_STRUCT(Defaults, (), (title, empty, names))

struct Descending {
  bool on = false;
  bool operator()(int a, int b) const { return on ? a > b : a < b; }
};
struct Ranking {
  std::pmr::set<int, Descending> ranks{Descending{true}};
};
BOOST_DESCRIBE_STRUCT(Ranking, (), (ranks))

BOOST_FIXTURE_TEST_CASE(nothing_of_a_result_comes_from_the_default_resource, Arena) {
  std::pmr::memory_resource* const before =
      std::pmr::set_default_resource(std::pmr::null_memory_resource());
  const std::shared_ptr<void> restore(nullptr,
                                      [=](void*) { std::pmr::set_default_resource(before); });
  const auto parcel = read<reuse_laws::Pooled>(reuse_laws::full);
  BOOST_TEST(has(parcel.title, *parcel.note, parcel.words, parcel.words[2], parcel.pair[1],
                 std::get<0>(parcel.entry), parcel.groups, parcel.groups.begin()->first,
                 parcel.groups.begin()->second, std::get<2>(parcel.loose), parcel.inner->words));
  same(plain.write(parcel), reuse_laws::full);
  BOOST_TEST(has(read<std::vector<std::pmr::u16string>>(R"(["a text that needs the heap"])")[0]));
}

BOOST_FIXTURE_TEST_CASE(the_members_of_any_class_are_in_the_resource, Arena) {
  const auto account =
      read<Account>(R"({"owner":"o","names":{"first":"f"},"label":"l","log":["a"]})");
  BOOST_TEST(
      has(account.owner, account.names.first, account.label.value(), account.log, account.log[0]));
  const auto ranking = read<Ranking>(R"({"ranks":[1,2]})");
  BOOST_TEST((has(ranking.ranks) && *ranking.ranks.begin() == 2));
}

BOOST_FIXTURE_TEST_CASE(absent_members_are_in_the_resource_too, Arena) {
  const auto made = read<Defaults>("{}", Mapper{Options{.missing = rebox::Missing::keep}});
  BOOST_TEST(has(made.title, made.empty, made.names.first));
  same(plain.write(made),
       R"({"title":"a default that needs the heap","empty":[],"names":{"first":"nested"}})");
}

struct Stock : std::pmr::map<Text, int> {};
struct Nested {
  std::vector<Text> plain{"a"};
  std::pmr::vector<Names> names{{"b"}};
  std::pmr::map<Text, std::variant<int, Text>> choices{{"c", "d"}};
  std::pair<int, std::optional<Text>> pair{1, "e"};
  Stock stock;
};
BOOST_DESCRIBE_STRUCT(Nested, (), (plain, names, choices, pair, stock))

BOOST_FIXTURE_TEST_CASE(a_default_is_in_the_resource_at_any_depth, Arena) {
  const auto made = read<Nested>(R"({"stock":{"f":1}})");
  BOOST_TEST(has(made.plain[0], made.names, made.names[0].first, made.choices,
                 made.choices.begin()->first, std::get<Text>(made.choices.begin()->second),
                 *made.pair.second, made.stock));
  same(plain.write(made), R"({"plain":["a"],"names":[{"first":"b"}],"choices":{"c":"d"},)"
                          R"("pair":[1,"e"],"stock":{"f":1}})");
}

class Url {
 public:
  explicit Url(Text text) : text_(std::move(text)), start_(text_.data()) {}
  Url(const Url& other) : Url(other.text_) {}
  Url& operator=(const Url&) = delete;
  ~Url() = default;
  const Text& text() const { return text_; }
  bool is_whole() const { return start_ == text_.data(); }

 private:
  Text text_;
  const char* start_;
};
REBOX_VALUE_CLASS(Url, &Url::text)

struct Seeded : std::pmr::vector<int> {
  explicit Seeded(const allocator_type& allocator = {}) : std::pmr::vector<int>({80}, allocator) {}
};
struct Batch : std::pmr::vector<int> {
  Quantity limit;
};
struct Palette {
  std::pmr::vector<int> colours{1};
  std::span<const int> active = colours;
};
BOOST_DESCRIBE_STRUCT(Palette, (), (colours))
struct Particular {
  Palette palette;
  std::vector<Url> mirrors{Url("https://example.com/a/long/path")};
  Seeded ports;
  Batch batch{{}, Quantity(7)};
};
BOOST_DESCRIBE_STRUCT(Particular, (), (palette, mirrors, ports, batch))

BOOST_FIXTURE_TEST_CASE(a_default_with_rules_of_its_own_keeps_its_value, Arena) {
  const Mapper mapper = with_module(
      [](Module& module) {
        module.type<Batch>().convert([](const Batch& batch) { return batch.limit; },
                                     [](Quantity limit) { return Batch{{}, limit}; });
      },
      {.missing = rebox::Missing::keep});
  const auto made = read<Particular>("{}", mapper);
  BOOST_TEST(made.mirrors[0].is_whole());
  BOOST_TEST(made.palette.active.data() == made.palette.colours.data());
  const auto palette = read<Palette>("{}", mapper);
  BOOST_TEST(palette.active.data() == palette.colours.data());
  same(mapper.write(made),
       R"({"palette":{"colours":[1]},)"
       R"("mirrors":["https://example.com/a/long/path"],"ports":[80],"batch":7})");
}

class Token {
 public:
  Token() = default;
  explicit Token(Text text) : text_(std::move(text)) {}
  const Text& text() const { return text_.empty() ? throw std::logic_error("no token") : text_; }

 private:
  Text text_;
};
REBOX_VALUE_CLASS(Token, &Token::text)
struct Session {
  std::vector<Token> tokens{Token()};
};
BOOST_DESCRIBE_STRUCT(Session, (), (tokens))

BOOST_FIXTURE_TEST_CASE(an_accessor_may_refuse_a_default, Arena) {
  BOOST_TEST(read<Session>("{}").tokens.size() == 1U);
}

struct Headers : std::pmr::map<Text, int> {
  using std::pmr::map<Text, int>::map;
  Headers() { emplace("seed", 1); }
};
struct Podium : std::pmr::set<int, Descending> {
  using std::pmr::set<int, Descending>::set;
  Podium() : Podium(Descending{true}) {}
};
struct Table : std::pmr::map<Text, int> {
  using std::pmr::map<Text, int>::map;
  Table() = default;
  Table(Table&&) = default;
  Table& operator=(Table&&) = default;
  virtual ~Table() = default;
};
struct Contest {
  Headers headers;
  std::vector<Podium> podiums;
  Table table;
};
BOOST_DESCRIBE_STRUCT(Contest, (), (headers, podiums, table))

BOOST_FIXTURE_TEST_CASE(a_derived_container_starts_as_it_does_with_no_resource, Arena) {
  const std::string_view json = R"({"headers":{"a":2},"podiums":[[1,2]],"table":{"b":3}})";
  const std::string_view expected =
      R"({"headers":{"a":2,"seed":1},"podiums":[[2,1]],"table":{"b":3}})";
  const auto contest = read<Contest>(json);
  same(plain.write(plain.read<Contest>(json)), expected);
  same(plain.write(contest), expected);
  BOOST_TEST(has(contest.podiums[0], contest.table));
}

template <class T>
struct Numbered {
  using value_type = T;
  int number = 0;

  static T* allocate(std::size_t count) { return std::allocator<T>().allocate(count); }
  static void deallocate(T* first, std::size_t count) {
    std::allocator<T>().deallocate(first, count);
  }
  bool operator==(const Numbered&) const = default;
};
struct Mixed {
  std::vector<int, Numbered<int>> own{Numbered<int>{7}};
  Text text;
};
BOOST_DESCRIBE_STRUCT(Mixed, (), (own, text))

BOOST_FIXTURE_TEST_CASE(an_allocator_of_another_kind_stays, Arena) {
  const auto mixed = read<Mixed>(R"({"own":[1],"text":"a"})");
  BOOST_TEST((mixed.own.get_allocator().number == 7 && has(mixed.text)));
}

BOOST_FIXTURE_TEST_CASE(elements_need_not_be_copyable, Arena) {
  using Groups = std::pmr::map<Text, std::pmr::vector<std::unique_ptr<int>>>;
  const auto groups = read<Groups>(R"({"a":[1]})");
  BOOST_TEST((has(groups, groups.at("a")) && *groups.at("a")[0] == 1));
}

BOOST_FIXTURE_TEST_CASE(a_resource_lasts_for_one_call, Arena) {
  BOOST_TEST(has(plain.read<Text>(R"("a")", arena)));
  BOOST_TEST(!has(plain.read<Text>(R"("a")")));
  BOOST_CHECK_THROW(
      plain.read<Text>(R"("a text that needs the heap")", std::pmr::null_memory_resource()),
      std::bad_alloc);
}

BOOST_FIXTURE_TEST_CASE(a_used_value_stays_in_its_resource, Arena) {
  auto names = read<std::pmr::vector<Text>>(R"(["a"])");
  plain.read_into(names, R"(["b","c"])");
  BOOST_TEST((has(names, names[0], names[1]) && names[1] == "c"));
}

}  // namespace resource_tests
