#include <unordered_set>

#include "support/checks.hpp"
#include "support/values.hpp"

namespace {

struct Route : rebox::Value<Route, std::vector<Point>> {
  using Value::Value;
};
struct Paint : rebox::Value<Paint, Colour> {
  using Value::Value;
};

template <class Tag, class Rep>
struct Unit {
  Rep count;
  bool operator==(const Unit&) const = default;
};
template <class Tag, class Rep>
REBOX_VALUE_CLASS((Unit<Tag, Rep>), &Unit<Tag, Rep>::count)

/// Shows that null came through the constructor.
struct Noted {
  explicit Noted(std::optional<int> given) : payload(given), was_null(!given.has_value()) {}
  std::optional<int> payload;
  bool was_null;
};
REBOX_VALUE_CLASS(Noted, &Noted::payload)

struct Upper : rebox::Value<Upper, std::string> {
  explicit Upper(const std::string& text) : Value(text == "a" ? "A" : text) {}
};

struct Initialised {
  Nick nick{"anon"};
};
BOOST_DESCRIBE_STRUCT(Initialised, (), (nick))

struct Sum : rebox::Value<Sum, int> {
  using Value::Value;
};

struct Extended : Id {
  int more;
};

struct Nest : rebox::Value<Nest, std::variant<int, std::vector<Nest>>> {
  using Value::Value;
};

using Nicks = Holder<std::optional<Nick>>;

Mapper including(rebox::Include rule) { return Mapper{Options{.include = rule}}; }

}  // namespace

static_assert(sizeof(Id) == sizeof(std::int64_t) && std::is_trivially_copyable_v<Id>);
static_assert(!std::is_convertible_v<std::int64_t, Id> && !std::is_convertible_v<Id, std::int64_t>);
static_assert(!std::equality_comparable_with<Id, Sum> && std::totally_ordered<Sku>);
static_assert(Id{1} < Id{2} && Id{7}.value() == 7);
static_assert(std::is_default_constructible_v<Id> && !std::is_default_constructible_v<Quantity>);

BOOST_AUTO_TEST_CASE(a_value_hashes_prints_and_validates) {
  BOOST_TEST(std::unordered_set<Sku>({Sku{"a"}, Sku{"a"}}).size() == 1U);
  same((std::ostringstream() << Id{7}).str(), "7");
  BOOST_CHECK_THROW(Quantity{0}, std::invalid_argument);
}

BOOST_AUTO_TEST_CASE(the_payload_may_be_any_mapped_type) {
  maps(plain, Route{{{1, 2}}}, R"([{"x":1,"y":2}])");
  using Nests = std::vector<Nest>;
  maps(plain, Nest{Nests{Nest{1}, Nest{Nests{Nest{2}}}, Nest{Nests{}}}}, "[1,[2],[]]");
  BOOST_TEST((decode<Nest>(plain, "[1]") != Nest{1}));
  maps(plain, Paint{Colour::red}, R"("red")");
  maps(plain, Unit<struct Metres, double>{1.5}, "1.5");
  maps(plain, Holder<int>{1}, R"({"v":1})");
  ill_defined<Extended>(plain, "nothing says how to write Extended");
}

BOOST_AUTO_TEST_CASE(every_payload_goes_through_the_constructor) {
  BOOST_TEST(decode<Noted>(plain, "null").was_null);
  BOOST_TEST(decode<Holder<Noted>>(plain, "{}").v.was_null);
  reads<std::vector<Upper>>(plain, R"(["a","b"])", R"(["A","b"])");
  refuses<std::optional<Quantity>>(plain, "0", {Errc::rejected, "", "a quantity is positive"});
  refuses<std::vector<Email>>(plain, R"(["a@b","c"])", {Errc::rejected, "/1", "has an @"});
  refuses<std::variant<bool, Quantity>>(plain, "0", {Errc::rejected, "", "is positive"});
}

BOOST_AUTO_TEST_CASE(an_explicit_null_beats_an_initialiser) {
  reads<Initialised>(plain, "{}", R"({"nick":"anon"})");
  maps(plain, Initialised{Nick{std::nullopt}}, R"({"nick":null})");
}

BOOST_AUTO_TEST_CASE(an_optional_takes_null_unless_it_has_three_states) {
  BOOST_TEST(!decode<Nicks>(plain, R"({"v":null})").v.has_value());
  const Mapper three = with_type<Nicks>([](auto& t) { t.property(&Nicks::v).three_state(); });
  maps(three, Nicks{}, "{}");
  maps(three, Nicks{Nick{}}, R"({"v":null})");
  maps(three, Nicks{Nick{"n"}}, R"({"v":"n"})");

  using Twice = Holder<std::optional<std::optional<int>>>;
  maps(plain, Twice{}, "{}");
  maps(plain, Twice{std::optional<int>()}, R"({"v":null})");
  maps(plain, Twice{1}, R"({"v":1})");
}

BOOST_AUTO_TEST_CASE(inclusion_looks_through_wrappers_and_converters) {
  maps(including(rebox::Include::non_null), Holder<Nick>{}, "{}");
  maps(including(rebox::Include::non_null), Holder<Sku>{}, R"({"v":""})");
  maps(including(rebox::Include::non_empty), Holder<Sku>{}, "{}");
  maps(including(rebox::Include::non_empty), Holder<Route>{}, "{}");
  maps(including(rebox::Include::non_empty), Holder<Id>{}, R"({"v":0})");

  const Mapper converted = with_type<Holder<Nick>>([](auto& t) {
    t.property(&Holder<Nick>::v)
        .include(rebox::Include::non_null)
        .convert([](const std::string& text) { return text + '!'; },
                 [](const std::string& text) { return text.substr(0, text.size() - 1); });
  });
  maps(converted, Holder<Nick>{}, "{}");
  maps(converted, Holder<Nick>{Nick{"n"}}, R"({"v":"n!"})");
}

