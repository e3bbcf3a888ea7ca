// An untagged variant takes the first alternative that fits whole.
#include "support/checks.hpp"
#include "support/values.hpp"

namespace {

struct Ok {
  std::optional<int> result;
};
BOOST_DESCRIBE_STRUCT(Ok, (), (result))
struct Fail {
  std::string error;
};
BOOST_DESCRIBE_STRUCT(Fail, (), (error))
using Reply = std::variant<Ok, Fail>;

int counted = 0;
struct Tallied : rebox::Value<Tallied, int> {
  using Value::Value;
  static void validate(const int& /*payload*/) { ++counted; }
};
template <int>
struct Link {
  Tallied count;
  std::vector<std::variant<Link<0>, Link<1>>> next;
  BOOST_DESCRIBE_CLASS(Link, (), (count, next), (), ())
};

template <int>
struct Chain {
  Tallied count;
  std::variant<std::monostate, std::unique_ptr<Chain<0>>, std::unique_ptr<Chain<1>>> next;
  BOOST_DESCRIBE_CLASS(Chain, (), (count, next), (), ())
};

const Mapper ignoring{Options{.unknown = rebox::Unknown::ignore}};

}  // namespace

BOOST_AUTO_TEST_CASE(an_alternative_that_ignores_a_key_gives_way) {
  for (const Mapper& mapper : {ignoring, ignoring.with(idle_filter())}) {
    reads_as(mapper, R"({"error":"x"})", Reply{Fail{"x"}});
    reads_as(mapper, R"({"error":"x","new":1})", Reply{Ok{}});
    reads_as(mapper, R"({"v":[{"error":"x"}]})",
             std::variant<Holder<std::vector<Ok>>, Holder<std::vector<Fail>>>{
                 Holder<std::vector<Fail>>{{{"x"}}}});
  }
  const Mapper unread =
      with_type<Ok>([](auto& t) { t.property(&Ok::result).name("error").ignore(); });
  reads_as(unread, R"({"error":"x"})", Reply{Fail{"x"}});
}

BOOST_AUTO_TEST_CASE(an_alternative_that_rounds_gives_way) {
  using Number = std::variant<double, std::int64_t>;
  reads_as(plain, "9007199254740993", Number{std::int64_t{9007199254740993}});
  reads_as(plain, "9007199254740992", Number{9007199254740992.0});
  reads_as(plain, "99999999999999999999", Number{1e20});
  using Real = std::variant<float, double>;
  reads_as(plain, "[0.1,16777216,16777217,3.141592653589793]",
           std::vector<Real>{0.1F, 16777216.0F, 16777217.0, 3.141592653589793});
  using Row = std::variant<std::array<float, 2>, std::array<int, 2>>;
  reads_as(plain, "[1,16777217]", Row{std::array{1, 16777217}});
}

BOOST_AUTO_TEST_CASE(an_enum_that_falls_back_gives_way) {
  const Mapper open = with_type<Colour>([](auto& t) { t.fallback(Colour::red); });
  reads_as(open, R"(["blue","pink"])",
           std::vector<std::variant<Colour, std::string>>{Colour::blue, "pink"});
}

BOOST_AUTO_TEST_CASE(the_only_alternative_of_a_kind_gives_its_own_errors) {
  using Points = std::variant<Point, std::vector<Point>>;
  const char* const json = R"([{"x":true,"y":2},{"x":1}])";
  refuses<Points>(plain, json, {Errc::type, "/0/x", "expected an integer"});
  const std::vector<rebox::Error> errors = plain.validate<Points>(json);
  BOOST_REQUIRE(errors.size() == 2U);
  same(errors[1].path(), "/1/y");
  reads_as(Mapper{Options{.allow_quoted_scalars = true}}, R"("5")", std::variant<Colour, int>{5});
}

BOOST_AUTO_TEST_CASE(a_loss_deep_inside_does_not_have_every_level_read_again) {
  constexpr int depth = 200;
  const std::string json = repeated(R"({"count":1,"next":[)", depth) +
                           R"({"count":1,"next":[],"new":1})" + repeated("]}", depth);
  counted = 0;
  BOOST_TEST(ignoring.read<Link<0>>(json).next.at(0).index() == 0U);
  BOOST_TEST(counted <= 3 * depth);
}

BOOST_AUTO_TEST_CASE(a_patch_whose_keys_would_be_ignored_changes_the_alternative) {
  patches<Reply>(ignoring, R"({"result":1})", R"({"result":null,"error":"x"})", R"({"error":"x"})");
  patches<Reply>(ignoring, R"({"result":1})", R"({"result":2,"new":1})", R"({"result":2})");

  std::variant<std::map<int, double>, std::map<int, std::int64_t>> numbers;
  plain.update(numbers, R"({"1":9007199254740993})");
  BOOST_TEST(std::get<1>(numbers).at(1) == 9007199254740993);
}

BOOST_AUTO_TEST_CASE(a_loss_deep_in_a_patch_does_not_have_every_level_read_again) {
  constexpr int depth = 200;
  const auto nested = [](const char* leaf) {
    return repeated(R"({"count":1,"next":)", depth) + leaf + repeated("}", depth);
  };
  auto chain = ignoring.read<Chain<0>>(nested(R"({"count":1,"next":null})"));
  counted = 0;
  ignoring.update(chain, nested(R"({"new":1})"));
  BOOST_TEST(counted <= 3 * depth);
}

BOOST_AUTO_TEST_CASE(a_verdict_is_not_used_for_what_a_filter_has_put_in_its_place) {
  using First = Holder<Reply>;
  using Second = Holder<std::optional<Reply>>;
  const Mapper renaming = plain.with(
      Module{}.filter({.on_read = [](const rebox::Field& field, boost::json::value& value) {
        if (field.owner().is<Second>()) value = {{"error", value.at("fault")}};
        return true;
      }}));
  reads_as(renaming, R"({"v":{"v":{"fault":"x"}}})",
           Holder<std::variant<First, Second>>{Second{Fail{"x"}}});
}
