#include <boost/variant.hpp>

#include <rebox/toml.hpp>

#include "formats/model.hpp"

namespace {

const Mapper toml{rebox::toml()};

using Limit = std::optional<int>;

struct Fallbacks {
  Nick nick;
  std::optional<int> limit = 5;
  std::optional<std::optional<int>> change;
};
BOOST_DESCRIBE_STRUCT(Fallbacks, (), (nick, limit, change))

struct Times {
  Millis at;
  std::chrono::local_seconds local;
  std::chrono::year_month_day day;
  std::chrono::hh_mm_ss<std::chrono::seconds> time;
};
BOOST_DESCRIBE_STRUCT(Times, (), (at, local, day, time))

struct Quota {
  virtual ~Quota() = default;
  std::optional<int> v;
};
BOOST_DESCRIBE_STRUCT(Quota, (), (v))

struct Unset : rebox::Value<Unset, std::variant<std::monostate, int>> {
  using Value::Value;
  Unset() : Value(std::monostate()) {}
};

struct Negation : boost::variant<int, boost::recursive_wrapper<Negation>> {
  using variant::variant;
};

/// A codec writes its member `v` as a null that no rule may leave out.
void keeps_null(const Mapper& mapper, const auto& object, std::string_view json = R"({"v":null})",
                Here here = Here::current()) {
  same(written(mapper.with(rebox::toml()), object).substr(0, 26), "range /v: TOML has no null",
       here);
  for (const rebox::Include rule : {rebox::Include::needed, rebox::Include::non_default})
    same(mapper.with(Options{.include = rule}).write(object), json, here);
}

}  // namespace

BOOST_AUTO_TEST_CASE(toml_has_values_first_and_then_tables) {
  same(toml.write(Server{"a\n", 80, {}, {{1, 2}, {3, 4}}}),
       "host = \"a\\n\"\nport = 80\n\n[[zones]]\nx = 1\ny = 2\n\n[[zones]]\nx = 3\ny = 4\n");
  same(toml.write(RawJson{R"({"a":{"b.c":{"d":1e5},"e":{}},"":[1,{"f":[]}]})"}),
       "\"\" = [1, {f = []}]\n\n[a.\"b.c\"]\nd = 1e5\n\n[a.e]\n");
  same(toml.write(Holder<std::vector<double>>{{1, -HUGE_VAL}}), "v = [1.0, -inf]\n");
  same(outcome(toml, "z = 1\nb.y = 0x10\nb.x = +1_0.50\n[a]"),
       R"({"z":1,"b":{"y":16,"x":10.50},"a":{}})");
  same(outcome<Holder<Amount>>(toml, "# \u6771\nv = 0.10000000000000000001"),
       R"({"v":0.10000000000000000001})");
}

BOOST_AUTO_TEST_CASE(a_tiny_float_of_toml_is_read_and_its_like_is_left_alone) {
  same(outcome(toml, "a = [5e-324, -1.5E-3_10, 1e-400] # 1e-320\n[1e-320]\n2e-320 = '3e-320'"),
       R"({"a":[5e-324,-1.5E-310,1e-400],"1e-320":{"2e-320":"3e-320"}})");
  same(outcome(toml, "a = 1e-3__20").substr(0, 9), "syntax /a");
}

BOOST_AUTO_TEST_CASE(the_dates_and_times_of_toml_are_those_of_chrono) {
  const auto times = toml.read<Times>(
      "at = 1979-05-27 07:32:00.5-07:00\nlocal = 1979-05-27t07:32:00\nday = 1979-05-27 # d\ntime = "
      "07:32:00");
  const std::string text =
      "at = 1979-05-27T14:32:00.500Z\nlocal = 1979-05-27T07:32:00\nday = 1979-05-27\ntime = "
      "07:32:00\n";
  same(toml.write(times), text);
  same(toml.with(idle_filter()).write(times), text);
  same(toml.write(Holder<std::string>{"1979-05-27"}), "v = \"1979-05-27\"\n");
  using Nanos = std::chrono::sys_time<std::chrono::nanoseconds>;
  BOOST_TEST(
      outcome<Holder<Nanos>>(toml, "v = 1979-05-27T07:32:00.0000000001Z").starts_with("range /v"));
}

