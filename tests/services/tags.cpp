// Where a tag stands, how it is spelled, and what becomes of one that is not known.
#include <boost/json/serialize.hpp>

#include "figures.hpp"

using namespace figures;

namespace {

using rebox::EmptyTag;

const Options ignoring{.unknown = rebox::Unknown::ignore};
const Mapper external = with_type<Figure>([](auto& t) { tag_figures(t).external_tags(); });
const Mapper adjacent =
    with_type<Figure>([](auto& t) { tag_figures(t).discriminator("op").content("data"); });

template <class Fallback>
using With = std::variant<Circle, Ring, Dot, Label, Fallback>;

template <class Fallback>
Mapper falling_back(const std::function<void(rebox::Type<With<Fallback>>&)>& layout = [](auto&) {
}) {
  return with_type<With<Fallback>>(
      [&](auto& t) { layout(tag_figures(t).template fallback<Fallback>()); });
}

struct Unrecognised {
  std::string type;
};
BOOST_DESCRIBE_STRUCT(Unrecognised, (), (type))

struct Nothing {};
BOOST_DESCRIBE_STRUCT(Nothing, (), ())

struct Assignment {
  std::string type;
  int user;
};
BOOST_DESCRIBE_STRUCT(Assignment, (), (type, user))

struct Notice {
  int id;
  Assignment assignment;
};
BOOST_DESCRIBE_STRUCT(Notice, (), (id, assignment))

struct Tally {
  std::map<std::string, std::uint8_t> counts;
};
BOOST_DESCRIBE_STRUCT(Tally, (), (counts))

}  // namespace

BOOST_AUTO_TEST_SUITE(tags)

BOOST_AUTO_TEST_CASE(an_external_tag_is_the_key_of_the_value) {
  maps(external, std::vector<Figure>{Circle{1}, Dot{}, Label{"a"}},
       R"([{"circle":{"r":1}},{"dot":{}},{"label":"a"}])");
  reads_as<Figure>(external, R"({"disc":{"r":1}})", Circle{1});
  reads_as<Figure>(external.with(ignoring), R"({"$id":[1],"circle":{"r":1}})", Circle{1});
  refuses<Figure>(external, R"({"circle":{"r":true}})", {Errc::type, "/circle/r"});
  refuses<Figure>(external, R"({"oval":{}})",
                  {Errc::type, "/oval", R"(one of "circle", "ring", "dot" or "label", found)"});
  refuses<Figure>(external, "{}", {Errc::missing, "", "missing a key that is a tag"});
  refuses<Figure>(external, R"({"circle":{"r":1},"x":1})", {Errc::unknown, "/x"});
  refuses<Figure>(external.with(ignoring), R"({"circle":{"r":1},"dot":{}})",
                  {Errc::duplicate, "/dot", "a second tag"});
  BOOST_TEST(external.validate<Figure>(R"({"ring":{"r":true}})").size() == 2U);
}

BOOST_AUTO_TEST_CASE(an_empty_alternative_may_be_its_bare_tag) {
  reads_as<Figure>(external, R"("dot")", Dot{});
  reads_as<Figure>(external, R"({"dot":null})", Dot{});
  refuses<Figure>(external, R"("circle")",
                  {Errc::type, "", R"(needs a value, as in {"circle":...})"});
  refuses<Figure>(external, R"("oval")", {Errc::type, "", "unknown tag"});
  const Mapper bare =
      with_type<Figure>([](auto& t) { tag_figures(t).external_tags(EmptyTag::bare); });
  maps(bare, std::vector<Figure>{Dot{}, Circle{1}}, R"(["dot",{"circle":{"r":1}}])");

  reads_as<Figure>(adjacent, R"({"op":"dot"})", Dot{});
  maps<Figure>(adjacent, Dot{}, R"({"op":"dot","data":{}})");
  maps<Figure>(with_type<Figure>([](auto& t) { tag_figures(t).content("data", EmptyTag::bare); }),
               Dot{}, R"({"type":"dot"})");
}

BOOST_AUTO_TEST_CASE(a_layout_with_no_tags_takes_the_names_of_the_classes) {
  using Maybe = std::variant<std::monostate, Circle, Label>;
  maps(with_type<Maybe>([](auto& t) { t.external_tags(); }), std::vector<Maybe>{{}, Circle{1}},
       R"([null,{"Circle":{"r":1}}])");
}

