#include <atomic>

#include "support/checks.hpp"
#include "support/values.hpp"

namespace {

struct Labelled : Point {
  std::string label;
};
BOOST_DESCRIBE_STRUCT(Labelled, (Point), (label))

class Account {
 public:
  int balance() const { return balance_; }

 private:
  int balance_ = 0;
  BOOST_DESCRIBE_CLASS(Account, (), (), (), (balance_))
};

struct Settings {
  int zero = 0;
  int port = 80;
  std::string host = "localhost";
  std::vector<int> codes{200};
  std::optional<int> limit;
  std::optional<int> retries = 3;
  Point origin{1, 2};
};
BOOST_DESCRIBE_STRUCT(Settings, (), (zero, port, host, codes, limit, retries, origin))

struct Frozen {
  const int id;
  const std::string name;
  std::unique_ptr<int> owned;
  Quantity quantity;
};
BOOST_DESCRIBE_STRUCT(Frozen, (), (id, name, owned, quantity))

struct Shuffled {
  int a;
  int hidden = 7;
  int b;
  int c;
};
BOOST_DESCRIBE_STRUCT(Shuffled, (), (c, a, b))

struct ShuffledValues {
  Quantity a;
  Quantity b;
  int hidden = 7;
};
BOOST_DESCRIBE_STRUCT(ShuffledValues, (), (b, a))

struct EarlyInitialiser {
  int age = 21;
  Email email;
};
BOOST_DESCRIBE_STRUCT(EarlyInitialiser, (), (age, email))

struct Branch {
  int value;
  std::vector<Branch> children;
  std::unique_ptr<Branch> next;
};
BOOST_DESCRIBE_STRUCT(Branch, (), (value, children, next))

struct Empty {};
BOOST_DESCRIBE_STRUCT(Empty, (), ())

struct Unmapped {
  int secret;
};

struct Version {
  int number;
  static Version parse(std::string_view text) { return {std::stoi(std::string(text.substr(1)))}; }
  std::string to_string() const { return 'v' + std::to_string(number); }
};

struct Letters : std::vector<char> {
  static Letters parse(std::string_view text) { return {{text.begin(), text.end()}}; }
  std::string to_string() const { return {begin(), end()}; }
};

struct Word {
  explicit Word(std::string spelled) : text(std::move(spelled)) {}
  std::string text;
  bool operator==(const Word&) const = default;
  friend std::ostream& operator<<(std::ostream& out, const Word& word) { return out << word.text; }
};

struct OnlyShown {
  int number;
  friend std::string to_string(const OnlyShown& shown) { return std::to_string(shown.number); }
};

struct LongNames {
  int a_name_that_is_longer_than_thirty_two_bytes_1;
  int a_name_that_is_longer_than_thirty_two_bytes_2;
  int a_name_that_is_even_longer_than_sixty_four_bytes_which_takes_some_doing;
};
BOOST_DESCRIBE_STRUCT(LongNames, (),
                      (a_name_that_is_longer_than_thirty_two_bytes_1,
                       a_name_that_is_longer_than_thirty_two_bytes_2,
                       a_name_that_is_even_longer_than_sixty_four_bytes_which_takes_some_doing))

}  // namespace

BOOST_AUTO_TEST_CASE(members_match_by_name_in_any_order) {
  maps(plain, Point{1, 2}, R"({"x":1,"y":2})");
  BOOST_TEST((plain.read<Point>(R"({"y":2,"x":1})") == Point{1, 2}));
  reads<Point>(plain, " {\r\n\t\"y\" :  2 ,\n \"\\u0078\":\n1\n}\n", R"({"x":1,"y":2})");
  maps(plain, Empty{}, "{}");
}

BOOST_AUTO_TEST_CASE(a_change_of_key_order_between_objects_changes_nothing) {
  reads<std::vector<Shuffled>>(
      plain, R"([{"b":2,"a":1,"c":3},{"b":5,"a":4,"c":6},{"a":7,"c":9,"b":8},{"c":3,"b":2,"a":1}])",
      R"([{"c":3,"a":1,"b":2},{"c":6,"a":4,"b":5},{"c":9,"a":7,"b":8},{"c":3,"a":1,"b":2}])");
}