BOOST_AUTO_TEST_CASE(a_null_is_left_out_only_where_it_reads_back) {
  const std::string no_null =
      ": TOML has no null, and this one would not read back if it were left out";
  for (const Mapper& mapper : {toml, toml.with(idle_filter())}) {
    same(written(mapper, Holder<Fallbacks>{}), "[v]\nlimit = 5\n");
    same(written(mapper, Fallbacks{.limit = std::nullopt}), "range /limit" + no_null);
    same(written(mapper, Fallbacks{.change = std::optional<int>()}), "range /change" + no_null);
    same(written(mapper, Holder<std::vector<Nick>>{{Nick{}}}), "range /v/0" + no_null);
    same(written(mapper, std::map<std::string, Nick>{{"k", Nick{}}}), "range /k" + no_null);
  }
  same(plain.write(toml.to_tree(Fallbacks{})), R"({"nick":null,"limit":5})");
  using Flat = Holder<std::optional<Holder<Nick>>>;
  const Mapper flat =
      with_type<Flat>([](auto& t) { t.property(&Flat::v).flatten(); }).with(rebox::toml());
  same(written(flat, Flat{}), "");
  same(written(flat, Flat{Holder<Nick>{Nick{"n"}}}), "v = \"n\"\n");
  BOOST_TEST(written(flat, Flat{Holder<Nick>{}}).ends_with("would read back as absent"));
}

BOOST_AUTO_TEST_CASE(a_tag_is_not_left_out_with_its_null) {
  using Choice = std::variant<Point, std::monostate>;
  const Mapper mapper = with_type<Choice>([](rebox::Type<Choice>& type) {
    type.subtype<Point>("point").subtype<std::monostate>("none").external_tags();
  });
  BOOST_TEST(written(mapper.with(rebox::toml()), Holder<Choice>{std::monostate()})
                 .starts_with("range /v/none: TOML has no null"));
}

BOOST_AUTO_TEST_CASE(a_null_that_a_codec_gives_a_meaning_is_not_left_out) {
  const auto reading_null_as = [](Limit meaning) {
    return with_type<Holder<Limit>>([=](auto& type) {
      type.property(&Holder<Limit>::v)
          .convert([](Limit n) { return n == -1 ? Limit() : n; },
                   [=](Limit n) { return n ? n : meaning; });
    });
  };
  const Holder<Limit> endless{-1};
  BOOST_TEST(written(reading_null_as(-1).with(rebox::toml()), endless)
                 .starts_with("range /v: TOML has no null"));
  same(written(reading_null_as(-1).with(rebox::toml()), Holder<Limit>{}), "");
  same(written(reading_null_as({}).with(rebox::toml()), endless), "");
  for (const rebox::Include rule : {rebox::Include::needed, rebox::Include::non_default}) {
    same(reading_null_as(-1).with(Options{.include = rule}).write(endless), R"({"v":null})");
    same(reading_null_as({}).with(Options{.include = rule}).write(endless), "{}");
  }
}

