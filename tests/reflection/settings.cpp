// A reflected type takes every setting, and serves every call, that a described one does.

#include "reflection/samples.hpp"
#include "support/checks.hpp"

namespace {

REBOX_REFLECT_NAMESPACE

struct Pet {
  std::string pet_name;
  int pet_weight;
  int leg_count = 4;
  std::optional<std::string> note;
  bool operator==(const Pet&) const = default;
};
void annotate(rebox::Type<Pet>& t) {
  t.property(&Pet::pet_weight).name("kg").alias("weight");
  t.property("note").include(rebox::Include::non_null);
}

template <class T>
struct Page {
  std::vector<T> items;
  int total;
  static void annotate(rebox::Type<Page>& t) { t.property(&Page::total).default_value(0); }
};

struct Query {
  std::optional<int> limit = 20;
  Email email;
};

struct Point {
  int x;
  int y;
  bool operator==(const Point&) const = default;
};
struct Marker {
  std::string label;
  Point place;
  std::map<std::string, int> rest;
  bool operator==(const Marker&) const = default;
};

struct User {
  Email email;
  const int id;
  std::uint8_t age = 21;
};

struct Circle {
  int radius;
  bool operator==(const Circle&) const = default;
};
using Figure = std::variant<Point, Circle>;

struct Spot : Point {
  int z = 5;
};
BOOST_DESCRIBE_STRUCT(Spot, (Point), (z))

struct Admin : User {
  int level = 1;
};
BOOST_DESCRIBE_STRUCT(Admin, (User), (level))

class Dog : public Pet {
  int tricks_ = 2;
  BOOST_DESCRIBE_CLASS(Dog, (Pet), (), (), (tricks_))
};

struct Gaps {
  char first;
  alignas(32) char second;
  double third;
  char last;
};

}  // namespace

BOOST_AUTO_TEST_CASE(annotate_selects_a_reflected_member_by_pointer_or_by_name) {
  maps(plain, Pet{"Rex", 3}, R"({"pet_name":"Rex","kg":3,"leg_count":4})");
  reads_as(plain, R"({"weight":5,"pet_name":"Bo"})", Pet{"Bo", 5});
  reads<Page<int>>(plain, R"({"items":[1]})", R"({"items":[1],"total":0})");
}

BOOST_AUTO_TEST_CASE(a_module_selects_a_reflected_member_by_pointer_or_by_name) {
  const Mapper mapper = with_type<Pet>([](auto& t) {
    t.property(&Pet::pet_name).name("called");
    t.property("pet_weight").name("mass");
    t.property(&Pet::leg_count).ignore();
  });
  maps(mapper, Pet{"Rex", 3}, R"({"called":"Rex","mass":3})");
  ill_defined<Pet>(with_type<Pet>([](auto& t) { t.property("tail").ignore(); }),
                   R"(names the property "tail")");
}

BOOST_AUTO_TEST_CASE(a_naming_strategy_renames_reflected_members) {
  maps(Mapper{rebox::camel_case()}, Pet{"Rex", 3}, R"({"petName":"Rex","kg":3,"legCount":4})");
}

BOOST_AUTO_TEST_CASE(a_creator_builds_a_reflected_type) {
  const Mapper mapper = with_type<Query>(
      [](auto& t) { t.creator([](Email email) { return Query{.email = email}; }, "email"); });
  reads<Query>(mapper, R"({"email":"a@b"})", R"({"limit":20,"email":"a@b"})");
}

BOOST_AUTO_TEST_CASE(a_reflected_member_can_be_flattened) {
  const Mapper mapper = with_type<Marker>([](auto& t) {
    t.property(&Marker::place).flatten();
    t.property(&Marker::rest).flatten();
  });
  maps(mapper, Marker{"a", {1, 2}, {{"z", 3}}}, R"({"label":"a","x":1,"y":2,"z":3})");
}

