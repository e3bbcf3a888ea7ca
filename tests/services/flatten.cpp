// Flattening with a prefix, and of values that are made by their own plans.
#include "figures.hpp"

using namespace figures;

namespace {

using rebox::Type;

template <class T>
struct Item {
  int id;
  T it;
  BOOST_DESCRIBE_CLASS(Item, (), (id, it), (), ())
};

/// A mapper that flattens the `it` of an `Item<T>`.
template <class T>
Mapper flat(
    const std::function<void(Module&)>& more = [](Module&) {}, const std::string& prefix = "") {
  return with_module([&](Module& m) {
    m.type<Item<T>>().property(&Item<T>::it).flatten(prefix);
    more(m);
  });
}

void tag_inside(Module& m) { tag_figures(m.type<Figure>()); }
void tag_as_key(Module& m) { tag_figures(m.type<Figure>()).external_tags(); }
void tag_beside(Module& m) { tag_figures(m.type<Figure>()).content("data"); }

struct Address {
  std::string city;
  std::optional<int> zip;
};
BOOST_DESCRIBE_STRUCT(Address, (), (city, zip))

struct Person {
  Address home;
  std::optional<Address> work;
};
BOOST_DESCRIBE_STRUCT(Person, (), (home, work))

void annotate(Type<Person>& t) {
  t.property(&Person::home).flatten("home_").property(&Person::work).flatten("work_");
}

struct Place : rebox::Value<Place, Address> {
  using Value::Value;
  static void validate(const Address& address) {
    if (address.city.empty()) throw std::invalid_argument("a place has a city");
  }
};

struct Counts : rebox::Value<Counts, std::map<std::string, int>> {
  using Value::Value;
};

struct Pair {
  Figure first;
  std::optional<Figure> second;
};
BOOST_DESCRIBE_STRUCT(Pair, (), (first, second))

void annotate(Type<Pair>& t) {
  t.property(&Pair::first).flatten().property(&Pair::second).flatten("b_");
}

struct Open {
  Figure figure;
  std::map<std::string, int> rest;
};
BOOST_DESCRIBE_STRUCT(Open, (), (figure, rest))

void annotate(Type<Open>& t) {
  t.property(&Open::figure).flatten().property(&Open::rest).flatten();
}

struct Loop {
  std::unique_ptr<Loop> next;
};
BOOST_DESCRIBE_STRUCT(Loop, (), (next))

using Event = std::variant<Circle, Other>;

void events(Module& m) { m.type<Event>().subtype<Circle>("circle").fallback<Other>(); }

struct Cached {
  std::string type;
  std::optional<Figure> figure;
};
BOOST_DESCRIBE_STRUCT(Cached, (), (type, figure))

struct Node {
  virtual ~Node() = default;
  int n = 0;
  std::unique_ptr<Node> next;
};
BOOST_DESCRIBE_STRUCT(Node, (), (n, next))

struct Zip {
  std::optional<int> zip;
};
BOOST_DESCRIBE_STRUCT(Zip, (), (zip))

}  // namespace

BOOST_AUTO_TEST_SUITE(flatten)

BOOST_AUTO_TEST_CASE(a_prefix_tells_two_of_one_class_apart) {
  maps(plain, Person{{"Oslo", 1}, Address{"Rome", {}}},
       R"({"home_city":"Oslo","home_zip":1,"work_city":"Rome","work_zip":null})");
  reads_as(plain, R"({"home_city":"Oslo"})", Person{{"Oslo", {}}, {}});
  refuses<Person>(plain, R"({"home_city":"Oslo","work_zip":1})", {Errc::missing, "/work_city"});
  refuses<Person>(plain, R"({"city":"Oslo"})", {Errc::unknown, "/city"});
  patches<Person>(plain, R"({"home_city":"Oslo"})", R"({"home_zip":1,"work_city":"Rome"})",
                  R"({"home_city":"Oslo","home_zip":1,"work_city":"Rome","work_zip":null})");
  maps(flat<Person>([](Module&) {}, "a."), Item<Person>{1, {{"Oslo", 2}, {}}},
       R"({"id":1,"a.home_city":"Oslo","a.home_zip":2})");
  BOOST_TEST(plain.explain<Person>().find(R"(flatten: with the prefix "home_")") !=
             std::string::npos);
  ill_defined<Item<Other>>(flat<Other>([](Module&) {}, "x_"), "goes with no prefix");
}

