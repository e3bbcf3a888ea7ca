#include "support/checks.hpp"
#include "support/values.hpp"

namespace {

using rebox::Reader;
using rebox::Writer;

class Person {
 public:
  Person(std::string name, int age) : name_(std::move(name)), age_(age) {
    if (age < 0) throw std::out_of_range("not yet born");
  }
  const std::string& name() const { return name_; }
  int age() const { return age_; }
  bool operator==(const Person&) const = default;

 private:
  std::string name_;
  int age_;
};

void annotate(rebox::Type<Person>& t) {
  t.constructor<std::string, int>("name", rebox::arg("age") = 21);
  t.property("name", &Person::name).property("age", &Person::age);
}

struct Wide {
  std::vector<int> values;
};

template <std::size_t>
using Int = int;

template <std::size_t... I>
void check_arguments(std::index_sequence<I...> /*indexes*/) {
  const Mapper mapper = with_type<Wide>([](rebox::Type<Wide>& t) {
    t.creator([](Int<I>... values) { return Wide{{values...}}; }, std::to_string(I)...);
  });
  std::string json = "}";
  ((json = ",\"" + std::to_string(I) + "\":" + std::to_string(I) + json), ...);
  json.front() = '{';
  BOOST_TEST((decode<Wide>(mapper, json).values == std::vector<int>{I...}));
  fails([&] { decode<Wide>(mapper, '{' + json.substr(json.find(',') + 1)); },
        {Errc::missing, '/' + std::to_string(sizeof...(I) - 1)});
}

Mapper serializing(void (*write)(Writer&)) {
  return with_type<Point>(
      [write](auto& t) { t.serializer([write](const Point&, Writer& w) { write(w); }); });
}

Mapper deserializing(void (*read)(Reader&)) {
  return with_type<Point>(
      [read](auto& t) { t.deserializer([read](Reader& r) { return read(r), Point{}; }); });
}

}  // namespace

BOOST_AUTO_TEST_CASE(an_immutable_class_is_built_through_its_constructor) {
  maps(plain, Person{"a", 30}, R"({"name":"a","age":30})");
  reads<Person>(plain, R"({"name":"a"})", R"({"name":"a","age":21})");
  refuses<Person>(plain, R"({"age":1})", {Errc::missing, "/name", "rebox::arg"});
  refuses<std::vector<Person>>(plain, R"([{"name":"a","age":-1}])",
                               {Errc::rejected, "/0", "not yet born"});
}

BOOST_AUTO_TEST_CASE(a_creators_arguments_follow_the_names_of_their_properties) {
  Module module{"creator"};
  module.type<Point>().creator([](int y) { return Point{-1, 2 * y}; }, "y");
  reads<Point>(Mapper{module, rebox::pascal_case()}, R"({"X":1,"Y":2})", R"({"X":1,"Y":4})");
}

BOOST_AUTO_TEST_CASE(a_creator_takes_64_arguments_and_more) {
  check_arguments(std::make_index_sequence<64>{});
  check_arguments(std::make_index_sequence<70>{});
}

BOOST_AUTO_TEST_CASE(a_converter_is_for_a_type_a_property_or_a_name) {
  const auto to = [](const Point& point) { return std::pair(point.x, point.y); };
  const auto from = [](std::pair<int, int> pair) { return Point{pair.first, pair.second}; };
  maps(with_type<Point>([&](auto& t) { t.convert(to, from); }), Point{1, 2}, "[1,2]");

  using Points = Holder<std::vector<std::optional<Point>>>;
  const std::pair<Points, Point> both{{{Point{1, 2}, std::nullopt}}, {3, 4}};
  const char* const json = R"([{"v":[[1,2],null]},{"x":3,"y":4}])";
  maps(with_type<Points>([&](auto& t) { t.property(&Points::v).convert(to, from); }), both, json);
  const Mapper named = with_module([&](Module& module) {
    module.converter("pair", to, from);
    module.type<Points>().property(&Points::v).convert("pair");
    module.type<Holder<int>>().property(&Holder<int>::v).convert("pair");
  });
  maps(named, both, json);
  ill_defined<Holder<int>>(named, "a converter for Point does not fit int");
}

BOOST_AUTO_TEST_CASE(converters_that_go_in_a_circle_are_a_definition_error) {
  ill_defined<Id>(with_module([](Module& module) {
                    module.type<Id>().convert([](const Id&) { return Sku{}; },
                                              [](const Sku&) { return Id{}; });
                    module.type<Sku>().convert([](const Sku&) { return Id{}; },
                                               [](const Id&) { return Sku{}; });
                  }),
                  "maps as itself");
}

