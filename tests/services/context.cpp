// `Mapper::in_context`, and the callables that take a `Context`.
#include <boost/json/serialize.hpp>

#include "support/checks.hpp"

namespace {

using rebox::Context;
using rebox::Type;

enum class Role { guest, admin };

struct Rate {
  int percent;
};

struct Account {
  int id;
  std::string email;
  int limit;
};
BOOST_DESCRIBE_STRUCT(Account, (), (id, email, limit))

const Account ada{1, "ada@example.com", 10};

int scaled(int value, const Context& context) { return value * context.get<Rate>().percent / 100; }
int unscaled(int value, const Context& context) {
  return value * 100 / context.get<Rate>().percent;
}

struct Animal {
  virtual ~Animal() = default;
};
BOOST_DESCRIBE_STRUCT(Animal, (), ())

struct Cat : Animal {};
BOOST_DESCRIBE_STRUCT(Cat, (Animal), ())

/// A mapper that writes an int as what `show(context)` gives.
Mapper showing(auto show) {
  return with_type<int>([show](auto& t) {
    t.serializer([show](int, rebox::Writer& w) { w.write(show(w.context())); });
  });
}

}  // namespace

BOOST_AUTO_TEST_SUITE(context)

BOOST_AUTO_TEST_CASE(it_holds_one_value_of_each_type_and_the_latest_wins) {
  const Mapper mapper = showing([](const Context& context) {
    const auto* const text = context.find<std::string>();
    return std::to_string(context.get<Rate>().percent) + (text != nullptr ? *text : "-");
  });
  const Mapper first = mapper.in_context(Rate{1});
  writes(first, 0, R"("1-")");
  writes(first.in_context("a"), 0, R"("1a")");
  writes(first.in_context("a").in_context(Rate{2}).in_context(Role::admin), 0, R"("2a")");
  writes(first.in_context("a").in_context(Rate{2}).in_context("b"), 0, R"("2b")");
  writes(first, 0, R"("1-")");
  writes(first.with(rebox::camel_case()).with(Options{}), 0, R"("1-")");
}

BOOST_AUTO_TEST_CASE(a_value_that_is_not_there_is_the_programs_fault) {
  const Mapper mapper = with_type<int>([](auto& t) { t.convert(scaled, unscaled); });
  cannot_write(mapper, 1, {Errc::definition, "", "the context has no Rate; call the mapper"});
  refuses<std::variant<int, double>>(mapper, "1", {Errc::definition, "", "has no Rate"});
}

BOOST_AUTO_TEST_CASE(it_shares_the_plans) {
  int introspected = 0;
  const Mapper mapper =
      with_module([&](Module& m) { m.introspector([&](rebox::TypeInfo&) { ++introspected; }); });
  same(mapper.write(1), "1");
  same(mapper.in_context(Role::admin).write(2), "2");
  BOOST_TEST(introspected == 1);
}

BOOST_AUTO_TEST_CASE(a_filter_redacts_by_role) {
  const auto hide = [](const rebox::Field&, boost::json::value& value, const Context& context) {
    if (context.get<Role>() != Role::admin) value = "***";
    return true;
  };
  const auto is_email = [](const rebox::Field& field) { return field.name() == "email"; };
  const Mapper mapper{Module{"redact"}.filter({hide, hide, is_email})};
  const char* const open = R"({"id":1,"email":"ada@example.com","limit":10})";
  writes(mapper.in_context(Role::guest), ada, R"({"id":1,"email":"***","limit":10})");
  maps(mapper.in_context(Role::admin), ada, open);
  reads_as(mapper.in_context(Role::guest), open, Account{1, "***", 10});
}

BOOST_AUTO_TEST_CASE(a_filters_function_is_still_a_std_function) {
  using Plain = std::function<bool(const rebox::Field&, boost::json::value&)>;
  rebox::Filter filter;
  BOOST_TEST((filter.on_write == nullptr));
  filter.on_write = Plain([](const auto& field, auto&) { return field.name() == "id"; });
  const Plain copy = filter.on_write;
  filter.on_write = nullptr;
  static_assert(std::is_same_v<rebox::Filter::Function, Plain>);
  writes(Mapper{Module{}.filter({.on_write = copy})}, ada, R"({"id":1})");
}

BOOST_AUTO_TEST_CASE(a_filter_that_calls_another_must_hand_it_on) {
  const rebox::Filter inner{[](const rebox::Field&, boost::json::value&, const Context& context) {
    return context.find<Role>() == nullptr;
  }};
  const auto handing_on = [&](const auto& field, auto& value, const Context& context) {
    return inner.on_write(field, value, context);
  };
  writes(Mapper{Module{}.filter({handing_on})}.in_context(Role::guest), ada, "{}");
  const auto forgetting = [&](const auto& field, auto& value) {
    return inner.on_write(field, value);
  };
  fails(
      [&] {
        static_cast<void>(Mapper{Module{}.filter({forgetting})}.in_context(Role::guest).write(ada));
      },
      {Errc::definition, "", "called with none"});
}

