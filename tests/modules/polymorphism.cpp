#include "support/checks.hpp"
#include "support/shapes.hpp"
#include "support/values.hpp"

namespace {

struct Ring : Circle {
  int hole;
};
BOOST_DESCRIBE_STRUCT(Ring, (Circle), (hole))

struct Orphan : Shape {};
BOOST_DESCRIBE_STRUCT(Orphan, (), ())

using Event = std::variant<Point, Id, std::vector<int>>;

struct Left;
struct Right;
using Either = std::variant<std::unique_ptr<Left>, std::unique_ptr<Right>>;
int payloads_built = 0;
struct Counted : rebox::Value<Counted, int> {
  using Value::Value;
  static void validate(const int& /*payload*/) { ++payloads_built; }
};
struct Left {
  Counted count;
  std::vector<Either> next;
  Quantity last;
};
BOOST_DESCRIBE_STRUCT(Left, (), (count, next, last))
struct Right {
  Counted count;
  std::vector<Either> next;
  int last;
};
BOOST_DESCRIBE_STRUCT(Right, (), (count, next, last))

const Mapper tagged{shapes_module()};

template <class Made>
Module factory_for(const char* key) {
  Module module{key};
  module.type<Shape>().template subtype<Made>().factory(
      [key](const boost::json::object& raw, rebox::Next<Shape> next) -> ShapePtr {
        if (raw.contains(key)) return std::make_unique<Made>();
        return next();
      });
  return module;
}

}  // namespace

BOOST_AUTO_TEST_CASE(pointers_and_references_map_by_dynamic_type) {
  const ShapePtr shape = decode<ShapePtr>(tagged, R"({"type":"circle","radius":2})");
  BOOST_TEST(dynamic_cast<Circle&>(*shape).radius == 2);
  writes(tagged, *shape, R"({"type":"circle","radius":2})");
  auto group = std::make_unique<Group>();
  group->name = "g";
  group->members = {square(1), nullptr};
  maps(tagged, ShapePtr(std::move(group)),
       R"({"type":"group","name":"g","members":[{"type":"square","side":1},null]})");
}

BOOST_AUTO_TEST_CASE(the_tag_is_found_anywhere_and_alone_decides) {
  reads<ShapePtr>(tagged, R"({"members":[{"side":1,"type":"square"}],"type":"group","name":"g"})",
                  R"({"type":"group","name":"g","members":[{"type":"square","side":1}]})");
  refuses<ShapePtr>(tagged, R"({"side":1,"type":"circle"})", {Errc::unknown, "/side"});
  refuses<ShapePtr>(tagged, R"({"type":"oval"})", {Errc::type, "/type", R"("square" or "group")"});
  refuses<ShapePtr>(tagged, R"({"side":1})", {Errc::missing, "/type"});
  refuses<ShapePtr>(tagged, R"({"type":"square","side":1,"type":"circle"})",
                    {Errc::duplicate, "/type"});
}

BOOST_AUTO_TEST_CASE(an_unregistered_subtype_is_never_sliced) {
  const ShapePtr ring = std::make_unique<Ring>();
  cannot_write(tagged, ring, {Errc::definition, "", "Ring is not a registered subtype of Shape"});
  cannot_write(plain, ring, {Errc::definition, "", "Ring is not a registered subtype"});
  Module more{"more"};
  more.type<Shape>().subtype<Ring>("ring");
  maps(tagged.with(more), ring, R"({"type":"ring","radius":0,"hole":0})");
  refuses<ShapePtr>(tagged, R"({"type":"ring","radius":0,"hole":0})", {Errc::type, "/type"});
}

BOOST_AUTO_TEST_CASE(a_forgotten_base_or_registration_is_named) {
  ill_defined<ShapePtr>(with_type<Shape>([](auto& t) { t.template subtype<Orphan>(); }),
                        "list Shape among its bases");
  refuses<ShapePtr>(plain, R"({"type":"circle"})", {Errc::unknown, "/type", "subtype<"});
}

