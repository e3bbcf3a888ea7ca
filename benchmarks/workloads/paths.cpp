#include <boost/json/parse.hpp>
#include <random>
#include <variant>

#include "codecs/boost_conversions.hpp"
#include "codecs/rebox_codec.hpp"
#include "harness/agree.hpp"
#include "workloads/documents.hpp"
#include "workloads/workloads.hpp"

namespace bench {
namespace {

using Comparisons = std::vector<Comparison>;
using boost::json::value;

template <class T>
std::shared_ptr<const T> shared(T made) {
  return std::make_shared<const T>(std::move(made));
}

rebox::Module keeping(std::function<bool(const rebox::Field&)> select = nullptr) {
  const auto keep = [](const rebox::Field& field, value&) { return field.name() != "password"; };
  return rebox::Module{"no passwords"}.filter(
      {.on_write = keep, .on_read = keep, .select = std::move(select)});
}

/// Each message goes wrong in its last member, or at its closing brace.
void add_failures(Comparisons& all) {
  const auto messages = shared(order_messages());
  const auto reading = [](std::shared_ptr<const std::vector<std::string>> texts, bool succeeds) {
    return [=, mapper = rebox::Mapper{}] {
      for (const std::string& text : *texts)
        require(mapper.try_read<orders::Order>(text).has_value() == succeeds);
    };
  };
  const auto add = [&](const std::string& fault, std::string_view last_key,
                       std::string_view ending) {
    std::vector<std::string> spoiled;
    for (const std::string& text : *messages) {
      spoiled.push_back(text.substr(0, text.rfind(last_key)) += ending);
    }
    all.push_back({"try_read that fails at the end (" + fault + "), against success", 3,
                   reading(shared(std::move(spoiled)), false), reading(messages, true)});
  };
  add("type", R"(,"note":)", R"(,"note":7})");
  add("unknown", R"(,"note":)", R"(,"notes":null})");
  add("missing", R"(,"gift":)", "}");
  add("syntax", R"(,"note":)", R"(,"note":null)");
}

/// A request is one message read, and one written.
void add_context(Comparisons& all) {
  struct Caller {
    int id;
  };
  const rebox::Mapper mapper;
  const auto messages = std::make_shared<std::vector<std::string>>(order_messages());
  for (std::string& json : *messages) json = mapper.write(mapper.read<orders::Order>(json));
  const auto serve = [](const rebox::Mapper& api, const std::string& json, std::string& out) {
    out.clear();
    api.write(api.read<orders::Order>(json), out);
    require(out.size() == json.size());
  };
  all.push_back({"`in_context` for each message, against none, round trip", 1.05,
                 [=, out = std::string()]() mutable {
                   int id = 0;
                   for (const std::string& json : *messages)
                     serve(mapper.in_context(Caller{++id}), json, out);
                 },
                 [=, out = std::string()]() mutable {
                   for (const std::string& json : *messages) serve(mapper, json, out);
                 }});
}

void add_variants(Comparisons& all) {
  std::mt19937 random(1);
  std::vector<double> fractions(50'000);
  for (double& number : fractions)
    number = static_cast<double>(random() % 10'000'000) / 100 + 0.005;
  const rebox::Mapper mapper;
  const auto json = shared(mapper.write(fractions));
  using Either = std::vector<std::variant<int, double>>;
  require(std::ranges::equal(mapper.read<Either>(*json), fractions, {},
                             [](const auto& either) { return std::get<double>(either); }));
  all.push_back({"`vector<variant<int,double>>` of fractions, against `vector<double>`", 3,
                 [=] { mapper.read<Either>(*json); },
                 [=] { mapper.read<std::vector<double>>(*json); }});
}

/// Ten scalars of the usual kinds.
struct Account {
  std::int64_t id;
  std::string name;
  std::string email;
  std::string phone;
  int age;
  double balance;
  bool active;
  std::int64_t created;
  std::string country;
  int logins;
};
BOOST_DESCRIBE_STRUCT(Account, (),
                      (id, name, email, phone, age, balance, active, created, country, logins))

void add_selections(Comparisons& all) {
  std::mt19937 random(2);
  std::vector<Account> made(5000);
  for (Account& account : made) {
    const auto below = [&](unsigned limit) { return static_cast<int>(random() % limit); };
    const std::string name = "user" + std::to_string(below(1'000'000));
    account = {below(100'000'000),
               name,
               name + "@example.com",
               "555-" + std::to_string(1000 + below(9000)),
               below(90),
               below(1'000'000) / 100.0,
               below(2) == 0,
               1'500'000'000 + below(200'000'000),
               below(2) == 0 ? "NO" : "JP",
               below(5000)};
  }
  const auto accounts = shared(std::move(made));
  const rebox::Mapper plain;
  const auto json = shared(plain.write(*accounts));
  const auto reading = [=](const rebox::Mapper& mapper) {
    require(plain.write(mapper.read<std::vector<Account>>(*json)) == *json);
    return [=] { mapper.read<std::vector<Account>>(*json); };
  };
  const auto writing = [=](const rebox::Mapper& mapper) {
    require(mapper.write(*accounts) == *json);
    return [=, out = std::string()]() mutable {
      out.clear();
      mapper.write(*accounts, out);
    };
  };
  for (const std::string name : {"age", "email"}) {
    const rebox::Mapper filtered{
        keeping([name](const rebox::Field& field) { return field.name() == name; })};
    const std::string what =
        "a filter that selects one field in ten (" + name + "), against none, ";
    all.push_back({what + "read", 1.5, reading(filtered), reading(plain)});
    all.push_back({what + "write", 1.5, writing(filtered), writing(plain)});
  }
}

/// Boost converts `Bare`, which is T with no value classes.
template <class T, class Bare = T>
void add_document(Comparisons& all, const std::string& name, const std::string& text) {
  const rebox::Mapper mapper = mapper_for<T>();
  const auto json = shared(padded(text));
  const auto object = shared(mapper.read<T>(text));
  const auto bare = shared(mapper.read<Bare>(text));
  const auto add = [&](const std::string& what, double target, Job own, Job reference) {
    all.push_back({what + ", " + name, target, std::move(own), std::move(reference)});
  };

  require(mapper.write(mapper.read<T>(mapper.write_pretty(*object))) == mapper.write(*object));
  add(
      "write_pretty, against write", 2, [=] { static_cast<void>(mapper.write_pretty(*object)); },
      [=] { static_cast<void>(mapper.write(*object)); });

  const auto own_tree = shared(mapper.to_tree(*object));
  const auto boost_tree = shared(boost_value_from(*bare));
  require(agree(*object, mapper.from_tree<T>(*own_tree)) &&
          agree(*bare, boost_value_to<Bare>(*boost_tree)));
  add(
      "to_tree, against value_from", 1.1, [=] { static_cast<void>(mapper.to_tree(*object)); },
      [=] { boost_value_from(*bare); });
  add(
      "from_tree, against value_to", 1.3, [=] { mapper.from_tree<T>(*own_tree); },
      [=] { boost_value_to<Bare>(*boost_tree); });

  require(agree(*object, mapper.from_tree<T>(mapper.read<value>(text))));
  add(
      "`read<json::value>`, against `json::parse`", 1, [=] { mapper.read<value>(*json); },
      [=] { boost::json::parse(*json); });

  const std::shared_ptr<Codec<T>> boost = make_boost_json<T>();
  const auto filtered = std::make_shared<ReboxCodec<T>>(mapper.with(keeping()));
  require(agree(*object, filtered->read(text)) &&
          filtered->write(*object) == mapper.write(*object));
  add(
      "a filter on every field, against Boost.JSON, read", 1.3, [=] { filtered->read(*json); },
      [=] { boost->read(*json); });
  add(
      "a filter on every field, against Boost.JSON, write", 1.3, [=] { filtered->write(*object); },
      [=] { boost->write(*object); });
}

}  // namespace

std::vector<Comparison> path_comparisons(const std::filesystem::path& data) {
  Comparisons all;
  add_context(all);
  add_failures(all);
  add_variants(all);
  add_selections(all);
  add_document<twitter::Search>(all, "twitter", load(data / "twitter.json"));
  add_document<citm::Catalog>(all, "citm_catalog", load(data / "citm_catalog.json"));
  add_document<canada::Collection>(all, "canada", load(data / "canada.json"));
  add_document<orders::Orders, orders::BareOrders>(all, "orders", order_array());
  return all;
}

}  // namespace bench
