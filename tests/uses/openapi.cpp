// rebox::schemas, for requests and for responses.
#include <boost/json.hpp>

#include "support/checks.hpp"
#include "support/shapes.hpp"

namespace {

using rebox::Direction;
using rebox::Include;

enum class Plan { free, paid };
BOOST_DESCRIBE_ENUM(Plan, free, paid)

struct Login : rebox::Value<Login, std::string> {
  using Value::Value;
};

struct Member {
  bool verified = false;
  Login login;
  std::string password;
  Plan plan = Plan::paid;
};
BOOST_DESCRIBE_STRUCT(Member, (), (verified, login, password, plan))

void annotate(rebox::Type<Member>& t) {
  t.property(&Member::verified).read_only().property(&Member::password).write_only();
  t.property(&Member::login).alias("user");
}

struct Note {
  std::string text;
  std::optional<std::string> title;
  bool pinned = false;
};
BOOST_DESCRIBE_STRUCT(Note, (), (text, title, pinned))

template <class T>
struct Slot {
  T it;
  BOOST_DESCRIBE_CLASS(Slot, (), (it), (), ())
};

template <class... T>
std::string response(const Mapper& mapper, std::string_view pointer) {
  return boost::json::serialize(rebox::schemas<T...>(mapper, Direction::write).at_pointer(pointer));
}

std::string names_in(const boost::json::value& schemas) {
  std::string names;
  for (const auto& schema : schemas.as_object()) names += std::string(schema.key()) + ' ';
  return names;
}

}  // namespace

BOOST_AUTO_TEST_CASE(a_request_has_what_is_read_and_a_response_what_is_written) {
  same(
      boost::json::serialize(rebox::schemas<Member>(plain)),
      R"({"Member":{"type":"object","properties":{)"
      R"("login":{"$ref":"#/components/schemas/Login"},"user":{"$ref":"#/components/schemas/Login"},)"
      R"("password":{"type":"string","writeOnly":true},)"
      R"("plan":{"$ref":"#/components/schemas/Plan","default":"paid"},"verified":{"readOnly":true}},)"
      R"("required":["password"],"allOf":[{"anyOf":[{"required":["login"]},{"required":["user"]}]},)"
      R"({"not":{"required":["login","user"]}}],"additionalProperties":false},)"
      R"("Login":{"type":"string"},"Plan":{"enum":["free","paid"]}})");
  same(
      response<Member>(plain, ""),
      R"({"Member":{"type":"object","properties":{"verified":{"type":"boolean","readOnly":true},)"
      R"("login":{"$ref":"#/components/schemas/Login"},"plan":{"$ref":"#/components/schemas/Plan"}},)"
      R"("required":["verified","login","plan"],"additionalProperties":false},)"
      R"("Login":{"type":"string"},"Plan":{"enum":["free","paid"]}})");
}

BOOST_AUTO_TEST_CASE(types_share_their_schemas_and_names_take_the_suffix) {
  same(names_in(rebox::schemas<std::vector<Member>, Login, Member, Login>(plain)),
       "vector_Member Login Member Plan ");
  const boost::json::value requests = rebox::schemas<Slot<Plan>>(plain, Direction::read, "Input");
  same(names_in(requests), "Slot_PlanInput PlanInput ");
  same(requests.at_pointer("/Slot_PlanInput/properties/it/$ref").as_string(),
       "#/components/schemas/PlanInput");
  fails([] { static_cast<void>(rebox::schemas<Plan>(plain, Direction::read, "a/b")); },
        {Errc::definition, "", "suffix"});
}

BOOST_AUTO_TEST_CASE(a_response_has_nothing_that_reading_only_tolerates) {
  const Mapper lenient = with_module(
      [](Module& module) {
        module.type<Plan>().enumerator(Plan::paid, "paid", {"pro"}).fallback(Plan::free);
        module.type<Slot<std::int8_t>>()
            .property(&Slot<std::int8_t>::it)
            .convert(rebox::as_string());
      },
      {.unknown = rebox::Unknown::ignore,
       .case_insensitive_enums = true,
       .allow_quoted_scalars = true,
       .one_or_many = true});
  same(response<Plan>(lenient, "/Plan"), R"({"enum":["free","paid"]})");
  same(response<std::vector<bool>>(lenient, "/vector_bool"),
       R"({"type":"array","items":{"type":"boolean"}})");
  same(response<Note>(lenient, "/Note/additionalProperties"), "false");
  same(response<Slot<std::int8_t>>(lenient, "/Slot_signed_char/properties/it/type"), R"("string")");
}

