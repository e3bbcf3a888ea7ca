// Two things are the same only if they are equal, however they are spelled and whatever they hash
// to.
#include <boost/container/flat_map.hpp>
#include <boost/multiprecision/cpp_dec_float.hpp>

#include "safety/local_types.hpp"
#include "support/checks.hpp"
#include "support/values.hpp"

namespace {

using Decimal = boost::multiprecision::cpp_dec_float_50;
using rebox::Duplicates;
using rebox::Unknown;

struct Prices {
  Decimal price;
  int count;
};
BOOST_DESCRIBE_STRUCT(Prices, (), (price, count))

struct Account {
  std::string password;
  std::string cache;
  int id;
  std::map<std::string, std::string> rest;
};
BOOST_DESCRIBE_STRUCT(Account, (), (password, cache, id, rest))

void annotate(rebox::Type<Account>& t) {
  t.property(&Account::password).write_only();
  t.property(&Account::cache).ignore();
  t.property(&Account::id).alias("key");
  t.property(&Account::rest).flatten();
}

struct A {
  int x;
};
BOOST_DESCRIBE_STRUCT(A, (), (x))
struct S : A {
  int x;
};
BOOST_DESCRIBE_STRUCT(S, (A), (x))

template <class Map>
void check_two_spellings() {
  const char* const before = R"({"1":{"a":1}})";
  stays<Map>(plain, before, R"({"1":null,"1.0":{"a":null}})", {Errc::duplicate, "/1.0"});
  stays<Map>(plain, before, R"({"1":{"b":2},"1e0":{"c":3}})", {Errc::duplicate, "/1e0"});
  stays<Map>(plain, before, R"({"2":{},"2.0":null})", {Errc::duplicate, "/2.0"});
  stays<Map>(plain, before, R"({"2":null,"2.0":null})", {Errc::duplicate, "/2.0"});
  stays<std::optional<Map>>(plain, "null", R"({"2":null,"2.0":{}})", {Errc::duplicate, "/2.0"});

  const Mapper last_wins{Options{.duplicates = Duplicates::last_wins}};
  patches<Map>(last_wins, before, R"({"1":null,"1.0":{"b":2}})", R"({"1":{"a":1,"b":2}})");
  patches<Map>(last_wins, before, R"({"1":{"b":2},"1.0":null})", "{}");
  patches<std::optional<Map>>(last_wins, "null", R"({"2":{},"2.0":null})", "{}");
}

Mapper filtered(const Options& options) { return Mapper{options, idle_filter()}; }

}  // namespace

BOOST_AUTO_TEST_CASE(each_number_of_a_tree_keeps_its_own_spelling) {
  const std::vector expected{1.5, -1.3105777487343097e+276};
  for (const std::string& zeros : {std::string(), std::string(60, '0')}) {
    const std::string json = "[1.5" + zeros + ",-1.3105777487343097" + zeros + "e+276]";
    std::vector<double> numbers;
    plain.update(numbers, json);
    BOOST_TEST(numbers == expected);
    reads_as(filtered({}), R"({"v":)" + json + '}', Holder<std::vector<double>>{expected});
  }
}

BOOST_AUTO_TEST_CASE(a_patch_keeps_its_digits_where_the_old_number_has_the_same_double) {
  const Mapper coded = with_type<Holder<Prices>>([](auto& t) {
    t.property(&Holder<Prices>::v).deserializer([](rebox::Reader& r) { return r.read<Prices>(); });
  });
  patches<Holder<Prices>>(coded, R"({"v":{"price":0.1000000000000000000001,"count":1}})",
                          R"({"v":{"price":0.1000000000000000000002}})",
                          R"({"v":{"price":0.1000000000000000000002,"count":1}})");
}

BOOST_AUTO_TEST_CASE(a_filter_hides_no_repeated_key) {
  refuses<Holder<Holder<int>>>(filtered({.unknown = Unknown::ignore}),
                               R"({"v":{"u":1,"u":1,"v":1,"v":2}})", {Errc::duplicate, "/v/v"});
  const Mapper last_wins = filtered({.duplicates = Duplicates::last_wins});
  refuses<Holder<Point>>(last_wins, R"({"v":{"x":"a","x":1,"y":2}})", {Errc::type, "/v/x"});
  reads_as(last_wins, R"({"v":{"1":1,"1.0":2,"1":3}})", Holder<std::map<int, int>>{{{1, 3}}});
  reads_as(last_wins, R"({"v":{"a":1.00000000000000000001,"a":1.00000000000000000002}})",
           Holder<std::map<std::string, Decimal>>{{{"a", Decimal("1.00000000000000000002")}}});
}

BOOST_AUTO_TEST_CASE(the_last_of_a_repeated_key_in_a_patch_may_be_null) {
  patches<boost::json::value>(plain, "1", R"({"a":1,"b":2,"a":null})", R"({"b":2})");
  patches<std::optional<boost::json::object>>(plain, "null", R"({"a":1,"a":null})", "{}");
}

BOOST_AUTO_TEST_CASE(two_spellings_of_a_key_in_a_patch_are_one_key) {
  using Inner = std::map<std::string, int>;
  check_two_spellings<std::map<int, Inner>>();
  check_two_spellings<std::unordered_map<int, Inner>>();
  check_two_spellings<boost::container::flat_map<int, Inner>>();
  Account account{};
  fails([&] { plain.update(account, R"({"cache":"a","cache":"b"})"); },
        {Errc::duplicate, "/cache"});
}

BOOST_AUTO_TEST_CASE(a_patch_that_changes_the_tag_may_use_an_alias) {
  using Either = std::variant<Holder<int>, Holder<double>>;
  const Mapper mapper = with_module([](Module& module) {
    module.type<Either>().subtype<Holder<int>>("whole").subtype<Holder<double>>("real");
    module.type<Holder<double>>().property(&Holder<double>::v).alias("value");
  });
  patches<Either>(mapper, R"({"type":"whole","v":1})", R"({"type":"real","value":2.5})",
                  R"({"type":"real","v":2.5})");
}

BOOST_AUTO_TEST_CASE(two_keys_that_are_written_alike_are_an_error) {
  using Map = std::map<std::variant<int, std::string>, int>;
  cannot_write(plain, Map{{1, 1}, {"1", 2}}, {Errc::duplicate, "", R"(both written as "1")"});
  writes(plain, Map{{1, 1}, {"2", 2}}, R"({"1":1,"2":2})");
}

BOOST_AUTO_TEST_CASE(a_flattened_map_cannot_have_a_key_that_a_property_would_read) {
  const auto with_key = [](const char* key) { return Account{.rest = {{key, "x"}}}; };
  for (const char* const key : {"password", "cache", "id", "key"}) {
    cannot_write(plain, with_key(key), {Errc::duplicate, "", key});
  }
  writes(plain, with_key("ID"), R"({"id":0,"ID":"x"})");
  cannot_write(Mapper{Options{.case_insensitive_names = true}}, with_key("ID"),
               {Errc::duplicate, "", "ID"});
}

BOOST_AUTO_TEST_CASE(local_classes_of_one_name_are_two_types) {
  Module module;
  const LocalWriter first = register_first_local(module);
  const LocalWriter second = register_second_local(module);
  const Mapper mapper{module};
  same(first(mapper), "8");
  same(second(mapper), R"("seven!")");
}

BOOST_AUTO_TEST_CASE(a_hidden_member_is_named_with_its_own_class) {
  ill_defined<S>(plain, R"(S::x: the JSON name "x" is also that of A::x)");
}
