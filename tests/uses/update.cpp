#include <boost/container/flat_map.hpp>
#include <boost/json.hpp>

#include "support/checks.hpp"
#include "support/everything.hpp"
#include "support/merge.hpp"

namespace {

namespace json = boost::json;
using oracle::merged;

struct Secretive {
  int shown;
  int ignored;
  std::unique_ptr<int> undescribed;
};
BOOST_DESCRIBE_STRUCT(Secretive, (), (shown, ignored))

struct Cached {
  int shown;
  std::vector<std::unique_ptr<int>> cache;
};
BOOST_DESCRIBE_STRUCT(Cached, (), (shown))

struct Tile {
  explicit Tile(int length) : side(length), area(length * length) {}
  int side;
  int area;
  int id = 0;
};
BOOST_DESCRIBE_STRUCT(Tile, (), (side, area, id))

struct Tree {
  std::optional<int> number;
  std::optional<std::vector<int>> list;
  std::unique_ptr<Tree> child;
  std::optional<boost::container::flat_map<std::string, Tree>> named;
};
BOOST_DESCRIBE_STRUCT(Tree, (), (number, list, child, named))

/// Two alternatives that only a value deep inside them can tell apart.
struct Twin;
struct Chain {
  std::variant<std::monostate, std::unique_ptr<Chain>, std::unique_ptr<Twin>> n;
  std::optional<bool> open;
};
BOOST_DESCRIBE_STRUCT(Chain, (), (n, open))
struct Twin {
  json::value n;
  int open;
};
BOOST_DESCRIBE_STRUCT(Twin, (), (n, open))

json::value random_patch(std::mt19937& random, int depth) {
  json::object tree;
  const auto maybe = [&random](json::object& object, const char* key, const auto& make) {
    const auto dice = random() % 4;
    if (dice == 0) object[key] = nullptr;
    if (dice > 1) object[key] = make();
  };
  const auto subtree = [&] { return random_patch(random, depth - 1); };
  maybe(tree, "number", [&] { return random() % 10; });
  maybe(tree, "list", [&] { return json::array(random() % 3, 1); });
  if (depth == 0) return tree;
  maybe(tree, "child", subtree);
  maybe(tree, "named", [&] {
    json::object named;
    for (const char* const key : {"c", "b", "a"}) maybe(named, key, subtree);
    return named;
  });
  return tree;
}

const char* const user = R"({"id":7,"email":"a@b","nickname":"n","age":40})";

}  // namespace

BOOST_AUTO_TEST_CASE(the_examples_of_rfc_7386_hold) {
  const std::array<const char*, 3> examples[] = {
      {R"({"a":"b"})", R"({"a":"c"})", R"({"a":"c"})"},
      {R"({"a":"b"})", R"({"b":"c"})", R"({"a":"b","b":"c"})"},
      {R"({"a":"b"})", R"({"a":null})", "{}"},
      {R"({"a":"b","b":"c"})", R"({"a":null})", R"({"b":"c"})"},
      {R"({"a":["b"]})", R"({"a":"c"})", R"({"a":"c"})"},
      {R"({"a":"c"})", R"({"a":["b"]})", R"({"a":["b"]})"},
      {R"({"a":{"b":"c"}})", R"({"a":{"b":"d","c":null}})", R"({"a":{"b":"d"}})"},
      {R"({"a":[{"b":"c"}]})", R"({"a":[1]})", R"({"a":[1]})"},
      {R"(["a","b"])", R"(["c","d"])", R"(["c","d"])"},
      {R"({"a":"b"})", R"(["c"])", R"(["c"])"},
      {R"({"a":"foo"})", "null", "null"},
      {R"({"a":"foo"})", R"("bar")", R"("bar")"},
      {R"({"e":null})", R"({"a":1})", R"({"e":null,"a":1})"},
      {"[1,2]", R"({"a":"b","c":null})", R"({"a":"b"})"},
      {"{}", R"({"a":{"bb":{"ccc":null}}})", R"({"a":{"bb":{}}})"}};
  for (const auto& [before, patch, after] : examples) {
    patches<json::value>(plain, before, patch, after);
    patches<rebox::RawJson>(plain, before, patch, after);
  }
  patches<json::value>(plain, "{}", R"({"a":[{"b":null}]})", R"({"a":[{"b":null}]})");
}