BOOST_AUTO_TEST_CASE(the_payloads_customisation_reaches_the_wrapper_and_the_wrappers_wins) {
  Module payload{"payload"};
  payload.type<std::int64_t>().convert(
      [](std::int64_t n) { return std::to_string(n); },
      [](const std::string& s) -> std::int64_t { return std::stol(s); });
  Module wrapper{"wrapper"};
  wrapper.type<Id>().convert([](Id id) { return std::array{id.value() == 1}; },
                             [](std::array<bool, 1> is_one) { return Id{is_one[0] ? 1 : 0}; });
  const std::pair<Id, std::int64_t> both{Id{1}, 2};
  maps(Mapper{payload}, both, R"(["1","2"])");
  maps(Mapper{wrapper}, both, "[[true],2]");
  maps(Mapper{wrapper, payload}, both, R"([[true],"2"])");
}

BOOST_AUTO_TEST_CASE(custom_codecs_see_the_boxed_null) {
  const auto serialize = [](const Nick& nick, rebox::Writer& w) {
    w.string(nick.value().value_or("-"));
  };
  const auto deserialize = [](rebox::Reader& r) {
    return Nick{r.try_null() ? "was null" : r.string()};
  };
  const Mapper by_type =
      with_type<Nick>([&](auto& t) { t.serializer(serialize).deserializer(deserialize); });
  writes(by_type, Nick{}, R"("-")");
  writes(
      with_type<Holder<Nick>>([&](auto& t) { t.property(&Holder<Nick>::v).serializer(serialize); }),
      Holder<Nick>{}, R"({"v":"-"})");
  reads<Nick>(by_type, "null", R"("was null")");
  maps(by_type, std::optional<Nick>{}, "null");

  Module nulls{"nulls"};
  nulls.type<Nick>().null_value([] { return Nick{"nobody"}; });
  reads<Nick>(by_type.with(nulls), "null", R"("nobody")");
  maps(by_type.with(nulls), std::optional<Nick>{}, "null");
}

BOOST_AUTO_TEST_CASE(value_and_creators_replace_the_payload) {
  writes(with_type<Id>([](auto& t) { t.value([](Id id) { return id.value() * 2; }); }), Id{2}, "4");
  reads<Sum>(with_type<Sum>([](auto& t) {
               t.creator([](int a, int b) { return Sum{a + b}; }, "first", "second");
             }),
             R"({"first":1,"second":2})", "3");
  reads<Sum>(
      with_type<Sum>([](auto& t) {
        t.creator([](const std::string& text) { return Sum{static_cast<int>(text.size())}; });
      }),
      R"("abc")", "3");
}

BOOST_AUTO_TEST_CASE(an_empty_result_fills_only_a_nullable_slot) {
  const Mapper choosy = with_type<Sum>([](auto& t) {
    t.creator([](int n) { return n > 0 ? std::optional(Sum{n}) : std::nullopt; });
  });
  reads<std::vector<std::optional<Sum>>>(choosy, "[1,0]", "[1,null]");
  reads<std::unique_ptr<Sum>>(choosy, "0", "null");
  refuses<std::vector<Sum>>(choosy, "[1,0]", {Errc::rejected, "/1", "gave no value"});
  refuses<std::optional<Holder<Sum>>>(choosy, R"({"v":0})", {Errc::rejected, "/v"});
}

BOOST_AUTO_TEST_CASE(value_classes_enums_and_integers_are_keys) {
  maps(plain, std::map<Id, int>{{Id{-7}, 1}}, R"({"-7":1})");
  maps(plain, std::unordered_map<Sku, int>{{Sku{"a\"b"}, 1}}, R"({"a\"b":1})");
  maps(plain, std::map<Paint, int>{{Paint{Colour::red}, 1}}, R"({"red":1})");
  refuses<std::map<Id, int>>(plain, R"({"7x":1})", {Errc::type, "/7x"});
  refuses<std::map<Id, int>>(plain, R"({"7":1,"7.0":2})", {Errc::duplicate, "/7.0"});
  refuses<std::map<Id, int>>(plain, R"({"7":"1"})", {Errc::type, "/7"});
  refuses<std::map<Email, int>>(plain, R"({"a":1})", {Errc::rejected, "/a", "has an @"});
  cannot_write(plain, std::map<Nick, int>{{Nick{}, 1}}, {Errc::type, "", "not null"});
  ill_defined<std::map<std::vector<int>, int>>(plain, "cannot be a map key");
}

BOOST_AUTO_TEST_CASE(keys_go_through_creators_and_key_codecs) {
  using Counts = std::map<Sum, Sum>;
  reads<Counts>(with_type<Sum>([](auto& t) { t.creator([](int n) { return Sum{n + 1}; }); }),
                R"({"1":1})", R"({"2":2})");
  const auto to = [](const Sum& sum) { return '#' + std::to_string(sum.value()); };
  const auto from = [](const std::string& text) { return Sum{std::stoi(text.substr(1))}; };
  const Counts counts{{Sum{1}, Sum{2}}};
  maps(with_type<Sum>([&](auto& t) { t.key(to, from); }), counts, R"({"#1":2})");
  maps(with_type<Holder<Counts>>([&](auto& t) { t.property(&Holder<Counts>::v).key(to, from); }),
       Holder<Counts>{counts}, R"({"v":{"#1":2}})");
}