BOOST_AUTO_TEST_CASE(a_codecs_null_is_left_out_if_absence_reads_the_same) {
  const auto hide = [](Limit n) { return n == -1 ? Limit() : n; };
  const auto restore = [](Limit n) { return Limit(n.value_or(-1)); };
  const auto with = [&](const std::function<void(Module&)>& configure) {
    return with_module(configure).with(rebox::toml());
  };
  const auto property = [](Module& module) -> decltype(auto) {
    return module.type<Holder<Limit>>().property(&Holder<Limit>::v);
  };
  const Holder<Limit> endless{-1};
  same(written(with([&](Module& m) { property(m).convert(hide, restore).read_only(); }), endless),
       "");
  same(written(with([&](Module& m) { property(m).convert(hide, restore).null_is_default(); }),
               endless),
       "");
  const Mapper starts_endless =
      with([&](Module& m) { property(m).convert(hide, hide).default_value(Limit(-1)); });
  same(written(starts_endless, endless), "");
  BOOST_TEST(written(starts_endless, Holder<Limit>{}).starts_with("range /v: TOML has no null"));
  const auto by_context = [](Limit n, const rebox::Context& context) {
    return n ? n : context.get<int>();
  };
  BOOST_TEST(written(with([&](Module& m) { property(m).convert(hide, by_context); }), endless)
                 .starts_with("range /v: TOML has no null"));
  const Mapper named = with([](Module& m) {
    m.type<Nick>().convert(
        [](const Nick& nick) { return nick.value() == "?" ? std::nullopt : nick.value(); },
        [](const std::optional<std::string>& text) { return Nick{text.value_or("?")}; });
  });
  same(written(named, Holder<Nick>{Nick{"?"}}), "");
  same(outcome<Holder<Nick>>(named, ""), R"({"v":"?"})");
}

BOOST_AUTO_TEST_CASE(a_codecs_null_is_kept_however_its_class_is_read) {
  using Limited = Holder<Limit>;
  const auto hide = [](Limit n) { return n == -1 ? Limit() : n; };
  const auto restore = [](Limit n) { return Limit(n.value_or(-1)); };
  const auto with = [&](Limit (*reading)(Limit), void (*more)(rebox::Type<Limited>&)) {
    return with_type<Limited>([&](rebox::Type<Limited>& type) {
      type.property(&Limited::v).convert(hide, reading);
      more(type);
    });
  };
  const auto shorthand = [](rebox::Type<Limited>& type) {
    type.creator([](std::variant<int, Limited> given) {
      return given.index() == 0 ? Limited{std::get<0>(given)} : std::get<1>(given);
    });
  };
  const auto by_hand = [](rebox::Type<Limited>& type) {
    type.deserializer([](rebox::Reader& in) { return in.read_default<Limited>(); });
  };
  keeps_null(with(restore, shorthand), Limited{-1});
  keeps_null(with(restore, by_hand), Limited{-1});
  same(written(with(hide, shorthand).with(rebox::toml()), Limited{-1}), "");
  same(written(with(hide, by_hand).with(rebox::toml()), Limited{-1}), "");
  const auto from_another = [](rebox::Type<Limited>& type) {
    type.creator([](const Quota& given) { return Limited{given.v.value_or(-1)}; });
  };
  const Mapper made = with(restore, from_another).with(rebox::toml());
  same(written(made, Limited{-1}), "");
  BOOST_TEST(made.read<Limited>("").v.value() == -1);

  const auto tagged = [&](Limit (*reading)(Limit)) {
    return with_type<Quota>([&](rebox::Type<Quota>& type) {
      type.subtype<Quota>("quota").property(&Quota::v).convert(hide, reading);
    });
  };
  const auto endless = std::make_shared<Quota>();
  endless->v = -1;
  keeps_null(tagged(restore), endless, R"({"type":"quota","v":null})");
  same(written(tagged(hide).with(rebox::toml()), endless), "type = \"quota\"\n");
}

