#include <deque>
#include <list>

#include "support/checks.hpp"
#include "support/reuse_laws.hpp"
#include "support/shapes.hpp"

namespace read_into_tests {

/// Reads `first`, and then `second` into that, in the format under test.
template <class T>
T refilled(const Mapper& mapper, std::string_view first, std::string_view second) {
  T target = mapper.read<T>(first);
  in_format_if_json(mapper, second, [&](const Mapper& used, std::string_view text) {
    used.read_into(target, text);
  });
  return target;
}

template <class T>
void becomes(std::string_view first, std::string_view second, std::string_view expected,
             const Mapper& mapper = plain, Here here = Here::current()) {
  same(mapper.write(refilled<T>(mapper, first, second)), expected, here);
}

struct Settings {
  std::string host = "localhost";
  std::optional<int> port;
  std::vector<int> retries{1, 2};
  int hidden = 0;
};
BOOST_DESCRIBE_STRUCT(Settings, (), (host, port, retries))

struct Lowered : rebox::Value<Lowered, std::string> {
  explicit Lowered(std::string text) : Value(lower(std::move(text))) {}
  static std::string lower(std::string text) {
    for (char& c : text) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c + 32) : c;
    return text;
  }
};

struct Initial : rebox::Value<Initial, std::string> {
  using Value::Value;
  friend bool operator<(const Initial& a, const Initial& b) { return a.value()[0] < b.value()[0]; }
};

struct Member {
  Email email;
  int level;
};
BOOST_DESCRIBE_STRUCT(Member, (), (email, level))

struct Chain {
  std::unique_ptr<Chain> next;
};
BOOST_DESCRIBE_STRUCT(Chain, (), (next))

BOOST_AUTO_TEST_CASE(absent_members_of_a_used_object_take_their_defaults) {
  becomes<User>(R"({"id":1,"email":"a@b","nickname":"old","age":70})", R"({"email":"c@d","id":2})",
                R"({"id":2,"email":"c@d","nickname":null,"age":21})");
  Settings settings{"elsewhere", 80, {9, 9, 9}, 7};
  plain.read_into(settings, "{}");
  same(plain.write(settings), R"({"host":"localhost","port":null,"retries":[1,2]})");
  BOOST_TEST(settings.hidden == 0);
}

BOOST_AUTO_TEST_CASE(a_used_object_does_not_make_up_for_a_missing_member) {
  Member member{Email("old@example.com"), 3};
  fails([&] { plain.read_into(member, R"({"email":"a@b"})"); }, {Errc::missing, "/level"});
  BOOST_TEST(member.email.text() == "a@b");
  fails([&] { plain.read_into(member, R"({"level":1,"level":2})"); }, {Errc::duplicate, "/level"});
}

BOOST_AUTO_TEST_CASE(containers_keep_nothing_of_their_old_content) {
  becomes<std::vector<std::string>>(R"(["a","b","c"])", R"(["x"])", R"(["x"])");
  becomes<std::vector<std::string>>(R"(["a"])", R"(["x","y","z"])", R"(["x","y","z"])");
  becomes<std::vector<std::vector<int>>>("[[1,2],[3]]", "[[],[4,5]]", "[[],[4,5]]");
  becomes<std::vector<bool>>("[true,true]", "[false]", "[false]");
  becomes<std::deque<int>>("[1,2]", "[3]", "[3]");
  becomes<std::set<int>>("[1,2]", "[3]", "[3]");
  using Groups = std::map<std::string, std::vector<int>>;
  becomes<Groups>(R"({"a":[1],"b":[2],"c":[3]})", R"({"c":[],"d":[4],"a":[5,6]})",
                  R"({"a":[5,6],"c":[],"d":[4]})");
  becomes<std::unordered_map<int, int>>(R"({"1":1,"2":2})", R"({"2":3})", R"({"2":3})");
  becomes<std::map<Initial, int>>(R"({"old":1})", R"({"other":2})", R"({"other":2})");
  becomes<std::pair<std::string, std::array<std::string, 1>>>(R"(["a",["b"]])", R"(["",["c"]])",
                                                              R"(["",["c"]])");
  fails([] { refilled<Groups>(plain, R"({"a":[1]})", R"({"a":[],"a":[]})"); },
        {Errc::duplicate, "/a"});
}