BOOST_AUTO_TEST_CASE(random_patches_do_what_a_merge_of_trees_does) {
  const Mapper mapper{Options{.include = rebox::Include::non_null}};
  std::mt19937 random(1);
  Tree typed;
  json::value expected = json::object();
  for (int i = 0; i < 400; ++i) {
    json::value patch = random_patch(random, 3);
    json::value spoilt = patch;
    spoilt.get_object()["named"] = {{"a", {{"number", 1}}}, {"0", json::object()}, {"z", 1}};
    BOOST_CHECK_THROW(mapper.update(typed, json::serialize(spoilt)), rebox::Error);
    BOOST_REQUIRE(mapper.to_tree(typed) == expected);
    mapper.update(typed, json::serialize(patch));
    expected = merged(expected, patch);
    BOOST_REQUIRE(mapper.to_tree(typed) == expected);
  }
}

BOOST_AUTO_TEST_CASE(present_keys_change_and_null_clears_only_what_is_nullable) {
  patches<User>(plain, user, R"({"age":30,"nickname":null})",
                R"({"id":7,"email":"a@b","nickname":null,"age":30})");
  stays<User>(plain, user, R"({"id":1,"age":null})", {Errc::type, "/age"});
  stays<User>(plain, user, "null", {Errc::type});
  patches<User>(with_type<User>([](auto& t) { t.property(&User::age).null_is_default(); }), user,
                R"({"age":null})", R"({"id":7,"email":"a@b","nickname":"n","age":21})");
}

BOOST_AUTO_TEST_CASE(any_error_leaves_the_target_unchanged) {
  stays<User>(plain, user, R"({"id":1,"email":"nobody"})", {Errc::rejected, "/email"});
  stays<User>(plain, user, R"({"id":1,"agee":1})", {Errc::unknown, "/agee", "did you mean"});
  stays<User>(plain, user, R"({"id":1,"id":2})", {Errc::duplicate, "/id"});
  stays<User>(plain, user, R"({"id":1} x)", {Errc::syntax});
  stays<std::map<Id, int>>(plain, R"({"1":1,"2":2})", R"({"1":null,"3":3,"2":5,"x":null})",
                           {Errc::type, "/x"});
  User target = plain.read<User>(user);
  BOOST_CHECK_EXCEPTION(plain.update(target, "{\n \"age\": true}"), rebox::Error,
                        [](const rebox::Error& e) { return e.line() == 2 && e.column() == 9; });
}

BOOST_AUTO_TEST_CASE(an_object_that_the_patch_creates_needs_its_required_members) {
  using Maybe = Holder<std::optional<Point>>;
  stays<Maybe>(plain, R"({"v":null})", R"({"v":{"x":1}})", {Errc::missing, "/v/y"});
  patches<Maybe>(plain, R"({"v":{"x":0,"y":2}})", R"({"v":{"x":1}})", R"({"v":{"x":1,"y":2}})");
  stays<std::map<std::string, Point>>(plain, "{}", R"({"a":{"y":1}})", {Errc::missing, "/a/x"});
}

BOOST_AUTO_TEST_CASE(what_json_does_not_show_is_kept) {
  Secretive target{1, 2, std::make_unique<int>(3)};
  with_type<Secretive>([](auto& t) {
    t.property(&Secretive::ignored).ignore();
  }).update(target, R"({"shown":5,"ignored":6})");
  BOOST_TEST((target.shown == 5 && target.ignored == 2 && *target.undescribed == 3));
}

BOOST_AUTO_TEST_CASE(a_value_class_validates_its_merged_payload) {
  patches<Span>(plain, R"({"x":1,"y":2})", R"({"x":2})", R"({"x":2,"y":2})");
  stays<Holder<Span>>(plain, R"({"v":{"x":1,"y":2}})", R"({"v":{"x":3}})", {Errc::rejected, "/v"});
}

BOOST_AUTO_TEST_CASE(a_patch_goes_through_converters_and_codecs) {
  const Mapper converted = with_type<Holder<int>>([](auto& t) {
    t.property(&Holder<int>::v)
        .convert([](int n) { return Point{n / 10, n % 10}; },
                 [](Point p) { return p.x * 10 + p.y; });
  });
  Holder<int> number{12};
  converted.update(number, R"({"v":{"y":5}})");
  BOOST_TEST(number.v == 15);

  const Mapper coded = with_type<Holder<int>>([](auto& t) {
    t.property(&Holder<int>::v)
        .serializer([](int n, rebox::Writer& w) { w.write(Point{n / 10, n % 10}); })
        .deserializer([](rebox::Reader& r) {
          const auto point = r.read<Point>();
          return point.x * 10 + point.y;
        });
  });
  coded.update(number, R"({"v":{"x":7}})");
  BOOST_TEST(number.v == 75);
}

