#include "support/checks.hpp"
#include "support/values.hpp"

namespace {

using boost::json::value;
using rebox::Field;

struct Route {
  std::vector<Point> stops;
  std::map<std::string, Point> named;
  int speed = 5;
};
BOOST_DESCRIBE_STRUCT(Route, (), (stops, named, speed))

struct Ladder {
  int v = 1;
  std::variant<std::monostate, std::unique_ptr<Ladder>, Holder<int>> next;
};
BOOST_DESCRIBE_STRUCT(Ladder, (), (v, next))

Mapper filtering(const rebox::Filter& filter) {
  return with_module([&](Module& module) { module.filter(filter); });
}

bool keep(const Field& /*field*/, value& /*json*/) { return true; }

rebox::Filter appending(const char* text) {
  const auto append = [text](const Field&, value& json) {
    json.as_string().append(text);
    return true;
  };
  return {.on_write = append, .on_read = append};
}

}  // namespace

BOOST_AUTO_TEST_CASE(filters_reach_every_field_at_every_depth_once) {
  std::multiset<std::string> seen;
  const auto note = [&seen](const Field& field, value&) {
    seen.insert(field.owner().name() + '.' + field.name() + ':' + field.type().name());
    return true;
  };
  const Mapper mapper = filtering({.on_write = note, .on_read = note});
  const std::multiset<std::string> expected{"Point.x:int",
                                            "Point.x:int",
                                            "Point.y:int",
                                            "Point.y:int",
                                            "Route.speed:int",
                                            "Route.stops:vector<Point>",
                                            "Route.named:map<string, Point>"};
  const std::string json = encode(mapper, Route{{{1, 2}}, {{"a", {3, 4}}}});
  BOOST_TEST(std::exchange(seen, {}) == expected);
  decode<Route>(mapper, json);
  BOOST_TEST(seen == expected);
}

BOOST_AUTO_TEST_CASE(a_dropped_field_is_not_written_and_is_absent_on_reading) {
  const auto without = [](std::string name) {
    return [name](const Field& field, value&) { return field.name() != name; };
  };
  writes(filtering({.on_write = without("x")}), Route{{{1, 2}}, {}},
         R"({"stops":[{"y":2}],"named":{},"speed":5})");
  reads<Route>(filtering({.on_read = without("speed")}), R"({"stops":[],"named":{},"speed":9})",
               R"({"stops":[],"named":{},"speed":5})");
  refuses<Point>(filtering({.on_read = without("x")}), R"({"x":1,"y":2})", {Errc::missing, "/x"});
}

BOOST_AUTO_TEST_CASE(filters_run_last_registered_first_and_outside_converters) {
  Module first{"first"};
  first.filter(appending("1"));
  first.type<Holder<Sku>>()
      .property(&Holder<Sku>::v)
      .convert([](const Sku& sku) { return sku.value() + "c"; },
               [](const std::string& text) { return Sku{text + "c"}; });
  Module second{"second"};
  second.filter(appending("2"));
  const Mapper mapper{first, second};
  writes(mapper, Holder<Sku>{}, R"({"v":"c21"})");
  same(decode<Holder<Sku>>(mapper, R"({"v":""})").v.value(), "21c");
}

BOOST_AUTO_TEST_CASE(what_filters_leave_alone_keeps_its_exact_value) {
  const Mapper mapper = filtering({.on_write = keep, .on_read = keep});
  maps(mapper, Holder<std::vector<std::uint64_t>>{{UINT64_MAX}}, R"({"v":[18446744073709551615]})");
  reads<Holder<std::int64_t>>(mapper, R"({"v":9007199254740993.0})", R"({"v":9007199254740993})");
  maps(mapper, Holder<std::vector<float>>{{0.1F, 1, -0.0F}}, R"({"v":[0.1,1,-0.0]})");
  except_in({"yaml"}, [&] {
    maps(mapper, Holder<rebox::RawJson>{rebox::RawJson{"[98765432109876543210.10,1e999]"}},
         R"({"v":[98765432109876543210.10,1e999]})");
  });
}

