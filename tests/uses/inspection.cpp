#include <boost/json.hpp>

#include "support/checks.hpp"
#include "support/everything.hpp"

namespace {

struct Pet {
  int pet_weight;
  std::vector<Sku> tags{Sku{"new"}};
};
BOOST_DESCRIBE_STRUCT(Pet, (), (pet_weight, tags))

void annotate(rebox::Type<Pet>& t) { t.property(&Pet::pet_weight).name("weight"); }

struct Isbn : rebox::Value<Isbn, std::string> {
  using Value::Value;
  static void validate(const std::string& text) {
    if (!text.starts_with("97")) throw std::invalid_argument("not an ISBN");
  }
};
struct Book {
  Isbn isbn;
  int copies = 1;
  int pages;
};
BOOST_DESCRIBE_STRUCT(Book, (), (isbn, copies, pages))

struct Line {
  Quantity quantity;
  int price;
  int rebate = 5;
};
BOOST_DESCRIBE_STRUCT(Line, (), (quantity, price, rebate))

struct Link {
  std::unique_ptr<Link> next;
};
BOOST_DESCRIBE_STRUCT(Link, (), (next))

template <class T>
std::string findings(const Mapper& mapper, std::string_view json) {
  std::string text;
  for (const rebox::Error& error : mapper.validate<T>(json)) {
    text += std::string(to_string(error.code())) + ' ' + error.path() + ' ' +
            std::to_string(error.column()) + '\n';
  }
  return text;
}

template <class T>
void has_schema(const Mapper& mapper, std::string_view expected, Here here = Here::current()) {
  boost::json::value schema = rebox::schema<T>(mapper);
  BOOST_TEST(schema.at("$schema") == "https://json-schema.org/draft/2020-12/schema");
  schema.as_object().erase("$schema");
  if (schema != boost::json::parse(expected)) same(boost::json::serialize(schema), expected, here);
}

}  // namespace

BOOST_AUTO_TEST_CASE(validate_lists_every_error_in_document_order) {
  same(findings<std::vector<User>>(
           plain, R"([{"age":"x","email":"no","typo":1},7,{"id":1,"id":2,"email":"a@b"}])"),
       "type /0/age 9\nrejected /0/email 21\nunknown /0/typo 26\nmissing /0/id 34\n"
       "type /1 36\nduplicate /2/id 46\n");
  same(findings<User>(plain, R"({"id":1,"email":"a@b"})"), "");
}

BOOST_AUTO_TEST_CASE(validate_sees_past_a_refused_value_class) {
  same(findings<Line>(plain, R"({"quantity":0})"), "rejected /quantity 13\nmissing /price 14\n");
  same(findings<Line>(plain, "{}"), "missing /quantity 2\nmissing /price 2\n");
}

BOOST_AUTO_TEST_CASE(validate_stops_at_a_syntax_error_and_at_its_cap) {
  same(findings<std::vector<int>>(plain, "[true,1 2,true]"), "type /0 2\nsyntax /1 9\n");
  same(findings<std::vector<int>>(Mapper{Options{.max_errors = 2}}, "[true,true,true]"),
       "type /0 2\ntype /1 7\n");
}

BOOST_AUTO_TEST_CASE(errors_are_written_as_json) {
  writes(plain, plain.validate<Point>(R"({"x":true,"y":2})"),
         R"([{"code":"type","path":"/x","line":1,"column":6,)"
         R"("message":"expected an integer, found true"}])");
  writes(plain, rebox::Error(Errc::io, "bad \xFF"), R"({"code":"io","path":"","message":"bad ?"})");
}

BOOST_AUTO_TEST_CASE(explain_says_who_decided_and_what_that_overrode) {
  Module pets{"pets"};
  pets.type<Pet>().property(&Pet::pet_weight).name("kg");
  same(Mapper{rebox::pascal_case(), pets}.explain<Pet>(), R"(Pet
  JSON name  member      C++ type                   if absent
  kg         pet_weight  int                        required
      name: "kg" from module "pets", overriding "weight" from annotate(Pet), overriding "PetWeight" from an introspector of module "pascal_case"
  Tags       tags        vector<Sku>, Sku = string  default ["new"]
      name: "Tags" from an introspector of module "pascal_case"
)");
}