BOOST_AUTO_TEST_CASE(aliases_and_filters_see_the_prefix) {
  const Mapper mapper = with_module([](Module& m) {
    m.type<Address>().ignore("old").property(&Address::city).alias("town");
    m.filter(
        {.on_write = [](const rebox::Field& field, auto&) { return field.name() != "home_zip"; }});
  });
  reads<Person>(mapper, R"({"home_town":"Oslo","home_old":1})", R"({"home_city":"Oslo"})");
}

BOOST_AUTO_TEST_CASE(a_tagged_variant_joins_its_owner_in_each_layout) {
  using Flat = Item<Figure>;
  const std::vector<Flat> items{{1, Circle{2}}, {3, Dot{}}, {4, Label{"a"}}};
  maps(
      flat<Figure>(tag_inside), items,
      R"([{"id":1,"type":"circle","r":2},{"id":3,"type":"dot"},{"id":4,"type":"label","value":"a"}])");
  maps(flat<Figure>(tag_as_key), items,
       R"([{"id":1,"circle":{"r":2}},{"id":3,"dot":{}},{"id":4,"label":"a"}])");
  maps(flat<Figure>(tag_beside, "f_"), items.front(),
       R"({"id":1,"f_type":"circle","f_data":{"r":2}})");
  reads_as(flat<Figure>(tag_inside), R"({"r":2,"id":1,"type":"disc"})", items.front());
  same(flat<Figure>(tag_inside).write_pretty(items.front()),
       "{\n  \"id\": 1,\n  \"type\": \"circle\",\n  \"r\": 2\n}");
  BOOST_TEST(flat<Figure>(tag_inside).audit<Flat>().empty());
}

BOOST_AUTO_TEST_CASE(a_key_is_unknown_unless_the_owner_or_that_alternative_has_it) {
  using Flat = Item<Figure>;
  const Mapper mapper = flat<Figure>(tag_inside);
  const char* const of_another = R"({"id":1,"type":"circle","r":2,"hole":3})";
  refuses<Flat>(mapper, of_another, {Errc::unknown, "/hole", R"(expected "id", "r" or "type")"});
  reads_as(mapper.with(Options{.unknown = rebox::Unknown::ignore}), of_another, Flat{1, Circle{2}});
  refuses<Flat>(mapper, R"({"id":1,"r":2})", {Errc::missing, "/type"});
  refuses<Flat>(mapper, R"({"id":1,"type":"circle","r":2,"r":2})", {Errc::duplicate, "/r"});
  except_in({"toml"}, [&] {
    refuses<Flat>(flat<Figure>(tag_as_key), R"({"id":1,"dot":{},"label":"a"})",
                  {Errc::duplicate, "/label"});
  });
  refuses<Flat>(flat<Figure>(tag_as_key), R"({"id":1})", {Errc::missing, ""});

  std::string paths;
  for (const auto& error : mapper.validate<Flat>(R"({"x":1,"type":"ring","r":"2"})"))
    paths += error.path();
  same(paths, "/x/r/hole/id");
  BOOST_TEST(mapper.validate<Flat>(R"({"id":1,"type":"oval","r":2})").size() == 1U);
}

BOOST_AUTO_TEST_CASE(a_nullable_one_is_null_without_its_tag) {
  using Flat = Item<std::optional<Figure>>;
  const Mapper mapper = flat<std::optional<Figure>>(tag_as_key);
  maps(mapper, std::vector<Flat>{{1, {}}, {2, Dot{}}}, R"([{"id":1},{"id":2,"dot":{}}])");
  refuses<Flat>(mapper, R"({"id":1,"dto":{}})", {Errc::unknown, "/dto", R"(did you mean "dot"?)"});

  using Maybe = std::variant<std::monostate, Circle>;
  maps(flat<Maybe>([](Module& m) { m.type<Maybe>().subtype<Circle>(1); }),
       std::vector<Item<Maybe>>{{1, {}}, {2, Circle{3}}}, R"([{"id":1},{"id":2,"type":1,"r":3}])");

  const Mapper shapes = flat<ShapePtr>([](Module& m) { tag_shapes(m.type<Shape>()); });
  const char* const json = R"([{"id":1},{"id":2,"type":"cube","side":3,"height":4}])";
  const auto items = decode<std::vector<Item<ShapePtr>>>(shapes, json);
  BOOST_TEST(!items.at(0).it);
  BOOST_TEST(dynamic_cast<const Cube&>(*items.at(1).it).height == 4);
  writes(shapes, items, json);
  patches<Item<ShapePtr>>(shapes, R"({"id":2,"type":"cube","side":3,"height":4})",
                          R"({"type":"square"})", R"({"id":2,"type":"square","side":3})");
}