BOOST_AUTO_TEST_CASE(a_codec_speaks_in_tokens_and_calls_back_into_the_mapper) {
  const Mapper mapper = with_type<Point>([](auto& t) {
    t.serializer([](const Point& point, Writer& w) {
      w.begin_object();
      w.key("at");
      w.begin_array();
      w.integer(point.x);
      w.write(Id{point.y});
      w.end_array();
      w.end_object();
    });
    t.deserializer([](Reader& r) {
      Point point{};
      r.begin_object();
      while (const auto key = r.next_key()) {
        if (*key == "at") {
          std::tie(point.x, point.y) = r.read<std::pair<int, int>>();
        } else {
          r.skip();
        }
      }
      return point;
    });
  });
  maps(mapper, std::vector<Point>{{1, 2}, {3, 4}}, R"([{"at":[1,2]},{"at":[3,4]}])");
  reads<Point>(mapper, R"({"z":{},"at":[1,2]})", R"({"at":[1,2]})");
  refuses<Holder<Point>>(mapper, R"({"v":{"at":[1,"2"]}})", {Errc::type, "/v/at/1"});
}

BOOST_AUTO_TEST_CASE(a_codec_gets_the_exact_digits) {
  maps(with_type<Sku>([](auto& t) {
         t.serializer([](const Sku& sku, Writer& w) { w.number_text(sku.value()); });
         t.deserializer([](Reader& r) { return Sku{std::string(r.number_text())}; });
       }),
       Sku{"98765432109876543210.10"}, "98765432109876543210.10");
}

BOOST_AUTO_TEST_CASE(a_serializer_cannot_write_invalid_json) {
  const Holder<Point> value{};
  const auto misuse = [&](void (*write)(Writer&), const Refusal& expected) {
    cannot_write(serializing(write), value, expected);
  };
  misuse([](Writer&) {}, {Errc::definition, "/v", "wrote nothing"});
  misuse([](Writer& w) { w.null(), w.null(); }, {Errc::definition, "/v", "a second value"});
  misuse([](Writer& w) { w.begin_array(); }, {Errc::definition, "/v/0", "end_array"});
  misuse([](Writer& w) { w.begin_object(), w.null(); }, {Errc::definition, "/v", "without a key"});
  misuse([](Writer& w) { w.key("a"); }, {Errc::definition, "/v", "outside an object"});
  misuse([](Writer& w) { w.begin_array(), w.end_object(); },
         {Errc::definition, "/v/0", "not open"});
  misuse([](Writer& w) { w.number_text("1,2"); }, {Errc::syntax, "/v"});
  misuse([](Writer& w) { w.raw("1,2"); }, {Errc::syntax, "/v"});
  misuse([](Writer& w) { w.string("\xFF"); }, {Errc::range, "/v"});
  misuse([](Writer& w) { w.write(Point{}); }, {Errc::limit, "/v", "hand the same type back"});
}

BOOST_AUTO_TEST_CASE(a_deserializer_cannot_leave_the_cursor_astray) {
  const auto misuse = [](void (*read)(Reader&), const Refusal& expected) {
    refuses<std::vector<Point>>(deserializing(read), "[[1],[2]]", expected);
  };
  misuse([](Reader&) {}, {Errc::definition, "/0", "without reading"});
  misuse([](Reader& r) { r.skip(), r.skip(); }, {Errc::definition, "/0", "past the end"});
  misuse([](Reader& r) { r.begin_array(); }, {Errc::definition, "/0", "inside an array"});
  misuse([](Reader& r) { r.begin_array(), r.integer(); }, {Errc::definition, "/0", "next_element"});
  misuse([](Reader& r) { r.string(); }, {Errc::type, "/0", "expected a string"});
  misuse([](Reader& r) { r.fail_expected("a point"); },
         {Errc::type, "/0", "a point, found an array"});
}

BOOST_AUTO_TEST_CASE(a_serializer_may_replace_bad_utf8_wherever_its_value_goes) {
  Module module;
  module.type<Sku>().serializer([](const Sku& sku, Writer& w) {
    try {
      w.string(sku.value());
    } catch (const rebox::Error&) {
      w.string("?");
    }
  });
  module.type<Holder<Sku>>()
      .property(&Holder<Sku>::v)
      .default_value(Sku{"a"})
      .include(rebox::Include::non_default);
  writes(Mapper{module}, Holder<Sku>{Sku{"\xFF"}}, R"({"v":"?"})");
  writes(Mapper{module}, std::map<Sku, int>{{Sku{"\xFF"}, 1}}, R"({"?":1})");
}

BOOST_AUTO_TEST_CASE(raw_brackets_with_only_space_between_are_empty) {
  using Raw = Holder<rebox::RawJson>;
  const Mapper mapper =
      with_type<Raw>([](auto& t) { t.property(&Raw::v).include(rebox::Include::non_empty); });
  writes(mapper, Raw{rebox::RawJson{"[ ]"}}, "{}");
  same(mapper.write_pretty(Raw{rebox::RawJson{"[ ]"}}), "{}");
  writes(mapper, Raw{rebox::RawJson{R"(" ")"}}, R"({"v":" "})");
}