BOOST_AUTO_TEST_CASE(a_setter_that_throws_leaves_no_trace) {
  const auto set = [](auto& object, int& member, int value) {
    member = value;
    if (value < 0) throw std::invalid_argument("negative");
    return object.shown;
  };
  const Mapper mapper = with_type<Secretive>([&](auto& t) {
    t.property(&Secretive::ignored).ignore();
    t.property("mapped", &Secretive::ignored, [&](Secretive& s, int n) { set(s, s.ignored, n); });
  });
  patches<Secretive>(mapper, R"({"shown":1,"mapped":2})", R"({"mapped":3})",
                     R"({"shown":1,"mapped":3})");
  stays<Secretive>(mapper, R"({"shown":1,"mapped":2})", R"({"mapped":-1,"shown":5})",
                   {Errc::rejected, "/mapped"});

  const Mapper spilling = with_type<Point>([](auto& t) {
    t.property(
        "sum", [](const Point& p) { return p.x + p.y; },
        [](Point& p, int sum) {
          p.y = sum - std::exchange(p.x, 0);
          if (sum < 0) throw std::invalid_argument("negative");
        });
  });
  stays<Point>(spilling, R"({"x":0,"y":2,"sum":2})", R"({"x":4,"sum":-1})",
               {Errc::rejected, "/sum"});
}

BOOST_AUTO_TEST_CASE(filters_see_only_the_patch) {
  const Mapper mapper = everything_mapper().with(
      Module{"filter"}.filter({.on_read = [](const rebox::Field& field, json::value& value) {
        if (value.is_int64()) value = value.get_int64() + 10;
        return field.name() != "y" && field.name() != "high";
      }}));
  Point point{1, 2};
  mapper.update(point, R"({"x":5,"y":6})");
  BOOST_TEST((point == Point{15, 2}));
  Range range{1, 2};
  mapper.update(range, R"({"low":5,"high":6})");
  BOOST_TEST((range.low() == 15 && range.high() == 2));
}

BOOST_AUTO_TEST_CASE(a_subtype_is_patched_in_place_unless_its_tag_changes) {
  const Mapper mapper{shapes_module()};
  const char* const circle = R"({"type":"circle","name":"n","radius":1})";
  patches<ShapePtr>(mapper, circle, R"({"radius":2})",
                    R"({"type":"circle","name":"n","radius":2})");
  patches<ShapePtr>(mapper, circle, R"({"type":"square","side":2})",
                    R"({"type":"square","name":"n","side":2})");
  stays<ShapePtr>(mapper, circle, R"({"type":"square"})", {Errc::missing, "/side"});
  stays<ShapePtr>(mapper, circle, R"({"type":"oval"})", {Errc::type, "/type"});

  auto shared = mapper.read<std::shared_ptr<Shape>>(circle);
  const auto other_owner = shared;
  mapper.update(shared, R"({"name":null})");
  writes(mapper, shared, R"({"type":"circle","radius":1})");
  writes(mapper, other_owner, circle);
  fails([&] { mapper.update(*shared, R"({"type":"square","side":2})"); }, {Errc::type});
}

BOOST_AUTO_TEST_CASE(variants_flattened_members_and_creators_merge) {
  const Mapper mapper = everything_mapper();
  patches<Event>(mapper, R"({"type":"id","value":1})", R"({"value":2})",
                 R"({"type":"id","value":2})");
  patches<Event>(mapper, R"({"type":"id","value":1})", R"({"type":"point","x":1,"y":2})",
                 R"({"type":"point","x":1,"y":2})");
  using Either = std::variant<Point, Holder<int>>;
  patches<Either>(mapper, R"({"x":1,"y":2})", R"({"x":null,"y":null,"v":3})", R"({"v":3})");
  stays<Either>(mapper, R"({"x":1,"y":2})", R"({"x":5,"y":null})", {Errc::type, "/y"});
  patches<Either>(mapper, R"({"v":3})", R"({"x":1,"y":2,"v":null})", R"({"x":1,"y":2})");
  stays<Either>(mapper, R"({"v":3})", R"({"x":1,"v":null})", {Errc::unknown, "/x"});

  const char* const patch = R"({"level":9,"range":{"high":5},"next":{"label":"new"},"version":2})";
  auto all = mapper.read<Everything>(sample);
  mapper.update(all, patch);
  json::value expected =
      merged(mapper.to_tree(mapper.read<Everything>(sample)), json::parse(patch));
  expected.at("next").get_object()["level"] = 3;
  BOOST_TEST(mapper.to_tree(all) == expected);
  stays<Everything>(mapper, sample, R"({"id":1,"version":3})", {Errc::rejected, "/version"});
  stays<Everything>(mapper, sample, R"({"id":1,"mode":"odd"})", {Errc::rejected, "/mode"});
}