BOOST_AUTO_TEST_CASE(a_value_class_goes_through_its_constructor) {
  const Mapper mapper = flat<Place>([](Module&) {}, "at_");
  const char* const oslo = R"({"id":1,"at_city":"Oslo","at_zip":null})";
  maps(mapper, Item<Place>{1, Place{Address{"Oslo", {}}}}, oslo);
  refuses<Item<Place>>(mapper, R"({"id":1,"at_city":""})",
                       {Errc::rejected, "", "a place has a city"});
  patches<Item<Place>>(mapper, oslo, R"({"at_zip":2})", R"({"id":1,"at_city":"Oslo","at_zip":2})");
  stays<Item<Place>>(mapper, oslo, R"({"id":2,"at_city":""})", {Errc::rejected, ""});

  const Item<Counts> counts{1, Counts{{{"a", 2}}}};
  maps(flat<Counts>(), counts, R"({"id":1,"a":2})");
  patches<Item<Counts>>(flat<Counts>(), R"({"id":1,"a":2})", R"({"a":null,"b":3,"id":4})",
                        R"({"id":4,"b":3})");
  cannot_write(flat<Counts>(), Item<Counts>{1, Counts{{{"id", 2}}}}, {Errc::duplicate, ""});
}

BOOST_AUTO_TEST_CASE(a_converted_or_validated_class_is_flattened_too) {
  const Mapper converted = flat<int>([](Module& m) {
    m.type<Item<int>>()
        .property(&Item<int>::it)
        .convert([](int r) { return Circle{r}; }, [](Circle c) { return c.r; });
  });
  maps(converted, Item<int>{1, 2}, R"({"id":1,"r":2})");
  patches<Item<int>>(converted, R"({"id":1,"r":2})", R"({"r":3})", R"({"id":1,"r":3})");

  const Mapper checked = flat<Ring>([](Module& m) {
    m.type<Ring>().validate([](const Ring& ring) {
      if (ring.hole >= ring.r) throw std::invalid_argument("all hole");
    });
  });
  refuses<Item<Ring>>(checked, R"({"id":1,"r":2,"hole":2})", {Errc::rejected, "", "all hole"});
  stays<Item<Ring>>(checked, R"({"id":1,"r":2,"hole":1})", R"({"r":1})", {Errc::rejected, ""});
}

BOOST_AUTO_TEST_CASE(several_stand_side_by_side_and_one_inside_another) {
  const Pair pair{Circle{1}, Ring{2, 3}};
  maps(with_module(tag_inside), pair,
       R"({"type":"circle","r":1,"b_type":"ring","b_r":2,"b_hole":3})");
  using Nested = Item<std::optional<Pair>>;
  const Mapper mapper = flat<std::optional<Pair>>(tag_inside);
  maps(mapper, std::vector<Nested>{{1, {}}, {2, Pair{Dot{}, Circle{3}}}},
       R"([{"id":1},{"id":2,"type":"dot","b_type":"circle","b_r":3}])");
  refuses<Nested>(mapper, R"({"id":1,"type":"dot","b_r":3})", {Errc::unknown, "/b_r"});
  patches<Nested>(mapper, R"({"id":2,"type":"dot","b_type":"ring","b_r":3,"b_hole":1})",
                  R"({"b_type":"circle"})", R"({"id":2,"type":"dot","b_type":"circle","b_r":3})");
}

BOOST_AUTO_TEST_CASE(a_fallback_takes_the_keys_that_the_owner_does_not_have) {
  const Mapper mapper = flat<Event>(events);
  maps(mapper, Item<Event>{1, Other{{{"r", "big"}, {"x", 2}}, "oval"}},
       R"({"id":1,"type":"oval","r":"big","x":2})");
  refuses<Item<Event>>(mapper, R"({"id":1,"type":"circle","r":1,"x":2})", {Errc::unknown, "/x"});
  cannot_write(mapper, Item<Event>{1, Other{{{"id", 2}}, "oval"}}, {Errc::duplicate, ""});
  patches<Item<Event>>(mapper, R"({"id":1,"type":"oval","x":2})", R"({"x":null,"y":3})",
                       R"({"id":1,"type":"oval","y":3})");
  cannot_write(flat<std::optional<Event>>(events), Item<std::optional<Event>>{1, Other{}},
               {Errc::range, "", "no tag to tell it from null"});
}

