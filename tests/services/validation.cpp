// `Type::validate`.
#include <boost/json/serialize.hpp>

#include "support/checks.hpp"

namespace {

using rebox::Type;

struct Stay {
  int from;
  int to;
};
BOOST_DESCRIBE_STRUCT(Stay, (), (from, to))

void in_order(const Stay& stay) {
  if (stay.to < stay.from) throw std::invalid_argument("it ends before it starts");
}

void annotate(Type<Stay>& t) { t.validate(in_order); }

struct Booking : Stay {
  int guests;
};
BOOST_DESCRIBE_STRUCT(Booking, (Stay), (guests))

struct Trip {
  std::vector<Stay> stays;
  std::optional<Stay> extra;
};
BOOST_DESCRIBE_STRUCT(Trip, (), (stays, extra))

struct Caseless {
  bool operator()(std::string a, std::string b) const {
    for (std::string* text : {&a, &b}) {
      for (char& c : *text) c = static_cast<char>(c | 0x20);
    }
    return a < b;
  }
};

struct Request {
  std::map<std::string, std::unique_ptr<int>, Caseless> headers;
};
BOOST_DESCRIBE_STRUCT(Request, (), (headers))

struct Envelope {
  Request request;
};
BOOST_DESCRIBE_STRUCT(Envelope, (), (request))

struct Job {
  virtual ~Job() = default;
  virtual int cost() const = 0;
};

struct Print : Job {
  int pages = 0;
  int cost() const override { return pages; }
};
BOOST_DESCRIBE_STRUCT(Print, (), (pages))

struct Guests : rebox::Value<Guests, int> {
  using Value::Value;
};

const Refusal backwards{Errc::rejected, "", "it ends before it starts"};

Refusal backwards_at(const char* path) { return {backwards.code, path, backwards.says}; }

}  // namespace

BOOST_AUTO_TEST_SUITE(validation)

BOOST_AUTO_TEST_CASE(it_runs_in_any_position) {
  const std::string bad = R"({"from":2,"to":1})";
  reads_as(plain, R"({"from":1,"to":2})", Stay{1, 2});
  refuses<Stay>(plain, bad, backwards);
  refuses<Trip>(plain, R"({"stays":[)" + bad + "]}", backwards_at("/stays/0"));
  refuses<Trip>(plain, R"({"stays":[],"extra":)" + bad + "}", backwards_at("/extra"));
  refuses<std::map<int, std::shared_ptr<Stay>>>(plain, R"({"1":)" + bad + "}", backwards_at("/1"));
  refuses<Booking>(plain, R"({"from":2,"to":1,"guests":1})", backwards);
  BOOST_TEST((decode<std::variant<Stay, boost::json::object>>(plain, bad).index() == 1));
  writes(plain, Stay{2, 1}, bad);
}

BOOST_AUTO_TEST_CASE(it_runs_once_however_the_value_was_built) {
  int runs = 0;
  const auto check = [&](const std::function<void(Module&)>& configure, std::string_view json) {
    const Mapper mapper = with_module([&](Module& module) {
      module.type<Stay>().validate([&](const Stay&) { ++runs; });
      configure(module);
    });
    runs = 0;
    decode<Trip>(mapper, R"({"stays":[)" + std::string(json) + "]}");
    BOOST_TEST(runs == 1, json);
  };
  const auto make = [](int night) { return Stay{night, night + 1}; };
  check([&](Module& m) { m.type<Stay>().creator(make); }, "1");
  check([&](Module& m) { m.type<Stay>().creator(make, "night").defaults(); }, R"({"night":1})");
  check([&](Module& m) { m.type<Stay>().null_value(Stay{}); }, "null");
  check([&](Module& m) { m.type<Trip>().property(&Trip::stays).convert(&Stay::from, make); }, "1");
  const auto tidy = [](Stay stay) { return Stay{stay.to, stay.from}; };
  check([&](Module& m) { m.type<Stay>().creator(tidy); }, R"({"from":2,"to":1})");
  const auto read = [&](rebox::Reader& r) { return tidy(r.read_default<Stay>()); };
  check([&](Module& m) { m.type<Stay>().deserializer(read); }, R"({"from":2,"to":1})");
}