BOOST_AUTO_TEST_CASE(a_used_value_keeps_its_storage) {
  auto parcel = plain.read<reuse_laws::Owning>(reuse_laws::full);
  plain.read_into(parcel, reuse_laws::full);
  parcel.users[0].email = Email("a.long.address@example.com");
  const auto places = [&] {
    return std::vector<const void*>{parcel.title.data(),
                                    parcel.nick.value()->data(),
                                    parcel.words[2].data(),
                                    parcel.counts.data(),
                                    parcel.groups["a"].data(),
                                    parcel.inner.get(),
                                    parcel.users[0].email.text().data()};
  };
  const auto before = places();
  in_format_if_json(plain, reuse_laws::full, [&](const Mapper& used, std::string_view text) {
    used.read_into(parcel, text);
  });
  BOOST_TEST(places() == before, boost::test_tools::per_element());
  same(plain.write(parcel), reuse_laws::full);
}

BOOST_AUTO_TEST_CASE(a_used_value_class_goes_through_its_constructor) {
  becomes<std::vector<Lowered>>(R"(["old"])", R"(["NEW"])", R"(["new"])");
  Email email("a.long.address@example.com");
  fails([&] { plain.read_into(email, R"("nobody")"); }, {Errc::rejected, "", "has an @"});
  BOOST_TEST(email.text() == "a.long.address@example.com");
  std::array<Quantity, 1> quantities{Quantity(2)};
  fails([&] { plain.read_into(quantities, "[0]"); }, {Errc::rejected, "/0", "positive"});
  BOOST_TEST(quantities[0].value() == 2);
}

std::multiset<std::string> leased;

class Lease {
 public:
  explicit Lease(std::string name) : name_(std::move(name)) { leased.insert(name_); }
  Lease(Lease&& other) noexcept : name_(std::exchange(other.name_, {})) {}
  Lease& operator=(Lease&& other) noexcept {
    name_.swap(other.name_);
    return *this;
  }
  ~Lease() { leased.erase(name_); }
  const std::string& name() const {
    return name_.empty() ? throw std::logic_error("it has been moved from") : name_;
  }

 private:
  std::string name_;
};
REBOX_VALUE_CLASS(Lease, &Lease::name)

BOOST_AUTO_TEST_CASE(a_used_value_class_ends_with_its_old_text) {
  Lease lease("a name that needs the heap");
  plain.read_into(lease, R"("")");
  for (const std::string name : {"another that needs the heap", "b"}) {
    plain.read_into(lease, '"' + name + '"');
    BOOST_TEST((leased == std::multiset{name} && lease.name() == name));
  }
  const Lease taken = std::move(lease);
  plain.read_into(lease, R"("c")");  // NOLINT(bugprone-use-after-move)
  BOOST_TEST((leased == std::multiset<std::string>{"b", "c"}));
}

struct Counted {
  static inline int live = 0;
  Counted() noexcept { ++live; }
  Counted(const Counted& /*other*/) noexcept { ++live; }
  Counted& operator=(const Counted&) = default;
  ~Counted() { --live; }
};
struct Alias : rebox::Value<Alias, std::optional<std::string>>, Counted {
  using Value::Value;
};
struct Contact {
  Alias alias;
  Email email;
};
BOOST_DESCRIBE_STRUCT(Contact, (), (alias, email))

BOOST_AUTO_TEST_CASE(an_absent_value_class_is_constructed) {
  for (int round = 0; round < 2; ++round) {
    const auto contact = refilled<Contact>(plain, R"({"email":"a@b"})", R"({"email":"c@d"})");
    BOOST_TEST((Counted::live == 1 && !contact.alias.value().has_value()));
  }
}

BOOST_AUTO_TEST_CASE(a_blank_document_is_to_read_into_what_it_is_to_read) {
  if (format_under_test() != "yaml" && format_under_test() != "toml")
    return fails([] { refilled<Settings>(plain, "{}", " "); }, {Errc::syntax});
  Settings settings{"elsewhere"};
  in_format(plain).read_into(settings, "# nothing\n");
  BOOST_TEST(settings.host == "localhost");
}