BOOST_AUTO_TEST_CASE(content_stands_beside_its_tag_in_either_order) {
  maps(adjacent, std::vector<Figure>{Circle{1}, Label{"a"}},
       R"([{"op":"circle","data":{"r":1}},{"op":"label","data":"a"}])");
  reads_as<Figure>(adjacent, R"({"data":{"r":1},"op":"disc"})", Circle{1});
  refuses<Figure>(adjacent, R"({"data":{"r":"x"},"op":"circle"})", {Errc::type, "/data/r"});
  refuses<Figure>(adjacent, R"({"op":"circle"})", {Errc::missing, "/data"});
  refuses<Figure>(adjacent, R"({"data":{}})", {Errc::missing, "/op"});
  ill_defined<Figure>(with_type<Figure>([](auto& t) { tag_figures(t).content("type"); }),
                      R"(the discriminator cannot be "type")");
}

BOOST_AUTO_TEST_CASE(a_later_discriminator_replaces_external_tags) {
  Module internal;
  internal.type<Figure>().discriminator("kind");
  maps<Figure>(external.with(internal), Circle{1}, R"({"kind":"circle","r":1})");
}

BOOST_AUTO_TEST_CASE(a_tag_may_be_an_integer) {
  const Mapper mapper = with_type<Figure>([](rebox::Type<Figure>& t) {
    t.discriminator("op").subtype<Circle>(2, {-7}).subtype<Dot>(0).subtype<Ring>("2");
    t.subtype<Label>(UINT64_MAX);
  });
  maps(
      mapper, std::vector<Figure>{Circle{1}, Dot{}, Ring{1, 2}, Label{"a"}},
      R"([{"op":2,"r":1},{"op":0},{"op":"2","r":1,"hole":2},{"op":18446744073709551615,"value":"a"}])");
  reads_as<Figure>(mapper, R"({"r":1,"op":-7})", Circle{1});
  reads_as<Figure>(mapper, R"({"r":1,"op":2.0})", Circle{1});
  reads_as<Figure>(mapper.with(Options{.allow_quoted_scalars = true}), R"({"op":"0"})", Dot{});
  refuses<Figure>(mapper, R"({"op":"0"})", {Errc::type, "/op", R"(one of 2, "2", 0 or 1844)"});
  refuses<Figure>(mapper, R"({"op":2.5})", {Errc::type, "/op", "found the number 2.5"});
  patches<Figure>(mapper, R"({"op":2,"r":1})", R"({"op":0})", R"({"op":0})");
  ill_defined<Figure>(
      with_type<Figure>([](rebox::Type<Figure>& t) { t.subtype<Dot>(1).subtype<Ring>(2, {1}); }),
      "another subtype has the tag");
}

BOOST_AUTO_TEST_CASE(hierarchies_take_each_layout) {
  const Mapper keyed = with_module([](Module& m) {
    tag_shapes(m.type<Shape>()).external_tags();
    m.type<Square>().subtype<Square>("flat").subtype<Cube>("tall").content("of");
  });
  const char* const json = R"([{"square":{"side":1}},{"cube":{"side":2,"height":3}}])";
  const auto shapes = decode<std::vector<ShapePtr>>(keyed, json);
  BOOST_TEST(dynamic_cast<const Cube&>(*shapes.at(1)).height == 3);
  writes(keyed, shapes, json);
  reads<std::unique_ptr<Square>>(keyed, R"({"of":{"side":1},"type":"flat"})",
                                 R"({"type":"flat","of":{"side":1}})");
  patches<ShapePtr>(keyed, R"({"square":{"side":1}})", R"({"cube":null})",
                    R"({"square":{"side":1}})");
  patches<ShapePtr>(keyed, R"({"square":{"side":1}})", R"({"square":{"side":2}})",
                    R"({"square":{"side":2}})");
  patches<ShapePtr>(keyed, R"({"square":{"side":1}})",
                    R"({"square":null,"cube":{"side":2,"height":3}})",
                    R"({"cube":{"side":2,"height":3}})");
  ill_defined<ShapePtr>(
      with_type<Shape>([](auto& t) {
        tag_shapes(t).external_tags().factory([](const auto&, auto& next) { return next(); });
      }),
      "has a factory");
}

BOOST_AUTO_TEST_CASE(a_patch_goes_inside_the_content_or_changes_the_tag) {
  const char* const ring = R"({"ring":{"r":1,"hole":2}})";
  patches<Figure>(external, ring, R"({"ring":{"hole":3},"dot":null})",
                  R"({"ring":{"r":1,"hole":3}})");
  patches<Figure>(external, ring, R"({"circle":{"r":5}})", R"({"circle":{"r":5}})");
  patches<Figure>(external, ring, R"({"ring":null,"label":"a"})", R"({"label":"a"})");
  patches<Figure>(external, ring, R"("dot")", R"({"dot":{}})");
  patches<Figure>(external, ring, R"({"dot":null})", ring);
  patches<Figure>(external, ring, R"({"circle":null})", ring);
  stays<Figure>(external, ring, R"({"ring":null})", {Errc::type, "/ring"});
  stays<Figure>(external, ring, R"({"ring":{},"dot":{}})", {Errc::duplicate, "/dot"});
  stays<Figure>(external, ring, R"({"ring":null,"oval":{}})", {Errc::type, "/oval"});

  const char* const beside = R"({"op":"ring","data":{"r":1,"hole":2}})";
  patches<Figure>(adjacent, beside, R"({"data":{"r":4}})",
                  R"({"op":"ring","data":{"r":4,"hole":2}})");
  patches<Figure>(adjacent, beside, R"({"op":"circle"})", R"({"op":"circle","data":{"r":1}})");
  patches<Figure>(adjacent, beside, R"({"op":"dot"})", R"({"op":"dot","data":{}})");
  patches<Figure>(adjacent, beside, R"({"op":"label","data":"a"})", R"({"op":"label","data":"a"})");
}

