#include "support/checks.hpp"
#include "support/values.hpp"

namespace {

struct Pet {
  std::string name;
  int pet_weight = 3;
};
BOOST_DESCRIBE_STRUCT(Pet, (), (name, pet_weight))

using PetType = rebox::Type<Pet>;

struct Placed {
  int id;
  Point at;
  std::optional<Pet> pet;
  std::map<std::string, int> rest;
};
BOOST_DESCRIBE_STRUCT(Placed, (), (id, at, pet, rest))

void annotate(rebox::Type<Placed>& t) {
  t.property(&Placed::at).flatten();
  t.property(&Placed::pet).flatten();
  t.property(&Placed::rest).flatten();
}

struct Open {
  int id;
  boost::json::object rest;
};
BOOST_DESCRIBE_STRUCT(Open, (), (id, rest))

Mapper weighed(const std::function<void(rebox::Property<Pet, int>&)>& configure) {
  return with_type<Pet>([&](PetType& t) { configure(t.property(&Pet::pet_weight)); });
}

}  // namespace

BOOST_AUTO_TEST_CASE(a_property_has_a_name_and_aliases) {
  const Mapper mapper = weighed([](auto& p) { p.name("k\"g").alias("mass"); });
  maps(mapper, Pet{"a", 5}, R"({"name":"a","k\"g":5})");
  reads<Pet>(mapper, R"({"name":"a","mass":5})", R"({"name":"a","k\"g":5})");
  refuses<Pet>(mapper, R"({"name":"a","pet_weight":5})", {Errc::unknown, "/pet_weight"});
  refuses<Pet>(mapper, R"({"name":"a","k\"g":5,"mass":5})", {Errc::duplicate, "/mass"});
}

BOOST_AUTO_TEST_CASE(a_property_can_be_ignored_or_go_one_way) {
  const char* const json = R"({"name":"a","pet_weight":5})";
  const Mapper ignoring = weighed([](auto& p) { p.ignore(); });
  writes(ignoring, Pet{"a", 5}, R"({"name":"a"})");
  BOOST_TEST(decode<Pet>(ignoring, json).pet_weight == 3);
  reads<Pet>(weighed([](auto& p) { p.read_only(); }), json, R"({"name":"a","pet_weight":3})");
  const Mapper secret = weighed([](auto& p) { p.write_only(); });
  writes(secret, Pet{"a", 5}, R"({"name":"a"})");
  BOOST_TEST(decode<Pet>(secret, json).pet_weight == 5);
}

BOOST_AUTO_TEST_CASE(flattened_members_join_their_owner) {
  maps(plain, Placed{1, {2, 3}, {}, {}}, R"({"id":1,"x":2,"y":3})");
  maps(plain, Placed{1, {2, 3}, Pet{"a", 4}, {{"z", 5}}},
       R"({"id":1,"x":2,"y":3,"name":"a","pet_weight":4,"z":5})");
  refuses<Placed>(plain, R"({"id":1,"x":2})", {Errc::missing, "/y"});
  refuses<Placed>(plain, R"({"id":1,"x":2,"y":3,"pet_weight":4})", {Errc::missing, "/name"});
  cannot_write(plain, Placed{1, {2, 3}, {}, {{"x", 5}}}, {Errc::duplicate, "", R"(the key "x")"});
  ill_defined<Pet>(weighed([](auto& p) { p.flatten(); }), "flatten needs");
}

BOOST_AUTO_TEST_CASE(a_catch_all_member_keeps_unknown_keys) {
  reads<Open>(with_type<Open>([](auto& t) { t.property(&Open::rest).flatten(); }),
              R"({"b":[1,{"c":null}],"id":1,"a":2.5})", R"({"id":1,"b":[1,{"c":null}],"a":2.5})");
}

BOOST_AUTO_TEST_CASE(inclusion_leaves_out_only_what_reads_back) {
  const Mapper terse{Options{.include = rebox::Include::non_default}};
  maps(terse, Pet{"", 3}, "{}");
  maps(terse, Pet{"a", 0}, R"({"name":"a","pet_weight":0})");
  maps(terse, User{Id{1}, Email{"a@b"}, {}, 21}, R"({"id":1,"email":"a@b"})");
  const Mapper heavy = weighed([](auto& p) { p.include([](int kg) { return kg > 10; }); });
  writes(heavy, Pet{"a", 5}, R"({"name":"a"})");
  writes(heavy, Pet{"a", 11}, R"({"name":"a","pet_weight":11})");

  using Maybe = Holder<std::optional<int>>;
  const Options non_null{.include = rebox::Include::non_null};
  maps(Mapper{non_null}, Maybe{}, "{}");
  maps(Mapper{non_null}, Maybe{0}, R"({"v":0})");
  maps(with_type<Maybe>([](auto& t) { t.property(&Maybe::v).include(rebox::Include::always); },
                        non_null),
       Maybe{}, R"({"v":null})");
}

