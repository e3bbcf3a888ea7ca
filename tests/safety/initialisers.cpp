// No result depends on an earlier call: an initialiser may give each object another value.
#include "support/checks.hpp"
#include "support/shapes.hpp"
#include "support/values.hpp"

namespace {

struct Sharded {
  Quantity id;
  Email owner;
  int shard = id.value();
  std::optional<int> large = id.value() > 1 ? std::optional(id.value()) : std::nullopt;
  std::string domain = owner.text().substr(2);
};
BOOST_DESCRIBE_STRUCT(Sharded, (), (id, owner, shard, large, domain))

std::optional<int> current_tenant;
struct Request {
  std::optional<int> tenant = current_tenant;
  int quota = current_tenant.value_or(0);
};
BOOST_DESCRIBE_STRUCT(Request, (), (tenant, quota))

struct Linked {
  std::unique_ptr<Linked> next;
  std::optional<int> tenant = current_tenant;
};
BOOST_DESCRIBE_STRUCT(Linked, (), (next, tenant))

struct Limited {
  explicit Limited(int given) : id(given) {}
  int id;
  std::optional<int> limit = 20;
};
BOOST_DESCRIBE_STRUCT(Limited, (), (id, limit))
void annotate(rebox::Type<Limited>& t) { t.constructor<int>("id"); }

struct Early {
  std::optional<int> limit = 20;
  int age = 21;
  Email email;
};
BOOST_DESCRIBE_STRUCT(Early, (), (limit, age, email))

const Options non_default{.include = rebox::Include::non_default};

}  // namespace

BOOST_AUTO_TEST_CASE(non_default_compares_with_what_this_object_would_start_as) {
  const Mapper mapper{non_default};
  maps(mapper, Sharded{Quantity{1}, Email{"a@b"}, 1}, R"({"id":1,"owner":"a@b"})");
  maps(mapper, Sharded{Quantity{2}, Email{"a@c"}, 1, std::nullopt, "b"},
       R"({"id":2,"owner":"a@c","shard":1,"large":null,"domain":"b"})");
  maps(mapper, Sharded{Quantity{2}, Email{"a@c"}}, R"({"id":2,"owner":"a@c"})");

  const Mapper id_is_not_read = with_type<Sharded>(
      [](auto& t) { t.property(&Sharded::id).read_only().default_value(Quantity{9}); },
      non_default);
  writes(id_is_not_read, Sharded{Quantity{2}, Email{"a@c"}},
         R"({"id":2,"owner":"a@c","shard":2,"large":2,"domain":"c"})");
}

BOOST_AUTO_TEST_CASE(an_absent_member_is_not_taken_to_start_as_it_did_before) {
  const Mapper mapper;
  const auto large = [&](const char* id) {
    return mapper.read<Sharded>(R"({"owner":"a@b","id":)" + std::string(id) + '}')
        .large.value_or(0);
  };
  BOOST_TEST(large("1") == 0);
  BOOST_TEST(large("2") == 2);

  using Either = std::variant<Request, std::map<std::string, int>>;
  current_tenant.reset();
  BOOST_TEST(!mapper.read<Request>(R"({"quota":1})").tenant.has_value());
  BOOST_TEST(mapper.read<Either>("{}").index() == 1U);
  BOOST_TEST(!mapper.read<Linked>("{}").tenant.has_value());
  current_tenant = 7;
  BOOST_TEST(mapper.read<Linked>("{}").tenant.value() == 7);
  BOOST_TEST(mapper.read<Request>(R"({"quota":1})").tenant.value() == 7);
  BOOST_TEST(mapper.read<Either>("{}").index() == 0U);
}

BOOST_AUTO_TEST_CASE(a_default_that_varies_is_asked_for_each_time) {
  const Mapper mapper{non_default};
  current_tenant = 1;
  writes(mapper, Request{1, 1}, "{}");
  current_tenant = 2;
  writes(mapper, Request{1, 2}, R"({"tenant":1})");

  int next = 1;
  const Mapper counting = with_type<Point>(
      [&](auto& t) { t.property(&Point::x).default_value([&next] { return next; }); }, non_default);
  writes(counting, Point{1, 0}, "{}");
  next = 2;
  writes(counting, Point{1, 0}, R"({"x":1})");
}

BOOST_AUTO_TEST_CASE(non_default_keeps_what_a_creator_or_a_factory_may_start_otherwise) {
  Limited unlimited(1);
  unlimited.limit.reset();
  maps(Mapper{non_default}, unlimited, R"({"id":1,"limit":null})");

  const Mapper made = with_type<Shape>(
      [](auto& t) {
        t.template subtype<Circle>().factory(
            [](const boost::json::object&, rebox::Next<Shape>) { return circle(5, "preset"); });
      },
      non_default);
  maps(made, circle(0), R"({"name":null,"radius":0})");
}

BOOST_AUTO_TEST_CASE(a_creator_reaches_an_initialiser_before_a_validating_member) {
  refuses<Early>(plain, R"({"email":"a@b"})",
                 {Errc::missing, "/age",
                  R"(creator([](Email email) { return Early{.email = email}; }, "email"))"});
  const Mapper cured = with_type<Early>(
      [](auto& t) { t.creator([](Email email) { return Early{.email = email}; }, "email"); });
  reads_as(cured, R"({"email":"a@b"})", Early{20, 21, Email{"a@b"}});
}