BOOST_AUTO_TEST_CASE(of_a_repeated_key_in_raw_text_or_its_patch_the_last_counts) {
  patches<rebox::RawJson>(plain, R"({"a":6,"a":1})", R"({"c":4,"a":6,"a":null})", R"({"c":4})");
  patches<rebox::RawJson>(plain, R"({"a":1,"a":7})", R"({"c":4,"c":2})", R"({"a":7,"c":2})");
  except_in({"cbor", "msgpack"}, [&] {
    patches<rebox::RawJson>(plain, R"({"a":1.5,"a":1.50})", R"({"c":1.5,"c":1.500})",
                            R"({"a":1.50,"c":1.500})");
  });
  patches<rebox::RawJson>(plain, R"({"a":1.5,"a":100000000000000000001})",
                          R"({"a":100000000000000000002})", R"({"a":100000000000000000002})");
}

BOOST_AUTO_TEST_CASE(a_variant_becomes_a_rival_after_a_patch_has_gone_inside_with_a_loss) {
  std::variant<std::unique_ptr<Holder<float>>, Holder<double>> number;
  number = std::make_unique<Holder<float>>();
  plain.update(number, R"({"v":16777217})");
  BOOST_TEST(std::get<1>(number).v == 16777217.0);
  using Narrow = Holder<std::map<std::string, float>>;
  using Wide = Holder<std::map<std::string, double>>;
  patches<std::variant<Narrow, Wide>>(plain, R"({"v":{"a":1,"b":2}})",
                                      R"({"v":{"a":16777217,"b":null}})",
                                      R"({"v":{"a":16777217}})");
}

BOOST_AUTO_TEST_CASE(a_variant_far_from_a_failure_may_mend_it) {
  const std::string before = repeated(R"({"n":)", 9) + "null" + repeated("}", 9);
  const std::string patch = repeated(R"({"n":)", 9) + "true" + repeated("}", 6) + R"(,"open":1}}})";
  const std::string after = repeated(R"({"n":)", 9) + "true" + repeated(R"(,"open":null})", 6) +
                            R"(,"open":1},"open":null},"open":null})";
  patches<Chain>(plain, before, patch, after);
  patches<Chain>(plain.with(idle_filter()), before, patch, after);
  const std::string written = plain.write(plain.read<Chain>(before));
  stays<Chain>(plain, written, patch.substr(0, patch.size() - 1) + R"(,"open":"x"})",
               {Errc::type, "/open"});
}

BOOST_AUTO_TEST_CASE(a_key_with_a_deserializer_is_patched) {
  patches<std::map<std::chrono::seconds, int>>(
      plain, R"({"PT1S":1,"PT2S":2})", R"({"PT1S":null,"PT3S":3})", R"({"PT2S":2,"PT3S":3})");
}

BOOST_AUTO_TEST_CASE(a_class_that_only_claims_to_be_copyable_is_patched) {
  Cached cached{1, std::vector<std::unique_ptr<int>>(2)};
  plain.update(cached, R"({"shown":2})");
  BOOST_TEST((cached.shown == 2 && cached.cache.size() == 2));
}

BOOST_AUTO_TEST_CASE(what_is_built_again_keeps_what_the_patch_cannot_name) {
  const Mapper mapper = with_module([](Module& module) {
    module.type<Tile>()
        .constructor<int>("side")
        .property(&Tile::area)
        .read_only()
        .property(&Tile::id)
        .read_only();
    module.type<Circle>().property(&Circle::radius).read_only();
    module.type<Range>()
        .constructor<int, int>("low", rebox::arg("high") = 0)
        .property("low", &Range::low);
    module.depends_on(shapes_module());
  });
  Tile tile(2);
  tile.id = 7;
  mapper.update(tile, R"({"side":3})");
  writes(mapper, tile, R"({"side":3,"area":9,"id":7})");

  const auto circle = std::make_shared<Circle>();
  circle->radius = 5;
  std::shared_ptr<Shape> shared = circle;
  mapper.update(shared, R"({"name":"n"})");
  writes(mapper, shared, R"({"type":"circle","name":"n","radius":5})");

  Range range{1, 2};
  fails([&] { mapper.update(range, R"({"low":0})"); }, {Errc::missing, "/high", "must give"});
}