BOOST_AUTO_TEST_CASE(a_tagged_alternative_that_is_no_object_has_an_envelope) {
  const Mapper mapper = with_type<Event>([](rebox::Type<Event>& t) {
    t.discriminator("type").subtype<Point>("point").subtype<Id>("id");
  });
  maps(mapper, Event{Point{1, 2}}, R"({"type":"point","x":1,"y":2})");
  maps(mapper, Event{Id{7}}, R"({"type":"id","value":7})");
  reads<Event>(mapper, R"({"value":7,"type":"id"})", R"({"type":"id","value":7})");
  refuses<Event>(mapper, R"({"type":"id"})", {Errc::missing, "/value"});
  cannot_write(mapper, Event{std::vector<int>{}}, {Errc::definition, "", "has no tag"});
}

BOOST_AUTO_TEST_CASE(an_untagged_variant_takes_the_first_alternative_that_fits) {
  using Any = std::variant<std::monostate, std::int8_t, double, Colour, std::string, Point,
                           std::map<std::string, int>>;
  std::string indexes;
  for (const Any& any :
       decode<std::vector<Any>>(plain, R"([null,1,300,1.5,"red","pink",{"x":1,"y":2},{"x":1}])")) {
    indexes += std::to_string(any.index());
  }
  same(indexes, "01223456");
  refuses<Any>(plain, R"({"x":"1","y":2})", {Errc::type, "", "as Point: /x: expected an integer"});
  refuses<Event>(plain, "true", {Errc::type, "", "as Id: expected an integer for Id, found true"});
  refuses<Event>(plain, "[1,", {Errc::syntax, "/1"});
}

BOOST_AUTO_TEST_CASE(nested_variants_do_not_take_exponential_work) {
  // Each level fails as a Left only after it has read all that it holds.
  constexpr int depth = 24;
  const std::string json =
      repeated(R"({"count":1,"next":[)", depth) + repeated(R"(],"last":0})", depth);
  payloads_built = 0;
  BOOST_TEST(decode<Either>(plain, json).index() == 1U);
  BOOST_TEST(payloads_built <= depth * depth);
}

BOOST_AUTO_TEST_CASE(factories_pick_the_instance_last_registered_first) {
  const Mapper mapper{Options{.unknown = rebox::Unknown::ignore}, factory_for<Circle>("radius"),
                      factory_for<Square>("side")};
  maps(mapper, circle(2, "c"), R"({"name":"c","radius":2})");
  reads<ShapePtr>(mapper, R"({"radius":2,"side":1})", R"({"name":null,"side":1})");
  refuses<std::vector<ShapePtr>>(mapper, R"([{"side":"1"}])", {Errc::type, "/0/side"});
  reads<ShapePtr>(mapper, "{}", R"({"name":null})");
}

BOOST_AUTO_TEST_CASE(a_factory_takes_what_has_no_tag) {
  const Mapper mapper = Mapper{factory_for<Circle>("radius"), shapes_module()};
  reads<ShapePtr>(mapper, R"({"radius":2})", R"({"type":"circle","radius":2})");
  maps(mapper, square(2), R"({"type":"square","side":2})");
  refuses<ShapePtr>(mapper, R"({"side":2})", {Errc::missing, "/type"});
}

BOOST_AUTO_TEST_CASE(a_factory_that_switches_tags_off_is_named) {
  const Mapper mapper = with_type<Shape>([](auto& t) {
                          t.template subtype<Square>("square");
                        }).with(factory_for<Circle>("radius"));
  const char* const json = R"({"type":"square","side":1})";
  for (const auto unknown : {rebox::Unknown::error, rebox::Unknown::ignore}) {
    refuses<ShapePtr>(mapper.with(Options{.unknown = unknown}), json,
                      {Errc::type, "", R"(give it discriminator("type"))"});
  }
  refuses<ShapePtr>(mapper, R"({"type":"Circle","radius":1})", {Errc::type, "", "discriminator"});
}
