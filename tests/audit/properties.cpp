#include "audit/findings.hpp"
#include "support/everything.hpp"

namespace {

using rebox::Include;

struct Query {
  std::optional<int> limit = 20;
  Email email;
  std::optional<int> page;
};
BOOST_DESCRIBE_STRUCT(Query, (), (limit, email, page))

struct Settings {
  std::optional<int> retries = 3;
  std::string host = "localhost";
  std::optional<std::string> note;
  std::optional<Email> email;
  std::vector<int> codes;
  int port = 80;
};
BOOST_DESCRIBE_STRUCT(Settings, (), (retries, host, note, email, codes, port))

struct Backwards {
  bool on = true;
  bool operator()(int a, int b) const { return on ? a > b : a < b; }
};

struct Name {
  explicit Name(std::string_view text) : view(text) {}
  std::string to_string() const { return std::string(view); }
  std::string_view view;
};
struct Viewed {
  std::string_view view;
};
REBOX_VALUE_CLASS(Viewed, &Viewed::view)

struct Version {
  int number;
  static Version parse(std::string_view text) { return {static_cast<int>(text.size())}; }
  std::string to_string() const { return std::string(number, 'v'); }
};
struct Printed {
  static Printed parse(std::string_view /*text*/) { return {}; }
  friend std::ostream& operator<<(std::ostream& out, const Printed& /*printed*/) { return out; }
};

class Secretive {
  [[maybe_unused]] static void annotate(rebox::Type<Secretive>& /*type*/) {}
  std::string name_;
  BOOST_DESCRIBE_CLASS(Secretive, (), (), (), (name_))
};

using Home = Holder<Point>;

template <class T, class M>
Mapper with_property(M T::* member, const auto& configure) {
  return with_type<T>([&](rebox::Type<T>& t) { configure(t.property(member)); });
}

struct Twice {
  int id;
  static void annotate(rebox::Type<Twice>& t) { t.property(&Twice::id).name("inside"); }
};
BOOST_DESCRIBE_STRUCT(Twice, (), (id))
void annotate(rebox::Type<Twice>& t) { t.property(&Twice::id).name("beside"); }

}  // namespace

BOOST_AUTO_TEST_CASE(a_model_with_every_feature_is_sound) {
  are_sound<Everything>(everything_mapper());
  are_sound<Everything>(everything_mapper({.include = Include::non_null}));
}

BOOST_AUTO_TEST_CASE(an_initialiser_that_may_be_out_of_reach_is_found) {
  finds<Query>(plain, "unreachable_initialiser Query::limit",
               R"(creator([](Email email) { return Query{.email = email}; }, "email"))");
  are_sound<Query>(with_property(&Query::limit, [](auto& p) { p.default_value(20); }));
  are_sound<Query>(with_type<Query>(
      [](auto& t) { t.creator([](Email email) { return Query{.email = email}; }, "email"); }));

  using Set = std::set<int, Backwards>;
  are_sound<Holder<Set>>(plain);
  finds<std::vector<Set>>(plain, "unreachable_initialiser vector<set<int, Backwards>>",
                          "comparator");
}

BOOST_AUTO_TEST_CASE(an_inclusion_rule_that_does_not_read_back_is_found) {
  const auto including = [](Include rule) { return Mapper{Options{.include = rule}}; };
  are_sound<Settings>(including(Include::non_default));
  finds<Settings>(including(Include::non_null), "lossy_inclusion Settings::retries",
                  "null is left out, and reads back as 3");
  finds<Settings>(including(Include::non_empty),
                  "lossy_inclusion Settings::retries\nlossy_inclusion Settings::host\n"
                  "lossy_inclusion Settings::note");
  finds<Settings>(
      with_property(&Settings::note, [](auto& p) { p.required().include(Include::non_null); }),
      "lossy_inclusion Settings::note", "is missing");
  finds<Point>(with_property(&Point::x, [](auto& p) { p.include([](int x) { return x != 0; }); }),
               "lossy_inclusion Point::x", "the predicate");

  using Flat = Holder<std::optional<Point>>;
  const Mapper flat = with_property(&Flat::v, [](auto& p) { p.flatten(); });
  are_sound<Flat>(flat);
  finds<Flat>(flat.with(Options{.include = Include::non_default}),
              "lossy_inclusion Holder<optional<Point>>::v", "an empty optional");
}