BOOST_AUTO_TEST_CASE(a_codecs_null_is_kept_for_a_tree_and_a_variant) {
  const auto check = []<class T>(const T& endless) {
    const Mapper mapper = with_type<Holder<T>>([=](rebox::Type<Holder<T>>& type) {
      type.property(&Holder<T>::v)
          .serializer(
              [=](const T& v, rebox::Writer& out) { v == endless ? out.null() : out.write(v); })
          .deserializer([=](rebox::Reader& in) { return in.try_null() ? endless : in.read<T>(); });
    });
    keeps_null(mapper, Holder<T>{endless});
    same(mapper.with(Options{.include = rebox::Include::non_default}).write(Holder<T>{}), "{}");

    const Mapper converted = with_type<Holder<T>>([=](rebox::Type<Holder<T>>& type) {
      type.property(&Holder<T>::v)
          .convert([](const T&) { return Limit(); }, [=](Limit) { return endless; });
    });
    same(converted.with(Options{.include = rebox::Include::non_default}).write(Holder<T>{endless}),
         R"({"v":null})");
  };
  check(value(-1));
  check(std::variant<std::monostate, int>(-1));
  check(std::variant<Unset, bool>(true));
}

BOOST_AUTO_TEST_CASE(a_variant_may_be_its_own_alternative) {
  const Mapper mapper = with_type<Negation>([](rebox::Type<Negation>& type) {
    type.subtype<int>("number").subtype<Negation>("minus").external_tags();
  });
  same(written(mapper.with(rebox::toml()), Holder<Negation>{1}), "[v]\nnumber = 1\n");
}

BOOST_AUTO_TEST_CASE(an_allowed_value_may_be_an_object_with_a_null) {
  using Inner = Holder<Limit>;
  const Mapper mapper = with_type<Holder<Inner>>([](auto& type) {
                          type.property(&Holder<Inner>::v).one_of({Inner{}, Inner{2}});
                        }).with(rebox::toml());
  same(outcome<Holder<Inner>>(mapper, "v.v = 2"), R"({"v":{"v":2}})");
  same(outcome<Holder<Inner>>(mapper, "[v]"), R"({"v":{"v":null}})");
}

BOOST_AUTO_TEST_CASE(what_toml_cannot_hold_is_an_error_with_its_path) {
  same(written(toml, std::vector{1}),
       "range a TOML document is a table, so only a class or a map can be one");
  BOOST_TEST(written(toml, Holder<std::uint64_t>{UINT64_MAX})
                 .starts_with("range /v: TOML cannot hold the number"));
  for (const char* const digits : {"9223372036854775808", "1e999"})
    BOOST_TEST(written(toml, Holder<Amount>{{digits}})
                   .starts_with("range /v: TOML cannot hold the number"));
  same(written(toml, RawJson{R"({"a":[{"b":1,"b":2},1]})"}),
       "range /a/0/b: TOML cannot hold a key twice");
  const auto nested = [](std::size_t depth) {
    return Holder<RawJson>{RawJson{repeated("[", depth) + repeated("]", depth)}};
  };
  same(outcome<Holder<RawJson>>(toml, toml.write(nested(256))), plain.write(nested(256)));
  BOOST_TEST(written(toml, nested(257)).starts_with("limit /v/0/0"));
  std::stringstream stream;
  fails([&] { toml.write_lines(std::vector{Point{}}, stream); },
        {Errc::definition, "", "has no streams"});
}

BOOST_AUTO_TEST_CASE(hostile_toml_is_refused_at_once) {
  for (const std::string& text :
       {repeated("a.", 100000) + "a = 1", '[' + repeated("a . ", 100000) + "a]",
        "a = " + repeated("[", 100000),
        "a = " + repeated('{' + repeated("'a'.", 900) + "a = ", 200),
        "a = " + repeated("[\n{" + repeated("a.", 400) + "a = ", 120),
        repeated("a.", 1001) + "a = 1"})
    BOOST_TEST(outcome(toml, text).starts_with("limit "));
  const std::string dots = repeated(".", 3000);
  BOOST_TEST(outcome(toml, "# " + dots + "\na = '" + dots + "'\nb = \"\"\"\n" + dots +
                               "\"\"\"\"\nc = [" + repeated("1.5,", 3000) + ']')
                 .starts_with("{"));
  BOOST_TEST(outcome(toml, "[a]\nb = 'caf\xE9'")
                 .starts_with("syntax /a/b (line 2, column 9): the input has the byte \\xE9"));
  const std::string line = R"(a = [1, "b", {c = 1979-05-27}])";
  for (std::size_t size = 1; size < line.size(); ++size)
    BOOST_TEST(outcome(toml, line.substr(0, size)).starts_with("syntax "), size);
}