BOOST_AUTO_TEST_CASE(a_fallback_gives_an_unknown_tag_back_as_it_came) {
  const Mapper mapper = falling_back<Other>();
  maps<With<Other>>(mapper, Other{{{"rx", 1}}, "oval"}, R"({"type":"oval","rx":1})");
  maps<With<Other>>(mapper, Other{{{"rx", 1}}, ""}, R"({"rx":1})");
  refuses<With<Other>>(mapper, R"({"type":"circle","r":"x"})", {Errc::type, "/r"});
  cannot_write(mapper, std::vector<With<Other>>{Other{{}, "disc"}},
               {Errc::range, "/0", "has the tag of a known one"});
  patches<With<Other>>(mapper, R"({"type":"oval","r":1})", R"({"type":"circle"})",
                       R"({"type":"circle","r":1})");
  patches<With<Other>>(mapper, R"({"type":"oval","r":1})", R"({"r":null,"x":2})",
                       R"({"type":"oval","x":2})");
  BOOST_TEST(mapper.audit<With<Other>>().empty());

  const Mapper shapes =
      with_type<Shape>([](auto& t) { tag_shapes(t).template fallback<Strange>(); });
  const auto strange = decode<ShapePtr>(shapes, R"({"x":1,"type":7})");
  same(serialize(dynamic_cast<const Strange&>(*strange).all), R"({"x":1,"type":7})");
  writes(shapes, strange, R"({"x":1,"type":7})");
}

BOOST_AUTO_TEST_CASE(a_tree_is_a_fallback_for_every_layout) {
  using Tree = boost::json::value;
  const Tree oval{{"oval", 1}};
  const Mapper keyed = falling_back<Tree>([](auto& t) { t.external_tags(); });
  maps<With<Tree>>(keyed, With<Tree>(std::in_place_index<4>, oval), R"({"oval":1})");
  maps<With<Tree>>(keyed, With<Tree>(std::in_place_index<4>, "star"), R"("star")");
  cannot_write(keyed, With<Tree>(std::in_place_index<4>, 1), {Errc::range, "", "is no object"});
  patches<With<Tree>>(keyed, R"({"oval":1})", R"({"oval":null,"circle":{"r":1}})",
                      R"({"circle":{"r":1}})");
  patches<With<Tree>>(keyed, R"({"circle":{"r":1}})", R"({"circle":null,"oval":1})",
                      R"({"oval":1})");
  patches<With<Tree>>(keyed.with(ignoring), R"({"circle":{"r":1}})", R"({"$id":1})",
                      R"({"circle":{"r":1}})");
  stays<With<Tree>>(keyed, R"({"circle":{"r":1}})", R"({"oval":1})", {Errc::unknown, "/oval"});
  const Mapper beside = falling_back<Tree>([](auto& t) { t.content("data"); });
  maps<With<Tree>>(beside, With<Tree>(std::in_place_index<4>, Tree{{"type", "oval"}, {"data", 1}}),
                   R"({"type":"oval","data":1})");
}

BOOST_AUTO_TEST_CASE(a_fallback_with_room_for_no_more_than_the_tag_passes_over_the_rest) {
  const Mapper mapper = falling_back<Unrecognised>();
  reads<With<Unrecognised>>(mapper, R"({"rx":1,"type":"oval"})", R"({"type":"oval"})");
  const Mapper keyed = falling_back<Nothing>([](auto& t) { t.external_tags(); });
  reads_as<With<Nothing>>(keyed, R"({"oval":{}})", Nothing{});
  reads_as<With<Nothing>>(keyed, R"("star")", Nothing{});
}

BOOST_AUTO_TEST_CASE(a_tagged_subtype_may_be_the_fallback_too) {
  const Mapper mapper =
      with_type<Figure>([](auto& t) { tag_figures(t).template fallback<Circle>(); });
  reads<Figure>(mapper, R"({"r":1})", R"({"type":"circle","r":1})");
  reads<Figure>(mapper, R"({"type":"oval","r":1})", R"({"type":"circle","r":1})");
  refuses<Figure>(mapper, R"({"type":"oval","rx":1})", {Errc::unknown, "/rx"});
}