BOOST_AUTO_TEST_CASE(it_runs_on_value_classes_keys_and_tagged_alternatives) {
  using Either = std::variant<Stay, Guests>;
  const Mapper mapper =
      with_module([](Module& m) {
        m.type<Guests>().validate([](Guests count, const rebox::Context& context) {
          if (count.value() > context.get<int>()) throw std::out_of_range("too many");
        });
        m.type<Either>().subtype<Stay>("stay").subtype<Guests>("count");
      }).in_context(3);
  reads_as(mapper, "3", Guests{3});
  refuses<std::optional<Guests>>(mapper, "4", {Errc::rejected, "", "too many"});
  refuses<std::map<Guests, int>>(mapper, R"({"4":1})", {Errc::rejected, "/4", "too many"});
  refuses<Either>(mapper, R"({"type":"count","value":4})", {Errc::rejected, "", "too many"});
  refuses<Either>(mapper, R"({"type":"stay","from":2,"to":1})", backwards);
  stays<Either>(mapper, R"({"type":"stay","from":1,"to":2})", R"({"from":3})", backwards);
}

BOOST_AUTO_TEST_CASE(a_bases_check_holds_for_its_subtypes_also_from_a_factory) {
  const auto limit = [](Type<Job>& t) -> auto& {
    return t.subtype<Print>("print").validate([](const Job& job) {
      if (job.cost() > 9) throw std::out_of_range("too dear");
    });
  };
  using Pointer = std::unique_ptr<Job>;
  const Refusal dear{Errc::rejected, "", "too dear"};
  const Mapper tagged = with_type<Job>(limit);
  refuses<Pointer>(tagged, R"({"type":"print","pages":10})", dear);
  stays<Pointer>(tagged, R"({"type":"print","pages":1})", R"({"pages":10})", dear);
  const Mapper made = with_type<Job>([&](auto& t) {
    limit(t).factory([](const auto&, auto&) { return std::make_unique<Print>(); });
  });
  reads<Pointer>(made, R"({"pages":9.0})", R"({"pages":9})");
  refuses<Pointer>(made, R"({"pages":10})", dear);
}

BOOST_AUTO_TEST_CASE(validate_lists_each_and_skips_what_is_not_whole) {
  const auto errors =
      plain.validate<std::vector<Stay>>(R"([{"from":2,"to":1},{"from":2},{"from":3,"to":1}])");
  BOOST_REQUIRE(errors.size() == 3U);
  same(errors[0].what(), "/0 (line 1, column 2): it ends before it starts");
  same(errors[1].path(), "/1/to");
  same(errors[2].path(), "/2");
}

BOOST_AUTO_TEST_CASE(update_checks_the_result_and_not_the_steps) {
  patches<Stay>(plain, R"({"from":1,"to":2})", R"({"from":5,"to":6})", R"({"from":5,"to":6})");
  stays<Trip>(plain, R"({"stays":[],"extra":{"from":1,"to":2}})", R"({"extra":{"from":3}})",
              backwards_at("/extra"));
}

BOOST_AUTO_TEST_CASE(update_shows_it_what_the_patch_removes_and_can_put_that_back) {
  const Mapper mapper = with_type<Envelope>([](auto& t) {
    t.validate([](const Envelope& envelope) {
      if (!envelope.request.headers.contains("host")) throw std::invalid_argument("no host");
    });
  });
  const char* const before = R"({"request":{"headers":{"Accept":1,"Host":2}}})";
  stays<Envelope>(mapper, before, R"({"request":{"headers":{"accept":null,"HOST":null,"x":3}}})",
                  {Errc::rejected, "", "no host"});
  patches<Envelope>(mapper, before, R"({"request":{"headers":{"accept":null}}})",
                    R"({"request":{"headers":{"Host":2}}})");
}

BOOST_AUTO_TEST_CASE(it_shows_in_explain_and_changes_no_schema) {
  BOOST_TEST(plain.explain<Stay>().find("validate 1: given from annotate(Stay)") !=
             std::string::npos);
  same(serialize(rebox::schema<Trip>(plain).at_pointer("/$defs/Stay/required")),
       R"(["from","to"])");
  BOOST_TEST(rebox::schema<Trip>(plain).at("$defs").as_object().size() == 1U);
  BOOST_TEST(plain.audit<Trip>().empty());
}

BOOST_AUTO_TEST_SUITE_END()