BOOST_AUTO_TEST_CASE(the_owners_map_takes_no_key_of_any_alternative) {
  const Mapper mapper = with_module(tag_inside);
  maps(mapper, Open{Circle{1}, {{"x", 2}}}, R"({"type":"circle","r":1,"x":2})");
  refuses<Open>(mapper, R"({"type":"circle","r":1,"hole":2})", {Errc::unknown, "/hole"});
  cannot_write(mapper, Open{Dot{}, {{"r", 2}}}, {Errc::duplicate, ""});
}

BOOST_AUTO_TEST_CASE(a_patch_reaches_the_alternative_changes_it_or_clears_it) {
  using Flat = Item<std::optional<Figure>>;
  const Mapper mapper = flat<std::optional<Figure>>(tag_inside);
  const char* const ring = R"({"id":1,"type":"ring","r":2,"hole":3})";
  patches<Flat>(mapper, ring, R"({"id":5})", R"({"id":5,"type":"ring","r":2,"hole":3})");
  patches<Flat>(mapper, ring, R"({"r":4})", R"({"id":1,"type":"ring","r":4,"hole":3})");
  patches<Flat>(mapper, ring, R"({"type":"circle","hole":null,"id":5})",
                R"({"id":5,"type":"circle","r":2})");
  patches<Flat>(mapper, ring, R"({"type":null})", R"({"id":1})");
  patches<Flat>(mapper, R"({"id":1})", R"({"type":"dot"})", R"({"id":1,"type":"dot"})");
  stays<Flat>(mapper, ring, R"({"id":5,"r":4,"value":"a"})", {Errc::unknown, "/value"});
  stays<Flat>(mapper, ring, R"({"type":"circle","hole":1})", {Errc::unknown, "/hole"});

  const Mapper keyed = flat<std::optional<Figure>>(tag_as_key);
  const char* const circle = R"({"id":1,"circle":{"r":2}})";
  patches<Flat>(keyed, circle, R"({"circle":null,"label":"a"})", R"({"id":1,"label":"a"})");
  patches<Flat>(keyed, circle, R"({"circle":null})", R"({"id":1})");
  patches<Flat>(keyed, circle, R"({"dot":null})", circle);
}

BOOST_AUTO_TEST_CASE(a_null_one_stays_null_unless_the_patch_shows_it) {
  using Open = Item<std::optional<Event>>;
  const Mapper open = flat<std::optional<Event>>(events);
  stays<Open>(open, R"({"id":1})", R"({"typo":2})", {Errc::unknown, "/typo"});
  patches<Open>(open, R"({"id":1})", R"({"r":null,"type":null})", R"({"id":1})");
  patches<Open>(open, R"({"id":1,"type":"oval"})", R"({"x":2})", R"({"id":1,"type":"oval","x":2})");
  patches<Open>(open, R"({"id":1,"type":"oval","x":2})", R"({"type":null,"x":null})",
                R"({"id":1})");
  patches<Item<std::optional<Place>>>(flat<std::optional<Place>>(), R"({"id":1})",
                                      R"({"zip":null})", R"({"id":1})");
}

BOOST_AUTO_TEST_CASE(removing_a_tag_that_is_not_there_leaves_the_rest_of_the_patch) {
  using Any = std::variant<Circle, Strange>;
  patches<Item<Any>>(
      flat<Any>([](Module& m) { m.type<Any>().subtype<Circle>().fallback<Strange>(); }),
      R"({"id":1,"b":1})", R"({"b":2,"type":null})", R"({"id":1,"b":2})");
  patches<Item<std::optional<Figure>>>(flat<std::optional<Figure>>(tag_as_key),
                                       R"({"id":1,"label":"a"})", R"({"id":2,"dot":null})",
                                       R"({"id":2,"label":"a"})");
}

