// `optional(...)` and `Include::needed`.
#include <boost/json/serialize.hpp>

#include "support/checks.hpp"

namespace {

using rebox::Include;
using rebox::Type;

enum class Mode { points, lines };
BOOST_DESCRIBE_ENUM(Mode, points, lines)

struct View {
  int buffer = 0;
  int byte_offset = 0;
  Mode mode = Mode::points;
  double scale = 1;
  std::optional<int> stride;
  std::optional<int> limit = 20;
  std::vector<int> counts;
};
BOOST_DESCRIBE_STRUCT(View, (), (buffer, byte_offset, mode, scale, stride, limit, counts))

void annotate(Type<View>& t) { t.optional(&View::byte_offset, &View::mode); }

struct Odd {
  std::variant<int, std::monostate> either;
  std::optional<std::optional<int>> three;
  int shown = 0;
};
BOOST_DESCRIBE_STRUCT(Odd, (), (either, three, shown))

struct Paging {
  std::optional<int> page;
  int size = 10;
};
BOOST_DESCRIBE_STRUCT(Paging, (), (page, size))

struct Search {
  std::optional<Paging> paging;
};
BOOST_DESCRIBE_STRUCT(Search, (), (paging))

struct Positive : rebox::Value<Positive, int> {
  using Value::Value;
  static void validate(const int& n) {
    if (n < 1) throw std::invalid_argument("not positive");
  }
};

struct Hidden {
  int first = 0;
  Positive last;
};
BOOST_DESCRIBE_STRUCT(Hidden, (), (first, last))

const Mapper needed{Options{.include = Include::needed}};

}  // namespace

BOOST_AUTO_TEST_SUITE(defaults)

BOOST_AUTO_TEST_CASE(optional_declares_a_default_of_zero_for_those_members_only) {
  reads_as(plain, R"({"buffer":3,"counts":[]})", View{.buffer = 3});
  refuses<View>(plain, R"({"counts":[]})", {Errc::missing, "/buffer", "optional()"});
  refuses<View>(plain, R"({"buffer":3,"counts":[],"mode":null})", {Errc::type, "/mode"});
  const auto schema = rebox::schema<View>(plain);
  same(serialize(schema.at("required")), R"(["buffer","counts"])");
  same(serialize(schema.at_pointer("/properties/mode/default")), R"("points")");
  BOOST_TEST(plain.explain<View>().find("absent: optional from annotate") != std::string::npos);
  patches<std::optional<View>>(needed, "null", R"({"buffer":1,"counts":[]})",
                               R"({"buffer":1,"counts":[]})");
}

BOOST_AUTO_TEST_CASE(optional_does_not_guess_at_an_initialiser_that_is_out_of_reach) {
  const Mapper mapper = with_type<Hidden>([](auto& t) { t.optional(&Hidden::first); });
  refuses<Hidden>(mapper, R"({"last":1})", {Errc::missing, "/first", "cannot be reached"});
  same(mapper.audit<Hidden>().at(0).code, "no_effect");
  writes(mapper.with(needed.options()), Hidden{0, Positive{1}}, R"({"first":0,"last":1})");
}

BOOST_AUTO_TEST_CASE(needed_leaves_out_just_what_reading_puts_back) {
  maps(needed, View{}, R"({"buffer":0,"counts":[]})");
  maps(
      needed, View{0, 4, Mode::lines, 0, 0, std::nullopt, {}},
      R"({"buffer":0,"byte_offset":4,"mode":"lines","scale":0,"stride":0,"limit":null,"counts":[]})");
  writes(Mapper{Options{.include = Include::non_default}}, View{}, "{}");
  BOOST_TEST(needed.audit<View>().empty());
}

BOOST_AUTO_TEST_CASE(needed_changes_no_rule_of_reading_and_follows_them) {
  refuses<View>(needed, R"({"counts":[]})", {Errc::missing, "/buffer"});
  refuses<View>(needed, R"({"buffer":0})", {Errc::missing, "/counts"});
  BOOST_TEST(rebox::schema<View>(needed) == rebox::schema<View>(plain));
  maps(Mapper{Options{.missing = rebox::Missing::keep, .include = Include::needed}}, View{}, "{}");
  const Mapper declared = with_type<View>([](auto& t) {
    t.include(Include::needed).property(&View::buffer).default_value(7);
    t.property(&View::stride).required();
  });
  maps(declared, View{.buffer = 7}, R"({"stride":null,"counts":[]})");
  maps(declared, View{}, R"({"buffer":0,"stride":null,"counts":[]})");
}

BOOST_AUTO_TEST_CASE(needed_knows_monostates_three_states_and_field_mappers) {
  const Mapper mapper = with_type<Odd>([](auto& t) {
    t.include(Include::needed).property(&Odd::three).include(Include::needed);
    t.property(&Odd::shown).ignore();
    t.property(
        "twice", [](const Odd& odd) { return 2 * odd.shown; },
        [](Odd& odd, int twice) { odd.shown = twice / 2; });
  });
  maps(mapper, Odd{std::monostate{}, {}}, R"({"twice":0})");
  maps(mapper, Odd{0, std::optional<int>()}, R"({"either":0,"three":null,"twice":0})");
}

BOOST_AUTO_TEST_CASE(needed_keeps_a_flattened_optional_from_vanishing) {
  const Mapper mapper =
      with_type<Search>([](auto& t) { t.property(&Search::paging).flatten(); }, needed.options());
  maps(mapper, Search{}, "{}");
  maps(mapper, Search{Paging{}}, R"({"size":10})");
}

BOOST_AUTO_TEST_SUITE_END()