BOOST_AUTO_TEST_CASE(settings_hold_for_a_used_value) {
  const Mapper mapper = with_module([](Module& module) {
    module.type<User>().property(&User::age).alias("years").null_is_default();
    module.type<Sku>().convert([](const Sku& sku) { return sku.value().size(); },
                               [](std::size_t size) { return Sku(std::string(size, 'x')); });
    module.type<Point>().validate([](const Point& point) {
      if (point.x > point.y) throw std::invalid_argument("backwards");
    });
  });
  const std::string_view old = R"({"id":1,"email":"a@b","nickname":"old","age":70})";
  becomes<User>(old, R"({"id":1,"email":"a@b","years":null})",
                R"({"id":1,"email":"a@b","nickname":null,"age":21})", mapper);
  const auto not_nick = [](const rebox::Field& field, boost::json::value&) {
    return field.name() != "nickname";
  };
  same(plain.write(refilled<User>(plain, old, old)), old);
  auto user = plain.read<User>(old);
  plain.with(Module{"drop"}.filter({.on_read = not_nick})).read_into(user, old);
  BOOST_TEST(!user.nickname.value().has_value());
  BOOST_TEST(refilled<std::vector<Sku>>(mapper, "[1]", "[3]")[0].value() == "xxx");
  fails([&] { refilled<Point>(mapper, R"({"x":1,"y":2})", R"({"x":3,"y":2})"); },
        {Errc::rejected, "", "backwards"});
}

BOOST_AUTO_TEST_CASE(a_shared_pointee_is_not_read_over) {
  auto pointer = std::make_shared<Point>(Point{1, 2});
  const std::shared_ptr<Point> other = pointer;
  plain.read_into(pointer, R"({"x":3,"y":4})");
  BOOST_TEST((*other == Point{1, 2} && *pointer == Point{3, 4}));
}

BOOST_AUTO_TEST_CASE(a_used_pointer_takes_the_type_that_is_read) {
  const Mapper mapper{shapes_module()};
  becomes<std::unique_ptr<Shape>>(R"({"type":"circle","name":"c","radius":2})",
                                  R"({"type":"group","name":"g","members":[]})",
                                  R"({"type":"group","name":"g","members":[]})", mapper);
}

// It reads JSON whatever the format under test, and is slow under a sanitizer.
BOOST_AUTO_TEST_CASE(a_deep_used_value_does_not_overflow_the_stack,
                     *boost::unit_test::precondition([](boost::unit_test::test_unit_id) {
                       return format_under_test().empty();
                     })) {
  constexpr std::size_t depth = 100'000;
  const Mapper mapper{Options{.max_depth = depth + 1}};
  const std::string json = repeated(R"({"next":)", depth) + "null" + repeated("}", depth);
  Chain chain;
  mapper.read_into(chain, json);
  mapper.read_into(chain, json);
  std::size_t links = 0;
  for (; chain.next; ++links) chain.next = std::move(chain.next->next);
  BOOST_TEST(links == depth - 1);
}

BOOST_AUTO_TEST_CASE(a_stream_reuses_one_record) {
  std::istringstream in("[1,2,3]\n[true]\n[4]\n");
  auto records = plain.read_lines<std::vector<int>>(in);
  std::vector<int> record;
  BOOST_TEST(records.next_into(record));
  const int* const storage = record.data();
  fails([&] { records.next_into(record); }, {Errc::type, "/0", "expected an integer"});
  BOOST_TEST(records.next_into(record));
  BOOST_TEST(!records.next_into(record));
  BOOST_TEST((record == std::vector{4} && record.data() == storage));
}

BOOST_AUTO_TEST_CASE(damaged_documents_read_alike_in_every_way) {
  std::mt19937 random(15);
  for (const Mapper& json : {plain, Mapper{Options{.unknown = rebox::Unknown::ignore,
                                                   .missing = rebox::Missing::keep}}}) {
    auto used = json.read<reuse_laws::Owning>(reuse_laws::full);
    const Mapper mapper = in_format(json);
    std::string whole;
    in_format_if_held([&] { whole = in_format(reuse_laws::full); });
    for (int round = 0; round < 400; ++round) {
      std::string input = whole;
      if (round % 4 != 0) input[random() % input.size()] = whole[random() % whole.size()];
      const char* const broken = reuse_laws::broken_by(mapper, input, used);
      BOOST_REQUIRE_MESSAGE(broken == nullptr, (broken != nullptr ? broken : "") << ": " << input);
    }
  }
}

}  // namespace read_into_tests