BOOST_AUTO_TEST_CASE(a_toml_file_reads_however_it_is_saved_and_its_errors_have_their_place) {
  for (const std::string& form :
       saved_forms(U"# \u6771\nhost = '\u00e9'\nnote = '''\na\nb'''\nzones = []\n"))
    same(outcome<Server>(toml, form),
         "{\"host\":\"\u00e9\",\"port\":80,\"note\":\"a\\nb\",\"zones\":[]}");
  for (const std::string& form : saved_forms(U"zones = []\nhost = '\u00e9'\nprot = 1\n")) {
    const SavedFile file(form);
    const std::string expected =
        file.path.string() +
        R"(: /prot (line 3, column 1): unknown key "prot" for Server; did you mean "port"?)";
    BOOST_TEST(
        std::string(toml.validate_file<Server>(file.path).at(0).what()).starts_with(expected));
  }
  same(outcome<std::map<std::string, Point>>(toml, "'\u6771' = {y = 1, x = true}"),
       "type /\u6771/x (line 1, column 19): expected an integer, found true");
  BOOST_TEST(
      outcome(toml, "[[a]]\n[[a]]\nb.c = nope").starts_with("syntax /a/1/b/c (line 3, column "));
  const std::string bare = outcome(toml, "'a=b' = info");
  BOOST_TEST(
      (bare.starts_with("syntax /a=b (line 1, ") && bare.ends_with("; a string stands in quotes")),
      bare);
  BOOST_TEST(!outcome(toml, "a b = true").ends_with("in quotes"));
  BOOST_TEST(!outcome(toml, "a = \"\"\"\nk = v\\q\n\"\"\"").ends_with("in quotes"));
  BOOST_TEST(outcome(toml, "a = 1e999").starts_with("range /a (line 1, "));
  BOOST_TEST(outcome(toml, "[a]\nb = 1\nb = 2").starts_with("duplicate /a/b (line 3, column "));
  BOOST_TEST(outcome(toml, "a = 9223372036854775808").starts_with("range /a (line 1, column "));
}

BOOST_AUTO_TEST_CASE(a_header_that_leads_through_a_value_is_blamed_on_its_own_line) {
  for (const char* const rest : {"", "\n", " # c\r\n[d]\n", "\nc = 1\n"}) {
    for (const char* const header : {" [a.b]", " [[a.b]]", " [a]"}) {
      const std::string error = outcome(toml, std::string("a = 1\n") + header + rest);
      BOOST_TEST(error.starts_with("duplicate line 2, column 2: "), error);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_backslash_that_ends_a_line_takes_only_the_spaces_of_toml) {
  same(toml.read<Holder<std::string>>(
               "v = \"\"\"\na\\\n \\ \r\n\u3000b\"\"\\\n\"\\\\ \\t\\\n\u00a0\"\"\"\"")
           .v,
       "a\u3000b\"\"\"\\ \t\u00a0\"");
}

BOOST_AUTO_TEST_CASE(one_toml_file_is_laid_over_another) {
  auto points = toml.read<std::map<std::string, Point>>("a = {x = 1, y = 2}");
  toml.update_file(points, SavedFile("a.y = 3\n[b]\nx = 4\ny = 5").path);
  toml.update(points, "");
  const SavedFile bad("a.x = 9\nb.z = 1");
  BOOST_CHECK_EXCEPTION(toml.update_file(points, bad.path), rebox::Error, [&](const auto& error) {
    return error.file() == bad.path && error.line() == 2;
  });
  same(plain.write(points), R"({"a":{"x":1,"y":3},"b":{"x":4,"y":5}})");
}
