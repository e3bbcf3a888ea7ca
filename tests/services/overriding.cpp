// A codec or a creator that adds to a type's mapping, where it would otherwise replace it.
#include <boost/json/serialize.hpp>

#include "support/checks.hpp"

namespace {

using rebox::Reader;
using rebox::Token;
using rebox::Type;
using rebox::Writer;

struct Range {
  int from;
  int to = 9;
};
BOOST_DESCRIBE_STRUCT(Range, (), (from, to))

struct Query {
  std::vector<Range> ranges;
};
BOOST_DESCRIBE_STRUCT(Query, (), (ranges))

struct Tree {
  std::vector<Tree> children;
};
BOOST_DESCRIBE_STRUCT(Tree, (), (children))

struct Opaque {};

Range read_short(Reader& r) {
  if (r.peek() != Token::number) return r.read_default<Range>();
  const int only = r.integer<int>();
  return {only, only};
}

void write_short(const Range& range, Writer& w) {
  range.from == range.to ? w.integer(range.from) : w.write_default(range);
}

Module short_ranges() {
  Module module{"short"};
  module.type<Range>().serializer(write_short).deserializer(read_short);
  return module;
}

Range from_either(const std::variant<int, Range>& either) {
  const int* const only = std::get_if<int>(&either);
  return only != nullptr ? Range{*only, *only} : std::get<Range>(either);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(overriding)

BOOST_AUTO_TEST_CASE(a_codec_falls_back_on_the_mapping_with_all_its_settings) {
  const Mapper mapper{short_ranges(), rebox::pascal_case()};
  maps(mapper, std::vector<Range>{{5, 5}, {1, 2}}, R"([5,{"From":1,"To":2}])");
  reads_as(mapper, R"({"From":1})", Range{1, 9});
  refuses<std::vector<Range>>(mapper, R"([5,{"From":"x"}])", {Errc::type, "/1/From"});
  patches<Range>(mapper, R"({"From":1,"To":2})", R"({"To":1})", "1");
}

BOOST_AUTO_TEST_CASE(codecs_stack_from_module_to_module_and_from_property_to_type) {
  const auto read_all = [](Reader& r) {
    return r.try_null() ? Range{0, 99} : r.read_default<Range>();
  };
  const auto write_all = [](const Range& range, Writer& w) {
    range.to == 99 ? w.null() : w.write_default(range);
  };
  const Query query{{{0, 99}, {5, 5}, {1, 2}}};
  const char* const json = R"({"ranges":[null,5,{"from":1,"to":2}]})";
  Module on_type;
  on_type.type<Range>().serializer(write_all).deserializer(read_all);
  maps(Mapper{short_ranges(), on_type}, query, json);
  Module on_property;
  on_property.type<Query>().property(&Query::ranges).serializer(write_all).deserializer(read_all);
  maps(Mapper{short_ranges(), on_property}, query, json);
  Module weaker;
  weaker.type<Query>().property(&Query::ranges).serializer(write_short).deserializer(read_short);
  maps(Mapper{weaker, on_property}, query, json);
}

BOOST_AUTO_TEST_CASE(a_codec_falls_back_on_a_built_in_codec_or_a_creator) {
  using std::chrono::seconds;
  const Mapper lengths = with_type<seconds>([](auto& t) {
    t.deserializer([](Reader& r) {
      return r.peek() == Token::number ? seconds{r.integer()} : r.read_default<seconds>();
    });
  });
  reads<std::vector<seconds>>(lengths, R"([90,"PT2S"])", R"(["PT1M30S","PT2S"])");

  const Mapper created = with_type<Range>([](auto& t) {
    t.creator([](int last) { return Range{-1, last}; }, "to").property("from").read_only();
  });
  reads_as(created.with(short_ranges()), R"({"to":3})", Range{-1, 3});
}

BOOST_AUTO_TEST_CASE(the_values_inside_come_back_to_the_codec) {
  const Mapper mapper = with_type<Tree>([](auto& t) {
    t.serializer([](const Tree& tree, Writer& w) {
      tree.children.empty() ? w.string("leaf") : w.write_default(tree);
    });
  });
  writes(mapper, Tree{{Tree{}, Tree{{Tree{}}}}}, R"({"children":["leaf",{"children":["leaf"]}]})");
}

BOOST_AUTO_TEST_CASE(a_type_with_no_other_mapping_fails_only_when_that_is_asked_for) {
  const Mapper mapper = with_type<Opaque>([](auto& t) {
    t.deserializer([](Reader& r) { return r.try_null() ? Opaque{} : r.read_default<Opaque>(); });
    t.serializer([](const Opaque&, Writer& w) { w.write_default(7); });
  });
  reads<Opaque>(mapper, "null", "7");
  refuses<Opaque>(mapper, "{}", {Errc::definition, "", "nothing says how to read Opaque"});
}

BOOST_AUTO_TEST_CASE(a_creator_from_a_variant_with_the_type_in_it_adds_forms) {
  const Mapper mapper = with_type<Range>([](auto& t) { t.creator(from_either); });
  reads<std::vector<Range>>(mapper, R"([5,{"from":1}])",
                            R"([{"from":5,"to":5},{"from":1,"to":9}])");
  refuses<Range>(mapper, R"({"from":"x"})", {Errc::type, "/from"});
  BOOST_TEST(mapper.validate<Range>(R"({"from":"x","to":"y"})").size() == 2U);
  patches<Range>(mapper, "5", R"({"to":6})", R"({"from":5,"to":6})");
  patches<Range>(mapper, "5", "7", R"({"from":7,"to":7})");
  BOOST_TEST(mapper.audit<Range>().empty());
  BOOST_TEST(mapper.explain<Range>().find("default 9") != std::string::npos);
  same(serialize(rebox::schema<Range>(mapper).at_pointer("/anyOf/1/required")), R"(["from"])");
}

BOOST_AUTO_TEST_SUITE_END()