BOOST_AUTO_TEST_CASE(a_string_form_that_is_a_guess_is_found) {
  finds<Name>(plain, "implicit_string_form Name", "keeps a string_view of it dangles");
  finds<Viewed>(plain, "implicit_string_form Viewed", "does not seem to own its text");
  finds<Printed>(plain, "implicit_string_form Printed", "operator<<");
  are_sound<Version, Email, std::chrono::sys_seconds>(plain);
}

BOOST_AUTO_TEST_CASE(what_maps_only_one_way_is_found) {
  finds<Holder<std::string_view>>(plain, "one_way Holder<string_view>", "it cannot be read");
  finds<Point>(with_type<Point>([](auto& t) { t.value(&Point::x); }), "one_way Point",
               "its reading is not");
  finds<Id>(
      with_type<Id>([](auto& t) { t.creator([](int a, int b) { return Id{a + b}; }, "a", "b"); }),
      "one_way Id", "another kind of value");
  finds<Range>(with_type<Range>([](auto& t) {
                 t.template constructor<int, int>("low", "high").property("low", &Range::low);
               }),
               "one_way Range", R"("high" of its creator is never written)");
  finds<Point>(
      with_property(&Point::x,
                    [](auto& p) { p.serializer([](int, rebox::Writer& w) { w.null(); }); }),
      "one_way Point::x");
  are_sound<Point>(with_property(&Point::x, [](auto& p) { p.write_only(); }));
  fails([] { static_cast<void>(plain.audit<int*>()); }, {Errc::definition, "", "a raw pointer"});
}

BOOST_AUTO_TEST_CASE(a_setting_with_no_effect_is_found) {
  finds<Home>(with_property(&Home::v, [](auto& p) { p.flatten().name("home_"); }),
              "no_effect Holder<Point>::v", R"(name: "home_" from module "test" has no effect)");
  finds<Point>(with_property(&Point::x, [](auto& p) { p.read_only().alias("a"); }),
               "no_effect Point::x", "never read");
  finds<Point>(with_property(&Point::x, [](auto& p) { p.include(Include::non_null); }),
               "no_effect Point::x", "int is never null");
  finds<Id>(with_type<Id>([](auto& t) { t.unknown(rebox::Unknown::ignore); }), "no_effect Id");
  finds<std::byte>(with_type<std::byte>([](auto& t) { t.fallback(std::byte{}); }),
                   "no_effect byte");
  finds<Shape>(with_type<Shape>([](auto& t) { t.discriminator("type"); }), "no_effect Shape");
  finds<Secretive>(plain, "no_effect Secretive", "public static");
  finds<Twice>(plain, "no_effect Twice", "only one of them is called");
}

BOOST_AUTO_TEST_CASE(a_predicate_that_leaves_out_more_than_the_default_is_found) {
  const auto with_default = [](int value) {
    return with_property(&Point::x, [value](auto& p) {
      p.default_value(value).include([](const int& x) { return x != 0; });
    });
  };
  finds<Point>(with_default(5), "lossy_inclusion Point::x", "0 is left out, and reads back as 5");
  are_sound<Point>(with_default(0));

  using Note = Holder<std::string>;
  are_sound<Note>(with_property(&Note::v, [](auto& p) {
    p.default_value("#").include([](const std::string& text) { return text.at(0) != '#'; });
  }));
}

BOOST_AUTO_TEST_CASE(a_general_rule_or_an_overridden_setting_is_no_finding) {
  are_sound<Home>(with_property(&Home::v, [](auto& p) { p.flatten(); }).with(rebox::pascal_case()));
  Module later{"later"};
  later.type<Point>().property(&Point::x).ignore();
  are_sound<Point>(with_property(&Point::x, [](auto& p) { p.alias("a"); }).with(later));
}