BOOST_AUTO_TEST_CASE(a_response_requires_what_cannot_be_left_out) {
  const auto required = [](Include rule) {
    return response<Note>(Mapper{Options{.include = rule}}, "/Note/required");
  };
  same(required(Include::always), R"(["text","title","pinned"])");
  same(required(Include::non_null), R"(["text","pinned"])");
  same(required(Include::non_empty), R"(["pinned"])");
  same(response<Note>(Mapper{Options{.include = Include::non_null}}, "/Note/properties/title"),
       R"({"type":"string"})");
  const Mapper filtered{Module{}.filter(
      {.on_write = [](const rebox::Field&, boost::json::value&) { return false; },
       .select = [](const rebox::Field& field) { return field.name() == "text"; }})};
  same(response<Note>(filtered, "/Note/required"), R"(["title","pinned"])");
}

BOOST_AUTO_TEST_CASE(a_response_has_tags_constants_and_computed_properties) {
  const Mapper tagged{shapes_module()};
  same(response<Slot<ShapePtr>>(tagged, "/Shape"),
       R"({"anyOf":[{"$ref":"#/components/schemas/Circle"},{"$ref":"#/components/schemas/Square"},)"
       R"({"$ref":"#/components/schemas/Group"}]})");
  same(response<Slot<ShapePtr>>(tagged, "/Circle/properties/type"), R"({"const":"circle"})");
  const Mapper computed = with_type<Slot<bool>>([](auto& t) {
    t.constant("version", 2).property("other", [](const Slot<bool>& slot) { return !slot.it; });
  });
  same(
      response<Slot<bool>>(computed, "/Slot_bool/properties"),
      R"({"it":{"type":"boolean"},"version":{"const":2},"other":{"type":"boolean","readOnly":true}})");
}

BOOST_AUTO_TEST_CASE(a_fragment_holds_for_responses_until_writing_changes) {
  using Day = std::chrono::year_month_day;
  const Mapper reader = with_type<Day>(
      [](auto& t) { t.deserializer([](rebox::Reader& from) { return from.skip(), Day{}; }); });
  same(response<Day>(reader, "/year_month_day"), R"({"type":"string","format":"date"})");
  const Mapper writer =
      with_type<Day>([](auto& t) { t.value([](const Day& day) { return day.ok(); }); });
  same(response<Day>(writer, "/year_month_day"), R"({"type":"boolean"})");
}

BOOST_AUTO_TEST_CASE(a_fragment_for_one_direction_stays_out_of_the_other) {
  using Flag = Slot<bool>;
  const Mapper reader = with_type<Flag>([](auto& t) {
    t.creator([](const std::string& text) {
       return Flag{text == "on"};
     }).schema({{"maxLength", 3}, {"type", "string"}});
  });
  same(response<Flag>(reader, "/Slot_bool/type"), R"("object")");
  const Mapper writer = with_type<Flag>([](auto& t) {
    t.serializer([](const Flag&, rebox::Writer& to) {
       to.string("on");
     }).written_schema({{"type", "string"}});
  });
  same(response<Flag>(writer, "/Slot_bool"), R"({"type":"string"})");
  same(rebox::schema<Flag>(writer).at("type").as_string(), "object");
}

BOOST_AUTO_TEST_CASE(a_later_module_describes_only_the_direction_that_was_left_to_it) {
  using Time = std::chrono::sys_seconds;
  rebox::Module counts{"counts"};
  counts.type<Time>().schema({{"type", "integer"}});
  const Mapper reader = with_type<Time>([](auto& t) {
    t.creator([](std::int64_t count) { return Time{std::chrono::seconds{count}}; });
  });
  same(response<Slot<Time>>(reader.with(counts), "/Slot_sys_time_seconds/properties/it/type"),
       R"("string")");
  const Mapper writer = with_type<Time>([](auto& t) {
    t.serializer([](const Time&, rebox::Writer& to) { to.boolean(true); });
    t.written_schema({{"type", "boolean"}});
  });
  same(response<Slot<Time>>(writer.with(counts), "/Slot_sys_time_seconds/properties/it"),
       R"({"type":"boolean"})");
}

BOOST_AUTO_TEST_CASE(access_is_marked_through_creators_and_flattening) {
  using Flag = Slot<bool>;
  const Mapper created = with_type<Flag>([](auto& t) {
    t.property(&Flag::it).ignore();
    t.property("on", &Flag::it);
    t.creator([](bool on) { return Flag{on}; }, "on");
  });
  same(response<Flag>(created, "/Slot_bool/properties"), R"({"on":{"type":"boolean"}})");
  using Outer = Slot<Flag>;
  same(response<Outer>(
           with_type<Outer>([](auto& t) { t.property(&Outer::it).flatten().read_only(); }),
           "/Slot_Slot_bool/properties"),
       R"({"it":{"type":"boolean","readOnly":true}})");
  const Mapper secret =
      with_type<Outer>([](auto& t) { t.property(&Outer::it).flatten().write_only(); });
  BOOST_TEST(rebox::schemas<Outer>(secret)
                 .at_pointer("/Slot_Slot_bool/properties/it/writeOnly")
                 .as_bool());
}

BOOST_AUTO_TEST_CASE(a_response_promises_no_more_than_writing_keeps) {
  same(response<Slot<const char*>>(plain, "/Slot_char_const/properties/it"),
       R"({"anyOf":[{"type":"string"},{"type":"null"}]})");
  rebox::Module rates{"rates"};
  rates.type<Slot<double>>()
      .property(&Slot<double>::it)
      .serializer([](const double& rate, rebox::Writer& to) { to.write(rate); })
      .schema({{"type", "number"}});
  const Mapper lenient{rebox::Options{.non_finite = rebox::NonFinite::null}, rates};
  same(response<Slot<double>>(lenient, "/Slot_double/properties/it"),
       R"({"anyOf":[{"type":"number"},{"type":"null"}]})");
  same(response<std::set<bool>>(plain, "/set_bool/uniqueItems"), "true");
  same(response<std::set<std::shared_ptr<bool>>>(plain, "/set_shared_ptr_bool"),
       R"({"type":"array","items":{"anyOf":[{"type":"boolean"},{"type":"null"}]}})");
}

BOOST_AUTO_TEST_CASE(the_schema_of_a_key_is_that_of_its_text) {
  struct Level : rebox::Value<Level, int> {
    using Value::Value;
  };
  const Mapper levels = with_type<Level>([](auto& t) { t.schema({{"enum", {1, 2, 3}}}); });
  const auto keys = rebox::schema<std::map<Level, bool>>(levels).at("propertyNames").as_object();
  BOOST_TEST(keys.contains("pattern"));
  BOOST_TEST(!keys.contains("enum"));
  const Mapper flags = with_type<Level>([](auto& t) {
    t.serializer([](const Level&, rebox::Writer& to) { to.boolean(true); });
    t.schema({{"type", "boolean"}});
  });
  same(response<std::map<Level, bool>>(flags, "/map_Level_bool"),
       R"({"type":"object","additionalProperties":{"type":"boolean"}})");
  struct Code : rebox::Value<Code, std::string> {
    using Value::Value;
  };
  const Mapper codes = with_type<Code>([](auto& t) { t.schema({{"maxLength", 2}}); });
  same(response<std::map<Code, bool>>(codes, "/map_Code_bool/propertyNames"), R"({"maxLength":2})");
  const auto times =
      rebox::schema<std::map<std::chrono::sys_seconds, bool>>(Mapper{rebox::epoch_seconds()});
  same(times.at_pointer("/propertyNames/type").as_string(), "string");
}

BOOST_AUTO_TEST_CASE(a_type_that_is_only_written_has_a_response) {
  same(response<Slot<std::string_view>>(plain, "/Slot_string_view/properties"),
       R"({"it":{"type":"string"}})");
  fails([] { static_cast<void>(rebox::schemas<Slot<std::string_view>>(plain)); },
        {Errc::definition, "", "string_view"});
}
