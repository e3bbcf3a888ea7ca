#include "audit/findings.hpp"
#include "support/shapes.hpp"
#include "support/values.hpp"

namespace {

template <class... T>
using Choice = std::variant<T...>;
template <class... T>
using Any = Holder<std::variant<T...>>;

struct Down {};
BOOST_DESCRIBE_STRUCT(Down, (), ())
struct Up {};
BOOST_DESCRIBE_STRUCT(Up, (), ())

struct Spot {
  double x;
  double y;
  std::optional<int> z;
};
BOOST_DESCRIBE_STRUCT(Spot, (), (x, y, z))

struct Branch {
  std::vector<std::variant<int, Branch>> items;
};
BOOST_DESCRIBE_STRUCT(Branch, (), (items))

template <class... T>
void is_shadowed(Here here = Here::current()) {
  finds<Choice<T...>>(
      plain, "unreachable_alternative " + plain.outline<Choice<T...>>().nodes[0].type.name(),
      "reads back as", here);
}

}  // namespace

BOOST_AUTO_TEST_CASE(an_alternative_that_an_earlier_one_takes_is_found) {
  finds<std::variant<Down, Up>>(plain, "unreachable_alternative variant<Down, Up>",
                                "Up of variant<Down, Up> reads back as Down");
  is_shadowed<double, int>();
  is_shadowed<std::int64_t, Id>();
  is_shadowed<int, Quantity>();
  is_shadowed<std::string, Email>();
  is_shadowed<std::string, Colour>();
  is_shadowed<Sku, std::chrono::sys_seconds>();
  is_shadowed<Spot, Point>();
  is_shadowed<std::map<std::string, int>, Point>();
  is_shadowed<std::vector<double>, std::pair<int, float>>();
  is_shadowed<boost::json::value, Point>();
  is_shadowed<std::unique_ptr<Spot>, std::shared_ptr<Point>>();
}

BOOST_AUTO_TEST_CASE(alternatives_that_can_be_told_apart_are_sound) {
  are_sound<Any<std::monostate, bool, int, std::int64_t, double, Colour, Email, std::string>,
            Any<Quantity, int, float, double>, Any<Point, Spot, Down, std::map<std::string, int>>,
            Any<std::vector<int>, std::vector<Sku>, std::tuple<int, Sku>>, Branch>(plain);
  are_sound<Any<Down, Up>>(with_module([](Module& module) {
    module.type<Down>().constant("way", "down");
    module.type<Up>().constant("way", "up");
  }));
  using Way = std::variant<Down, Up>;
  are_sound<Way>(
      with_type<Way>([](auto& t) { t.template subtype<Down>().template subtype<Up>(); }));
}

BOOST_AUTO_TEST_CASE(a_null_inside_a_null_is_found) {
  using Nicks = Holder<std::optional<Nick>>;
  finds<Nicks>(plain, "unreachable_alternative Holder<optional<Nick>>::v", "three_state()");
  are_sound<Nicks, Holder<std::optional<std::optional<int>>>>(
      with_type<Nicks>([](auto& t) { t.property(&Nicks::v).three_state(); }));
  are_sound<Nicks>(
      with_type<Nicks>([](auto& t) { t.acknowledge("unreachable_alternative", "v"); }));
}

BOOST_AUTO_TEST_CASE(a_subtype_with_no_tag_is_found) {
  using Way = std::variant<Down, Up>;
  finds<Way>(with_type<Way>([](auto& t) { t.template subtype<Down>(); }),
             "untagged_subtype variant<Down, Up>", "subtype<Up>");

  const auto factory = [](const boost::json::object&, rebox::Next<Shape>) { return circle(1); };
  Module added{"added"};
  added.type<Shape>().factory(factory);
  const Mapper tagged = with_type<Shape>([](auto& t) { t.template subtype<Circle>(); });
  finds<ShapePtr>(tagged.with(added), "untagged_subtype Shape", R"(discriminator("type"))");
  are_sound<ShapePtr>(Mapper{shapes_module(), added});
  are_sound<ShapePtr>(
      with_type<Shape>([&](auto& t) { t.template subtype<Circle>().factory(factory); }));
}

BOOST_AUTO_TEST_CASE(a_finer_duration_takes_a_coarser_one) {
  using std::chrono::milliseconds, std::chrono::seconds;
  BOOST_TEST((plain.audit<std::variant<milliseconds, seconds>>().at(0).code) ==
             "unreachable_alternative");
  are_sound<std::variant<seconds, milliseconds>>(plain);
}