BOOST_AUTO_TEST_CASE(a_function_that_takes_anything_is_not_offered_it) {
  const auto is_shown = [](const auto&... all) { return std::less<int>()(10, all...); };
  writes(with_type<Account>([&](auto& t) { t.property(&Account::limit).include(is_shown); }), ada,
         R"({"id":1,"email":"ada@example.com"})");
}

BOOST_AUTO_TEST_CASE(a_constant_cannot_depend_on_it) {
  const Mapper mapper = with_module([](Module& m) {
    m.type<Rate>().convert([](Rate rate, const Context& c) { return scaled(rate.percent, c); },
                           [](int n) { return Rate{n}; });
    m.type<Account>().constant("rate", Rate{1});
  });
  refuses<Account>(mapper.in_context(Rate{100}), "{}",
                   {Errc::definition, "", "cannot depend on the context"});
}

BOOST_AUTO_TEST_CASE(properties_take_it) {
  const Mapper mapper = with_type<Account>([](Type<Account>& t) {
    t.property(&Account::email)
        .include([](const std::string&, const Context& c) { return c.find<Role>() != nullptr; })
        .default_value([](const Context& c) { return c.get<std::string>(); });
    t.property(&Account::limit).convert(scaled, unscaled);
  });
  const Mapper doubled = mapper.in_context(Rate{200}).in_context("none");
  writes(doubled, ada, R"({"id":1,"limit":20})");
  writes(doubled.in_context(Role::guest), ada, R"({"id":1,"email":"ada@example.com","limit":20})");
  reads_as(doubled, R"({"id":1,"limit":20})", Account{1, "none", 10});
  Account patched = ada;
  doubled.update(patched, R"({"limit":50})");
  BOOST_TEST(patched.limit == 25);
  same(serialize(rebox::schema<Account>(mapper).at("required")), R"(["id","limit"])");
}

BOOST_AUTO_TEST_CASE(getters_setters_and_creators_take_it) {
  const Mapper fields = with_type<Account>([](Type<Account>& t) {
    t.property(&Account::limit).ignore();
    t.property(
        "shown", [](const Account& a, const Context& c) { return scaled(a.limit, c); },
        [](Account& a, int shown, const Context& c) { a.limit = unscaled(shown, c); });
  });
  maps(fields.in_context(Rate{300}), ada, R"({"id":1,"email":"ada@example.com","shown":30})");

  const Mapper created = with_type<Account>([](Type<Account>& t) {
    t.creator([](int id, const Context& c) { return Account{id, c.get<std::string>(), 10}; }, "id");
    t.null_value([](const Context& c) { return Account{0, c.get<std::string>(), 0}; });
  });
  reads_as(created.in_context("ada@example.com"), R"({"id":1})", ada);
  reads_as(created.in_context("nobody"), "null", Account{0, "nobody", 0});
}

BOOST_AUTO_TEST_CASE(codecs_named_converters_and_factories_take_it) {
  const Mapper mapper = with_module([](Module& m) {
    m.converter("scaled", scaled, unscaled).type<Account>().property("id").convert("scaled");
    m.type<Account>()
        .property(&Account::limit)
        .serializer([](int n, rebox::Writer& w, const Context& c) { w.integer(scaled(n, c)); })
        .deserializer([](rebox::Reader& r) { return unscaled(r.integer<int>(), r.context()); });
    m.type<Animal>().subtype<Cat>().factory(
        [](const boost::json::object&, rebox::Next<Animal> next, const Context& c) {
          return c.find<Role>() != nullptr ? std::make_unique<Cat>() : next();
        });
  });
  maps(mapper.in_context(Rate{200}), ada, R"({"id":2,"email":"ada@example.com","limit":20})");
  const auto made = decode<std::unique_ptr<Animal>>(mapper.in_context(Role::guest), "{}");
  BOOST_TEST(dynamic_cast<const Cat*>(made.get()) != nullptr);
}

BOOST_AUTO_TEST_CASE(a_default_is_not_remembered_from_another_context) {
  const Mapper mapper = with_type<Account>([](Type<Account>& t) {
    t.property(&Account::limit).convert(scaled, unscaled).default_value(20);
    t.property(&Account::limit).include(rebox::Include::non_default);
  });
  same(mapper.in_context(Rate{100}).write(Account{1, "", 20}), R"({"id":1,"email":""})");
  same(mapper.in_context(Rate{200}).write(Account{1, "", 10}), R"({"id":1,"email":"","limit":20})");
  same(mapper.in_context(Rate{200}).write(Account{1, "", 20}), R"({"id":1,"email":""})");
}

BOOST_AUTO_TEST_CASE(streams_keep_it_after_their_mapper_is_gone) {
  const Mapper mapper = with_type<int>([](auto& t) { t.convert(scaled, unscaled); });
  std::istringstream in("20\n40\n");
  std::ostringstream out;
  auto records = mapper.in_context(Rate{200}).read_lines<int>(in);
  auto writer = mapper.in_context(Rate{300}).array_writer(out);
  for (const int record : records) writer.write(record);
  writer.finish();
  same(out.str(), "[30,60]");
}

BOOST_AUTO_TEST_SUITE_END()