BOOST_AUTO_TEST_CASE(a_new_tag_keeps_what_the_new_alternative_has_room_for) {
  patches<With<Other>>(falling_back<Other>(), R"({"type":"ring","r":1,"hole":2})",
                       R"({"type":"oval","hole":null})", R"({"type":"oval","r":1})");
  Module aliased;
  aliased.type<Circle>().property(&Circle::r).alias("radius");
  patches<Figure>(adjacent.with(aliased), R"({"op":"ring","data":{"r":1,"hole":2}})",
                  R"({"op":"circle","data":{"radius":5}})", R"({"op":"circle","data":{"r":5}})");
}

BOOST_AUTO_TEST_CASE(a_map_inherits_only_what_was_shown_and_what_it_takes) {
  const auto after_new_tag = [](const Module& hiding) {
    With<Other> value = Ring{1, 2};
    falling_back<Other>().with(hiding).update(value, R"({"type":"oval"})");
    return serialize(std::get<Other>(value).rest);
  };
  Module secret;
  secret.type<Ring>().property(&Ring::hole).write_only();
  same(after_new_tag(secret), R"({"r":1})");
  With<boost::json::value> tree(std::in_place_index<1>, Ring{1, 2});
  falling_back<boost::json::value>().with(secret).update(tree, R"({"type":"oval"})");
  same(serialize(std::get<4>(tree)), R"({"type":"oval","r":1})");
  const auto mask = [](const rebox::Field& field, boost::json::value& value) {
    if (field.name() == "r") value = "***";
    return true;
  };
  same(after_new_tag(Module{}.filter({mask})), R"({"r":"***","hole":2})");

  using Counted = std::variant<Ring, Tally>;
  const Mapper counted = with_module([](Module& m) {
    m.type<Counted>().subtype<Ring>("ring").subtype<Tally>("tally");
    m.type<Tally>().property(&Tally::counts).flatten();
  });
  patches<Counted>(counted, R"({"type":"ring","r":300,"hole":2})", R"({"type":"tally"})",
                   R"({"type":"tally","hole":2})");
}

BOOST_AUTO_TEST_CASE(a_property_of_the_discriminators_name_keeps_which_tag_came) {
  using Event = std::variant<Assignment, Dot>;
  const Mapper mapper = with_type<Event>(
      [](rebox::Type<Event>& t) { t.subtype<Assignment>("on", {"off"}).subtype<Dot>("dot"); });
  maps(mapper, std::vector<Event>{Assignment{"off", 1}, Assignment{"on", 2}},
       R"([{"type":"off","user":1},{"type":"on","user":2}])");
  writes(mapper, Event{Assignment{"dot", 1}}, R"({"type":"on","user":1})");
  patches<Event>(mapper, R"({"type":"on","user":1})", R"({"type":"off"})",
                 R"({"type":"off","user":1})");

  using Nested = std::variant<Notice>;
  maps(with_module([](Module& m) {
         m.type<Nested>().subtype<Notice>("on", {"off"});
         m.type<Notice>().property(&Notice::assignment).flatten();
       }),
       Nested{Notice{1, {"off", 2}}}, R"({"type":"off","id":1,"user":2})");

  Module renaming;
  renaming.type<Event>().subtype<Dot>("point");
  BOOST_TEST(mapper.with(renaming).audit<Event>().empty());
  const Mapper twice = with_type<Event>([](rebox::Type<Event>& t) {
    t.subtype<Assignment>("on").subtype<Assignment>("off").subtype<Dot>();
  });
  BOOST_TEST(twice.audit<Event>().at(0).message.find(R"("off" replaces it)") != std::string::npos);
}

BOOST_AUTO_TEST_CASE(unknown_on_the_variant_holds_beside_its_tags) {
  Module open;
  open.type<Figure>().unknown(rebox::Unknown::ignore);
  reads_as<Figure>(adjacent.with(open), R"({"op":"circle","seq":7,"data":{"r":1}})", Circle{1});
  refuses<Figure>(adjacent.with(open), R"({"op":"circle","data":{"r":1,"x":2}})",
                  {Errc::unknown, "/data/x"});
  BOOST_TEST(adjacent.with(open).audit<Figure>().empty());
}

BOOST_AUTO_TEST_CASE(explain_shows_the_layout_and_every_spelling) {
  const std::string text = adjacent.explain<Figure>();
  BOOST_TEST(text.find(R"(tags: beside "data" from module "test")") != std::string::npos);
  BOOST_TEST(text.find(R"(subtype Circle: "circle" or "disc")") != std::string::npos);
  BOOST_TEST(adjacent.audit<Figure>().empty());
  BOOST_TEST(external.audit<Figure>().empty());
}

BOOST_AUTO_TEST_SUITE_END()