BOOST_AUTO_TEST_CASE(errors_under_a_filter_keep_their_place) {
  const Mapper mapper = filtering({.on_read = keep});
  const char* const json = "{\"v\":[{\"x\":1,\"y\":2},\n{\"x\":true,\"y\":2}]}";
  same(mapper.try_read<Holder<std::vector<Point>>>(json).error().what(),
       "/v/1/x (line 2, column 6): expected an integer, found true");
  refuses<Holder<Point>>(mapper, R"({"v":{"x":1,"x":1,"y":2}})", {Errc::duplicate, "/v/x"});

  const auto object = [](const Field& field, value&) {
    return field.name() != "y" ? true : throw std::runtime_error("not y");
  };
  const Mapper strict = filtering({.on_write = object, .on_read = object});
  cannot_write(strict, Holder<Point>{}, {Errc::rejected, "/v/y", "not y"});
  refuses<Holder<Point>>(strict, R"({"v":{"x":1,"y":2}})", {Errc::rejected, "/v/y", "not y"});
}

BOOST_AUTO_TEST_CASE(a_field_has_its_json_name_and_its_member_name) {
  const auto names = [](const Field& field, value& json) {
    json = field.name() + field.member_name();
    return true;
  };
  writes(filtering({.on_write = names}).with(rebox::pascal_case()), Point{},
         R"({"X":"Xx","Y":"Yy"})");
}

BOOST_AUTO_TEST_CASE(a_filter_sees_only_the_fields_that_it_selects) {
  const auto twice = [](const Field&, value& json) {
    json = 2 * json.as_int64();
    return true;
  };
  const Mapper mapper =
      filtering({.on_write = twice, .on_read = twice, .select = [](const Field& field) {
                   return field.name() == "y";
                 }});
  writes(mapper, Route{{{1, 2}}, {}}, R"({"stops":[{"x":1,"y":4}],"named":{},"speed":5})");
  BOOST_TEST((decode<Holder<Point>>(mapper, R"({"v":{"x":1,"y":2}})").v == Point{1, 4}));
  refuses<Point>(mapper, R"({"x":"1","y":2})", {Errc::type, "/x"});
  Point point{1, 2};
  in_format(mapper).update(point, in_format(R"({"x":3,"y":3})"));
  BOOST_TEST((point == Point{3, 6}));
  writes(mapper.with(Module{}.filter(appending("!"))), Holder<Sku>{}, R"({"v":"!"})");

  const std::string table = mapper.explain<Point>();
  BOOST_TEST(table.find("filter 1: selected from module \"test\"") > table.find("\n  y"));
  BOOST_TEST(table.find("filter 1") != std::string::npos);
  BOOST_TEST(table.find("Every field") == std::string::npos);
}

BOOST_AUTO_TEST_CASE(select_is_asked_once_for_each_field_and_direction) {
  std::string asked;
  const auto note = [&asked](const Field& field) {
    asked += field.name();
    return false;
  };
  const Mapper mapper = in_format(filtering({.on_write = keep, .on_read = keep, .select = note}));
  using Points = std::map<int, Point>;
  for (int i = 0; i < 2; ++i) mapper.read<Points>(mapper.write(Points{{1, {}}, {2, {}}}));
  same(asked, "xyxy");

  const auto refuse = [](const Field&) -> bool { throw std::runtime_error("cannot choose"); };
  fails([&] { filtering({.on_read = keep, .select = refuse}).check<Point>(); },
        {Errc::definition, "", "cannot choose"});
}

BOOST_AUTO_TEST_CASE(a_scalar_may_become_any_value) {
  const auto wrap = [](const Field&, value& json) {
    json = boost::json::array{json, 1.0};
    return true;
  };
  const Mapper mapper = filtering({.on_write = wrap, .on_read = wrap});
  writes(mapper, Holder<Sku>{Sku{"a"}}, R"({"v":["a",1.0]})");
  BOOST_TEST((decode<Holder<std::vector<int>>>(mapper, R"({"v":7})").v == std::vector{7, 1}));
  refuses<Holder<int>>(mapper, R"({"v":7})", {Errc::type, "/v", "found an array"});
  reads_as(filtering({.on_read = wrap}), R"({"v":0.12345678901234567890123})",
           Holder<rebox::RawJson>{rebox::RawJson{"[0.12345678901234567890123,1.0]"}});
  reads_as(filtering({.on_read = wrap}), R"({"v":9007199254740993.0})",
           Holder<std::vector<std::int64_t>>{{9007199254740993, 1}});
}