BOOST_AUTO_TEST_CASE(long_names_are_told_apart) {
  const std::string first = R"("a_name_that_is_longer_than_thirty_two_bytes_1":1)";
  const std::string second = R"("a_name_that_is_longer_than_thirty_two_bytes_2":2)";
  const std::string third =
      R"("a_name_that_is_even_longer_than_sixty_four_bytes_which_takes_some_doing":3)";
  reads<LongNames>(plain, '{' + second + ',' + third + ',' + first + '}',
                   '{' + first + ',' + second + ',' + third + '}');
}

BOOST_AUTO_TEST_CASE(base_members_come_first_and_private_members_count) {
  maps(plain, Labelled{{1, 2}, "a"}, R"({"x":1,"y":2,"label":"a"})");
  BOOST_TEST(plain.read<Account>(R"({"balance_":5})").balance() == 5);
}

BOOST_AUTO_TEST_CASE(an_absent_member_takes_its_initialiser_or_null) {
  reads<Settings>(plain, R"({"zero":1})",
                  R"({"zero":1,"port":80,"host":"localhost","codes":[200],"limit":null,)"
                  R"("retries":3,"origin":{"x":1,"y":2}})");
  reads<Settings>(plain, R"({"zero":1,"codes":[],"retries":null,"host":""})",
                  R"({"zero":1,"port":80,"host":"","codes":[],"limit":null,)"
                  R"("retries":null,"origin":{"x":1,"y":2}})");
  reads<User>(plain, R"({"id":7,"email":"a@b"})",
              R"({"id":7,"email":"a@b","nickname":null,"age":21})");
}

BOOST_AUTO_TEST_CASE(an_absent_member_with_no_default_is_missing) {
  refuses<Settings>(plain, "{}", {Errc::missing, "/zero", "default_value(), defaults()"});
  refuses<Holder<std::string>>(plain, "{}", {Errc::missing, "/v"});
  refuses<Holder<std::vector<int>>>(plain, "{}", {Errc::missing, "/v"});
  refuses<Holder<Point>>(plain, "{}", {Errc::missing, "/v"});
}

BOOST_AUTO_TEST_CASE(defaults_can_be_declared) {
  reads<Point>(Mapper{Options{.missing = rebox::Missing::keep}}, R"({"y":2})", R"({"x":0,"y":2})");
  reads<Point>(with_type<Point>([](auto& t) { t.defaults(); }), "{}", R"({"x":0,"y":0})");
  const Mapper one = with_type<Point>([](auto& t) { t.property(&Point::x).default_value(5); });
  reads<Point>(one, R"({"y":2})", R"({"x":5,"y":2})");
  refuses<Point>(one, "{}", {Errc::missing, "/y"});
  refuses<Settings>(with_type<Settings>([](auto& t) { t.property(&Settings::port).required(); }),
                    R"({"zero":0})", {Errc::missing, "/port"});
}

BOOST_AUTO_TEST_CASE(const_move_only_and_constructed_members_need_no_annotation) {
  const auto frozen = plain.read<Frozen>(R"({"quantity":4,"owned":3,"name":"n","id":1})");
  BOOST_TEST((frozen.id == 1 && frozen.name == "n" && *frozen.owned == 3));
  BOOST_TEST(frozen.quantity.value() == 4);
  refuses<Frozen>(plain, R"({"id":1,"name":"long enough for the heap","owned":3,"quantity":0})",
                  {Errc::rejected, "/quantity"});
}

BOOST_AUTO_TEST_CASE(a_description_out_of_order_puts_each_value_in_its_member) {
  const auto shuffled = plain.read<Shuffled>(R"({"a":1,"b":2,"c":3})");
  BOOST_TEST((shuffled.a == 1 && shuffled.b == 2 && shuffled.c == 3 && shuffled.hidden == 7));
  const auto wrapped = plain.read<ShuffledValues>(R"({"a":1,"b":2})");
  BOOST_TEST((wrapped.a.value() == 1 && wrapped.b.value() == 2 && wrapped.hidden == 7));
}

BOOST_AUTO_TEST_CASE(an_initialiser_out_of_reach_is_reported) {
  refuses<EarlyInitialiser>(plain, R"({"email":"a@b"})",
                            {Errc::missing, "/age", "cannot be reached"});
}