BOOST_AUTO_TEST_CASE(among_external_tags_a_fallback_is_null_once_all_its_keys_are_removed) {
  using Any = std::variant<Circle, Strange>;
  using Flat = Item<std::optional<Any>>;
  const Mapper mapper = flat<std::optional<Any>>(
      [](Module& m) { m.type<Any>().subtype<Circle>().external_tags().fallback<Strange>(); });
  patches<Flat>(mapper, R"({"id":1,"oval":1,"note":2})", R"({"note":null})",
                R"({"id":1,"oval":1})");
  patches<Flat>(mapper, R"({"id":1,"oval":1})", R"({"oval":null})", R"({"id":1})");
}

BOOST_AUTO_TEST_CASE(what_the_owner_ignores_gives_way) {
  const Mapper cached = with_module([](Module& m) {
    tag_inside(m);
    m.type<Cached>()
        .ignore("r")
        .property(&Cached::type)
        .ignore()
        .property(&Cached::figure)
        .flatten();
  });
  maps(cached, Cached{"", Dot{}}, R"({"type":"dot"})");
  patches<Cached>(cached, R"({"type":"circle","r":1})", R"({"r":5})", R"({"type":"circle","r":5})");
  Module capital;
  capital.type<Cached>().ignore("Type");
  maps(cached.with(capital).with(Options{.case_insensitive_names = true}), Cached{"", Dot{}},
       R"({"type":"dot"})");
}

BOOST_AUTO_TEST_CASE(a_key_that_both_would_take_is_refused) {
  const auto clashes = [](const Mapper& mapper) {
    fails([&] { mapper.check<Item<Figure>>(); }, {Errc::definition, "", "is also that of Item<"});
  };
  clashes(flat<Figure>([](Module& m) { tag_inside(m), m.type<Circle>().ignore("id"); }));
  const Mapper cased = flat<Figure>(
      [](Module& m) { tag_inside(m), m.type<Circle>().property(&Circle::r).name("ID"); });
  maps(cased, Item<Figure>{1, Circle{2}}, R"({"id":1,"type":"circle","ID":2})");
  clashes(cased.with(Options{.case_insensitive_names = true}));
}

BOOST_AUTO_TEST_CASE(a_base_under_its_external_tag_cannot_hold_itself_flattened) {
  const Mapper mapper = with_type<Node>([](Type<Node>& t) {
    t.subtype<Node>("node").external_tags().property(&Node::next).flatten();
  });
  ill_defined<std::unique_ptr<Node>>(mapper, "flattened into itself");
}

BOOST_AUTO_TEST_CASE(audit_names_one_that_may_be_written_with_no_key) {
  const auto is_named = []<class T>(std::type_identity<T>, rebox::Include rule) {
    const auto findings = flat<T>().with(Options{.include = rule}).template audit<Item<T>>();
    return std::ranges::count(findings, "lossy_inclusion", &rebox::Finding::code) != 0;
  };
  using enum rebox::Include;
  BOOST_TEST(is_named(std::type_identity<std::unique_ptr<Zip>>{}, non_null));
  BOOST_TEST(!is_named(std::type_identity<std::unique_ptr<Zip>>{}, needed));
  BOOST_TEST(is_named(std::type_identity<std::unique_ptr<Dot>>{}, always));
  BOOST_TEST(is_named(std::type_identity<std::optional<Counts>>{}, always));
}

BOOST_AUTO_TEST_CASE(a_read_only_one_is_accepted_and_discarded) {
  const Mapper mapper = flat<Figure>([](Module& m) {
    tag_inside(m);
    m.type<Item<Figure>>().property("it").read_only();
  });
  reads<Item<Figure>>(mapper, R"({"id":1,"type":"ring","r":2,"hole":3})",
                      R"({"id":1,"type":"circle","r":0})");
}

BOOST_AUTO_TEST_CASE(what_cannot_be_told_apart_is_refused) {
  ill_defined<Item<Figure>>(flat<Figure>(), "flatten needs tags");
  ill_defined<Item<Label>>(flat<Label>(), "string is not one");
  const Mapper clashing = flat<Figure>([](Module& m) {
    tag_inside(m);
    m.type<Ring>().property(&Ring::hole).name("id");
  });
  ill_defined<Item<Figure>>(clashing, R"(the JSON name "id" is also that of Item<)");
  fails([&] { clashing.check<Item<Figure>>(rebox::Direction::read); },
        {Errc::definition, "", R"("id")"});
  ill_defined<Loop>(with_type<Loop>([](auto& t) { t.property("next").flatten(); }),
                    "flattened into itself");
}

BOOST_AUTO_TEST_SUITE_END()
