// The names of enumerators, and enums of bits.
#include <boost/json/serialize.hpp>

#include "figures.hpp"

namespace {

enum class Colour { red, grey, ash = grey };
BOOST_DESCRIBE_ENUM(Colour, red, grey, ash)

enum class Access : std::int8_t {
  none = 0,
  read = 1,
  write = 2,
  both = 3,
  audit = 12,
  admin = -128
};
BOOST_DESCRIBE_ENUM(Access, admin, none, both, write, read, audit)

void annotate(rebox::Type<Access>& t) { t.flags(); }

Access bits(int value) { return static_cast<Access>(value); }

struct Grant {
  Access access;
};
BOOST_DESCRIBE_STRUCT(Grant, (), (access))

enum class Nameless { first };

}  // namespace

BOOST_AUTO_TEST_SUITE(enums)

BOOST_AUTO_TEST_CASE(an_enumerator_may_have_further_names_on_reading) {
  const Mapper mapper =
      with_type<Colour>([](auto& t) { t.enumerator(Colour::grey, "grey", {"gray", "gris"}); });
  reads<std::vector<Colour>>(mapper, R"(["gray","gris","grey"])", R"(["grey","grey","grey"])");
  refuses<Colour>(mapper, R"("blue")", {Errc::type, "", R"(one of "red" or "grey" for)"});
  same(serialize(rebox::schema<Colour>(mapper).at("enum")), R"(["red","grey","gray","gris"])");
  ill_defined<Colour>(
      with_type<Colour>([](auto& t) { t.enumerator(Colour::grey, "grey", {"red"}); }),
      R"(are named "red")");
}

BOOST_AUTO_TEST_CASE(an_introspector_respells_enumerators_and_yields_to_explicit_names) {
  const Mapper mapper = with_module([](Module& m) {
    m.introspector([](rebox::TypeInfo& info) {
      for (auto& enumerator : info.enumerators()) enumerator.name("a_" + enumerator.name());
    });
    m.introspector([](rebox::TypeInfo& info) {
      for (auto& enumerator : info.enumerators())
        enumerator.name(enumerator.name() + "_z").alias(enumerator.member_name());
    });
  });
  reads<std::vector<Colour>>(mapper, R"(["red","ash","a_ash_z"])",
                             R"(["a_red_z","a_grey_z","a_grey_z"])");
  Module named;
  named.type<Colour>().enumerator(Colour::red, "rot");
  writes(Mapper{named}.with(rebox::camel_case()), Colour::red, R"("rot")");
  writes(mapper.with(named), std::vector{Colour::red, Colour::grey}, R"(["rot","a_grey_z"])");
}

BOOST_AUTO_TEST_CASE(an_introspector_tags_the_subtypes_that_have_no_tag) {
  using namespace figures;
  const Mapper mapper = with_module([](Module& m) {
    m.type<Figure>().subtype<Circle>().subtype<Dot>("point");
    m.introspector([](rebox::TypeInfo& info) {
      for (auto& subtype : info.subtypes()) subtype.name("x." + subtype.type().name());
      if (!info.subtypes().empty()) info.discriminator("@type");
    });
  });
  maps(mapper, std::vector<Figure>{Circle{1}, Dot{}},
       R"([{"@type":"x.Circle","r":1},{"@type":"point"}])");
}

BOOST_AUTO_TEST_CASE(flags_are_the_names_of_their_bits_from_the_lowest) {
  maps(plain, std::vector{bits(0), bits(2), bits(3), bits(-128 + 12 + 1)},
       R"([[],["write"],["read","write"],["read","admin","audit"]])");
  reads_as(plain, R"(["both","none","read"])", Access::both);
  refuses<Grant>(plain, R"({"access":["read","exec"]})", {Errc::type, "/access/1", "one of"});
  refuses<Access>(plain, R"(["read","read"])", {Errc::duplicate, "/1"});
  refuses<Access>(plain, R"("read")", {Errc::type, "", "expected an array"});
  BOOST_TEST(plain.validate<Access>(R"(["x","read",1])").size() == 2U);
  cannot_write(plain, Grant{bits(5)}, {Errc::range, "/access", "the bit 4 of Access has no name"});
  patches<Grant>(plain, R"({"access":["read"]})", R"({"access":["write"]})",
                 R"({"access":["write"]})");
  ill_defined<Nameless>(with_type<Nameless>([](auto& t) { t.flags(); }),
                        "needs names for the bits");
}

BOOST_AUTO_TEST_CASE(flags_go_with_a_fallback_and_with_non_empty) {
  reads_as(with_type<Access>([](auto& t) { t.fallback(Access::none); }), R"(["x","read","y"])",
           Access::read);
  const Mapper sparse{Options{.include = rebox::Include::non_empty}};
  maps(sparse, Grant{Access::none}, "{}");
  BOOST_TEST(plain.audit<Grant>().empty());
}

BOOST_AUTO_TEST_SUITE_END()