BOOST_AUTO_TEST_CASE(an_unknown_key_is_an_error_with_a_suggestion) {
  refuses<Labelled>(plain, R"({"x":1,"y":2,"lable":"a","label":""})",
                    {Errc::unknown, "/lable", R"(did you mean "label"? Unknown::ignore)"});
  const Mapper lenient{Options{.unknown = rebox::Unknown::ignore}};
  reads<Point>(lenient, R"({"z":[{"a":null}],"x":1,"":"","y":2})", R"({"x":1,"y":2})");
  refuses<Point>(lenient, R"({"z":[1,,2],"x":1,"y":2})", {Errc::syntax, "/z/1"});

  const Mapper per_type = with_type<Point>([](auto& t) { t.unknown(rebox::Unknown::ignore); });
  refuses<Holder<Point>>(per_type, R"({"v":{"x":1,"y":2,"z":3},"w":1})", {Errc::unknown, "/w"});
}

BOOST_AUTO_TEST_CASE(a_repeated_key_is_an_error_except_in_a_tree) {
  refuses<Point>(plain, R"({"x":1,"y":2,"x":1})", {Errc::duplicate, "/x", "last_wins"});
  refuses<Point>(plain, R"({"x":1,"\u0078":1,"y":2})", {Errc::duplicate, "/x"});
  refuses<std::map<std::string, int>>(plain, R"({"a":1,"a":2})", {Errc::duplicate, "/a"});
  reads<boost::json::value>(plain, R"({"a":1,"a":2})", R"({"a":2})");
  const Mapper last{Options{.duplicates = rebox::Duplicates::last_wins}};
  reads<Holder<std::vector<int>>>(last, R"({"v":[1],"v":[2]})", R"({"v":[2]})");
  reads<std::map<std::string, int>>(last, R"({"a":1,"a":2})", R"({"a":2})");
}

BOOST_AUTO_TEST_CASE(names_can_match_in_any_case) {
  refuses<Point>(plain, R"({"X":1,"y":2})", {Errc::unknown, "/X", "case_insensitive_names"});
  const Mapper any_case{Options{.case_insensitive_names = true}};
  reads<Point>(any_case, R"({"X":1,"y":2})", R"({"x":1,"y":2})");
  refuses<Point>(any_case, R"({"X":1,"x":1,"y":2})", {Errc::duplicate, "/x"});
}

BOOST_AUTO_TEST_CASE(recursive_types_map) {
  const char* const json = R"({"value":1,"children":[{"value":2,"children":[],"next":null}],)"
                           R"("next":{"value":3,"children":[],"next":null}})";
  Branch root{1, {}, std::make_unique<Branch>(Branch{3})};
  root.children.push_back({2});
  maps(plain, root, json);
  BOOST_TEST(plain.read<Branch>(json).next->value == 3);
}

BOOST_AUTO_TEST_CASE(a_class_with_a_string_form_is_a_string) {
  maps(plain, Version{3}, R"("v3")");
  maps(plain, Letters{{'a', 'b'}}, R"("ab")");
  cannot_write(plain, std::unique_ptr<int, void (*)(void*)>(nullptr, std::free),
               {Errc::definition});
  maps(plain, Word{"a b"}, R"("a b")");
  refuses<Holder<Version>>(plain, R"({"v":"vx"})", {Errc::rejected, "/v"});
}

BOOST_AUTO_TEST_CASE(a_type_that_nothing_maps_is_a_definition_error) {
  ill_defined<Holder<Unmapped>>(plain, "::v: nothing says how to write Unmapped; describe it");
  refuses<Holder<Unmapped>>(plain, "{}", {Errc::definition, "", "how to read Unmapped"});
  maps(with_type<Unmapped>([](auto& t) {
         t.convert(&Unmapped::secret, [](int secret) { return Unmapped{secret}; });
       }),
       Holder<Unmapped>{{4}}, R"({"v":4})");
  ill_defined<Point>(with_type<Point>([](auto& t) { t.property(&Point::x).name("y"); }),
                     R"(the JSON name "y" is also that of Point::x)");
  ill_defined<Point>(with_type<Point>([](auto& t) { t.property(&Point::x).convert("hex"); }),
                     "hex");
}

BOOST_AUTO_TEST_CASE(a_type_that_is_only_written_need_not_be_readable) {
  writes(plain, Holder<OnlyShown>{{4}}, R"({"v":"4"})");
  plain.check<Holder<OnlyShown>>(rebox::Direction::write);
  ill_defined<Holder<OnlyShown>>(plain, "how to read OnlyShown");
}