BOOST_AUTO_TEST_CASE(a_reflected_type_is_an_alternative_of_a_variant) {
  maps(plain, Figure{Circle{2}}, R"({"radius":2})");
  const Mapper mapper = with_type<Figure>([](rebox::Type<Figure>& t) {
    t.discriminator("kind").subtype<Point>("point").subtype<Circle>();
  });
  maps(mapper, Figure{Point{1, 2}}, R"({"kind":"point","x":1,"y":2})");
  reads_as(mapper, R"({"radius":3,"kind":"Circle"})", Figure{Circle{3}});
}

BOOST_AUTO_TEST_CASE(a_described_class_may_have_a_reflected_base) {
  writes(plain, Spot{{1, 2}, 3}, R"({"x":1,"y":2,"z":3})");
  reads<Spot>(plain, R"({"y":2,"x":1})", R"({"x":1,"y":2,"z":5})");
  reads<Admin>(plain, R"({"id":1,"email":"a@b"})", R"({"email":"a@b","id":1,"age":21,"level":1})");
  reads<Dog>(plain, R"({"kg":3,"pet_name":"Rex"})",
             R"({"pet_name":"Rex","kg":3,"leg_count":4,"tricks_":2})");
  const Mapper mapper = with_type<Spot>([](auto& t) { t.property(&Spot::y).name("down"); });
  writes(mapper, Spot{{1, 2}, 3}, R"({"x":1,"down":2,"z":3})");
}

BOOST_AUTO_TEST_CASE(validate_lists_every_error_of_a_reflected_type) {
  const auto errors = plain.validate<Pet>(R"({"pet_name":1,"tail":true})");
  BOOST_TEST_REQUIRE(errors.size() == 3U);
  BOOST_TEST(errors[0].path() == "/pet_name");
  BOOST_TEST(errors[1].path() == "/tail");
  BOOST_TEST(errors[2].path() == "/kg");
}

BOOST_AUTO_TEST_CASE(update_patches_a_reflected_type) {
  patches<Marker>(plain, R"({"label":"a","place":{"x":1,"y":2},"rest":{"k":1}})",
                  R"({"place":{"y":9},"rest":{"k":null}})",
                  R"({"label":"a","place":{"x":1,"y":9},"rest":{}})");
  const std::string user = R"({"email":"a@b","id":1,"age":30})";
  patches<User>(plain, user, R"({"email":"c@d"})", R"({"email":"c@d","id":1,"age":30})");
  stays<User>(plain, user, R"({"age":31,"email":"x"})", {Errc::rejected, "/email"});
}

BOOST_AUTO_TEST_CASE(explain_shows_reflected_members) {
  same(plain.explain<Point>(),
       "Point\n"
       "  JSON name  member  C++ type  if absent\n"
       "  x          x       int       required\n"
       "  y          y       int       required\n");
}

BOOST_AUTO_TEST_CASE(a_schema_lists_reflected_members) {
  const boost::json::value schema = rebox::schema<Pet>(plain);
  same(plain.write(schema.at("required")), R"(["pet_name"])");
  same(plain.write(schema.at_pointer("/properties/pet_name")), R"({"type":"string"})");
  same(plain.write(schema.at_pointer("/properties/leg_count/default")), "4");
}

BOOST_AUTO_TEST_CASE(audit_finds_nothing_left_out_of_a_reflected_type) {
  using All = std::tuple<Pet, Page<Point>, Marker, User, Spot, Admin, Dog, Gaps>;
  same(plain.write(plain.audit<All>()), "[]");
}

BOOST_AUTO_TEST_CASE(audit_finds_an_unreachable_initialiser_in_a_reflected_type) {
  const auto findings = plain.audit<Query>();
  BOOST_TEST_REQUIRE(findings.size() == 1U);
  BOOST_TEST(findings[0].code == "unreachable_initialiser");
  BOOST_TEST(findings[0].where == "Query::limit");
}
