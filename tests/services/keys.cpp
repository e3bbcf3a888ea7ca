// Retired keys, and the order of keys.
#include <boost/json/serialize.hpp>

#include "support/checks.hpp"

namespace {

using rebox::Type;

struct Named {
  std::string full_name;
  int id;
};
BOOST_DESCRIBE_STRUCT(Named, (), (full_name, id))

struct User : Named {
  int age;
};
BOOST_DESCRIBE_STRUCT(User, (Named), (age))

struct Roomy {
  Named named;
  std::map<std::string, int> rest;
};
BOOST_DESCRIBE_STRUCT(Roomy, (), (named, rest))

void annotate(Type<Roomy>& t) {
  t.property(&Roomy::named).flatten().property(&Roomy::rest).flatten();
}

const Mapper retired = with_type<Named>([](auto& t) { t.ignore("legacy", "older"); });

}  // namespace

BOOST_AUTO_TEST_SUITE(keys)

BOOST_AUTO_TEST_CASE(an_ignored_key_is_accepted_and_others_are_still_unknown) {
  reads_as(retired, R"({"legacy":[1,{}],"full_name":"a","id":1,"older":2})", Named{"a", 1});
  reads<User>(retired, R"({"full_name":"a","id":1,"age":3,"older":2})",
              R"({"full_name":"a","id":1,"age":3})");
  refuses<Named>(retired, R"({"full_name":"a","id":1,"other":2})", {Errc::unknown, "/other"});
  patches<Named>(retired, R"({"full_name":"a","id":1})", R"({"legacy":1,"id":2})",
                 R"({"full_name":"a","id":2})");
  same(serialize(rebox::schema<Named>(retired).at_pointer("/properties/legacy")),
       R"({"readOnly":true})");
}

BOOST_AUTO_TEST_CASE(a_flattened_map_neither_takes_nor_gives_an_ignored_key) {
  reads_as(retired, R"({"full_name":"a","id":1,"legacy":2,"new":3})",
           Roomy{{"a", 1}, {{"new", 3}}});
  cannot_write(retired, Roomy{{"a", 1}, {{"legacy", 3}}}, {Errc::duplicate, ""});
}

BOOST_AUTO_TEST_CASE(ignoring_the_key_of_a_property_is_refused) {
  const Mapper mapper = with_type<Named>([](auto& t) { t.ignore("id"); });
  cannot_write(mapper, Named{}, {Errc::definition, "", "ignore() the property itself"});
}

BOOST_AUTO_TEST_CASE(order_puts_the_named_properties_first) {
  const Mapper mapper = with_type<User>([](auto& t) {
                          t.constant("v", 2).order("v", "age", "fullName");
                        }).with(rebox::camel_case());
  maps(mapper, User{{"a", 1}, 3}, R"({"v":2,"age":3,"fullName":"a","id":1})");
  const Mapper on_base = with_type<Named>([](auto& t) { t.order("id"); });
  maps(on_base, User{{"a", 1}, 3}, R"({"id":1,"full_name":"a","age":3})");
  maps(with_type<Roomy>([](auto& t) { t.order("rest"); }), Roomy{{"a", 1}, {{"x", 2}}},
       R"({"x":2,"full_name":"a","id":1})");
  BOOST_TEST(on_base.explain<User>().find("order: id from module") != std::string::npos);
}

BOOST_AUTO_TEST_CASE(order_names_each_property_once) {
  ill_defined<Named>(with_type<Named>([](auto& t) { t.order("idd"); }), "none of its properties");
  ill_defined<Named>(with_type<Named>([](auto& t) { t.order("id", "id"); }), R"("id" twice)");
}

BOOST_AUTO_TEST_SUITE_END()