BOOST_AUTO_TEST_CASE(explain_sees_initialisers_behind_a_class_with_no_default_constructor) {
  const std::string id = std::is_same_v<std::int64_t, long> ? "long     " : "long long";
  same(plain.explain<User>(), R"(User
  JSON name  member    C++ type                 if absent
  id         id        Id = )" + id +
                                  R"(           required
  email      email     Email = string           required
  nickname   nickname  Nick = optional<string>  default null
  age        age       int                      default 21
)");
}

BOOST_AUTO_TEST_CASE(explain_covers_every_feature) {
  const std::string text = everything_mapper().explain<Everything>();
  for (const char* const part : {"(flattened)", "(constant)", "(field mapper)", "never read",
                                 R"(subtype Circle: "circle" from module "shapes")",
                                 "read: a creator of (low, high)", "default 100", "\nExtras\n"}) {
    BOOST_TEST(text.find(part) != std::string::npos, part);
  }
  BOOST_TEST(plain.explain<Holder<std::string_view>>().starts_with("Not readable: "));
}

BOOST_AUTO_TEST_CASE(a_value_class_is_a_named_definition) {
  has_schema<User>(
      with_type<Email>([](auto& t) { t.description("An address").schema({{"format", "email"}}); }),
      R"({"title":"User","type":"object","properties":{
    "id":{"$ref":"#/$defs/Id"},"email":{"$ref":"#/$defs/Email"},
    "nickname":{"$ref":"#/$defs/Nick","default":null},
    "age":{"type":"integer","minimum":-2147483648,"maximum":2147483647,"default":21}},
    "required":["id","email"],"additionalProperties":false,"$defs":{
    "Id":{"type":"integer","minimum":-9223372036854775808,"maximum":9223372036854775807},
    "Email":{"type":"string","description":"An address","format":"email"},
    "Nick":{"anyOf":[{"type":"string"},{"type":"null"}]}}})");
}

BOOST_AUTO_TEST_CASE(recursion_goes_through_a_definition) {
  const std::string body = R"("type":"object","additionalProperties":false,"properties":{"next":
    {"anyOf":[{"$ref":"#/$defs/Link"},{"type":"null"}],"default":null}})";
  has_schema<Link>(plain, R"({"title":"Link",)" + body + R"(,"$defs":{"Link":{)" + body + "}}}");
}

BOOST_AUTO_TEST_CASE(a_format_goes_with_the_form_that_it_describes) {
  using Time = std::chrono::sys_seconds;
  has_schema<Time>(plain, R"({"type":"string","format":"date-time"})");
  has_schema<Time>(Mapper{rebox::epoch_seconds()}, R"({"type":"number"})");
  const auto to = [](const Time& time) { return time != Time{}; };
  const auto from = [](bool) { return Time{}; };
  has_schema<Time>(with_type<Time>([&](auto& t) { t.convert(to, from); }), R"({"type":"boolean"})");
  const Mapper by_property =
      with_type<Holder<Time>>([&](auto& t) { t.property(&Holder<Time>::v).convert(to, from); });
  same(boost::json::serialize(rebox::schema<Holder<Time>>(by_property).at("properties")),
       R"({"v":{"type":"boolean"}})");
}

BOOST_AUTO_TEST_CASE(the_pattern_of_base64_repeats_no_group) {
  has_schema<std::vector<std::byte>>(plain, R"({"type":"string","contentEncoding":"base64",
    "pattern":"^[A-Za-z0-9+/]*([AQgw]==|[AEIMQUYcgkosw048]=)?$"})");
}

BOOST_AUTO_TEST_CASE(examples_let_a_schema_see_past_a_strict_value_class) {
  const auto required = [](const Mapper& mapper) {
    return boost::json::serialize(rebox::schema<Book>(mapper).at("required"));
  };
  same(required(plain), R"(["isbn"])");
  same(required(with_type<Isbn>(
           [](auto& t) { t.schema({{"examples", boost::json::array{"9780000000002"}}}); })),
       R"(["isbn","pages"])");
}