BOOST_AUTO_TEST_CASE(one_of_limits_the_values) {
  const Mapper mapper = with_type<Pet>([](PetType& t) {
    t.property(&Pet::name).one_of({"a", "b"}).property(&Pet::pet_weight).one_of({1, 2});
  });
  reads<Pet>(mapper, R"({"name":"b","pet_weight":2.0})", R"({"name":"b","pet_weight":2})");
  refuses<Pet>(mapper, R"({"name":"c"})", {Errc::rejected, "/name", R"(one of "a" or "b")"});
}

BOOST_AUTO_TEST_CASE(a_constant_is_written_and_checked) {
  const Mapper mapper = with_type<Point>([](auto& t) { t.constant("version", 555); });
  maps(mapper, Point{1, 2}, R"({"x":1,"y":2,"version":555})");
  reads<Point>(mapper, R"({"version":555.0,"x":1,"y":2})", R"({"x":1,"y":2,"version":555})");
  refuses<Point>(mapper, R"({"version":556,"x":1,"y":2})", {Errc::rejected, "/version", "555"});
  refuses<Point>(mapper, R"({"x":1,"y":2})", {Errc::missing, "/version", "555"});
}

BOOST_AUTO_TEST_CASE(a_field_mappers_setter_runs_after_the_members) {
  const Mapper mapper = with_type<Pet>([](PetType& t) {
    t.property(
        "extra", [](const Pet&) { return 0; }, [](Pet& pet, int kg) { pet.pet_weight += kg; });
  });
  reads<Pet>(mapper, R"({"extra":2,"name":"a","pet_weight":5})",
             R"({"name":"a","pet_weight":7,"extra":0})");
}

BOOST_AUTO_TEST_CASE(a_field_mapper_without_a_setter_is_discarded) {
  const Mapper mapper = with_type<Point>(
      [](auto& t) { t.property("sum", [](const Point& point) { return point.x + point.y; }); });
  reads<Point>(mapper, R"({"x":1,"y":2,"sum":"anything"})", R"({"x":1,"y":2,"sum":3})");
  reads<Point>(mapper, R"({"x":1,"y":2})", R"({"x":1,"y":2,"sum":3})");
}

BOOST_AUTO_TEST_CASE(throwing_accessors_are_rejections_with_a_path) {
  const Mapper mapper = with_type<Pet>([](PetType& t) {
    t.property(
        "odd", [](const Pet&) -> int { throw std::runtime_error("no get"); },
        [](Pet&, int) { throw std::runtime_error("no set"); });
  });
  cannot_write(mapper, std::vector<Pet>(1), {Errc::rejected, "/0/odd", "no get"});
  refuses<std::vector<Pet>>(mapper, R"([{"name":"a","odd":1}])",
                            {Errc::rejected, "/0/odd", "no set"});
}

BOOST_AUTO_TEST_CASE(an_injected_member_never_comes_from_the_input) {
  const Mapper needy = weighed([](auto& p) { p.inject("weight"); });
  ill_defined<Pet>(needy, "weight");
  Module provider{"provider"};
  provider.provide("weight", 9);
  reads<Pet>(needy.with(provider), R"({"name":"a","pet_weight":1})",
             R"({"name":"a","pet_weight":9})");
}

BOOST_AUTO_TEST_CASE(enumerators_can_be_respelled_and_fall_back) {
  const Mapper mapper =
      with_type<Colour>([](auto& t) { t.enumerator(Colour::red, "RED").fallback(Colour::blue); });
  maps(mapper, std::vector{Colour::red, Colour::green}, R"(["RED","green"])");
  reads<Colour>(mapper, R"("pink")", R"("blue")");
  except_in({"yaml"}, [&] { refuses<Colour>(mapper, "1", {Errc::type}); });
}