BOOST_AUTO_TEST_CASE(of_a_repeated_key_only_what_filters_have_seen_is_kept) {
  using Raw = Holder<rebox::RawJson>;
  const std::string json = R"({"a":1.0,"pin":1,"a":1.00,"pin":2})";
  const auto redact = [](const Field&, value& object) {
    object.at("pin") = "***";
    return true;
  };
  writes(filtering({.on_write = redact}), Raw{rebox::RawJson{json}},
         R"({"v":{"a":1.00,"pin":"***"}})");
  except_in({"cbor", "msgpack"}, [&] {
    same(decode<Raw>(filtering({.on_read = redact}), R"({"v":)" + json + '}').v.text(),
         R"({"a":1.00,"pin":"***"})");
  });
}

BOOST_AUTO_TEST_CASE(a_key_is_repeated_even_if_filters_drop_its_first_value) {
  const rebox::Filter no_zero{.on_read = [](const Field&, value& json) { return json != 0; }};
  for (const char* const json :
       {R"({"x":0,"x":1,"y":2})", R"({"x":0,"y":2,"x":1})", R"({"y":2,"\u0078":0,"x":1})"}) {
    refuses<Point>(filtering(no_zero), json, {Errc::duplicate, "/x"});
    reads_as(filtering(no_zero).with(Options{.duplicates = rebox::Duplicates::last_wins}), json,
             Point{1, 2});
  }
}

BOOST_AUTO_TEST_CASE(a_number_that_a_serializer_takes_back_leaves_no_spelling) {
  const Mapper mapper =
      with_type<Sku>([](auto& t) {
        t.serializer([](const Sku& sku, rebox::Writer& to) {
          try {
            to.write(std::pair{rebox::RawJson{"100000000000000000001"}, std::string("\xFF")});
          } catch (const rebox::Error&) {
            to.write(std::pair{rebox::RawJson{sku.value()}, 1});
          }
        });
      }).with(idle_filter());
  const Sku sku{"100000000000000000002"};
  writes(mapper, Holder<Sku>{sku}, R"({"v":[100000000000000000002,1]})");
  writes(mapper, Holder<std::vector<Sku>>{{sku}}, R"({"v":[[100000000000000000002,1]]})");
  writes(mapper, Holder<Holder<Sku>>{{sku}}, R"({"v":{"v":[100000000000000000002,1]}})");
}

BOOST_AUTO_TEST_CASE(no_alternative_of_a_failing_variant_gets_what_filters_made_for_another) {
  const Mapper mapper = filtering({.on_read = [](const Field& field, value& json) {
    if (field.name() == "v" && json.is_int64()) json = json.get_int64() * 10;
    if (json.is_int64() && json.get_int64() > 10) throw std::runtime_error("filtered twice");
    return true;
  }});
  refuses<Holder<Ladder>>(mapper, R"({"v":{"next":{"v":1,"next":true}}})",
                          {Errc::type, "/v/next", "as Holder<int>: /next: unknown key"});
  for (const std::size_t depth : {2, 3, 4, 5, 12}) {
    refuses<Holder<Ladder>>(
        mapper, R"({"v":)" + repeated(R"({"v":1,"next":)", depth) + "7" + repeated("}", depth + 1),
        {Errc::type, "/v/next", "no alternative"});
  }
}

BOOST_AUTO_TEST_CASE(a_nan_that_a_filter_makes_is_written_by_the_options) {
  const Mapper mapper = filtering({.on_write = [](const Field&, value& json) {
    json.at(1) = std::nan("");
    return true;
  }});
  const Holder<rebox::RawJson> spelled{rebox::RawJson{"[1.50,2]"}};
  writes(mapper.with(Options{.non_finite = rebox::NonFinite::string}), spelled,
         R"({"v":[1.50,"NaN"]})");
  cannot_write(mapper, spelled, {Errc::range, "/v/1", "NaN is not a JSON number"});
}
