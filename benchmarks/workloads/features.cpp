#include <charconv>
#include <utility>
#include <variant>

#include "codecs/rebox_codec.hpp"
#include "harness/agree.hpp"
#include "workloads/documents.hpp"
#include "workloads/workloads.hpp"

namespace bench {
namespace {

using orders::Line;
using orders::Order;
using orders::Orders;
using orders::Wrapped;

template <int N>
struct Unrelated {
  int field;

  BOOST_DESCRIBE_CLASS(Unrelated, (), (field), (), ())
};

struct Refund {
  Wrapped::OrderId id;
  Wrapped::Money amount;
};
BOOST_DESCRIBE_STRUCT(Refund, (), (id, amount))

struct Total {
  Wrapped::Money total;
};
BOOST_DESCRIBE_STRUCT(Total, (), (total))

using Event = std::variant<Order, Refund>;

struct Notice {
  Event event;
};
BOOST_DESCRIBE_STRUCT(Notice, (), (event))

template <int N>
rebox::Module unrelated_module() {
  rebox::Module module{"unrelated " + std::to_string(N)};
  module.type<Unrelated<N>>().property(&Unrelated<N>::field).name("renamed");
  return module;
}

rebox::Mapper with_many_modules() {
  return []<int... N>(std::integer_sequence<int, N...>) {
    return rebox::Mapper{std::vector<rebox::Module>{rebox::camel_case(), unrelated_module<N>()...}};
  }(std::make_integer_sequence<int, 50>{});
}

rebox::Mapper with_converter() {
  rebox::Module module{"money as text"};
  module.type<Wrapped::Money>().convert(
      [](const Wrapped::Money& money) { return std::to_string(money.value()); },
      [](const std::string& text) {
        std::int64_t cents = 0;
        const char* end = text.data() + text.size();
        const auto parsed = std::from_chars(text.data(), end, cents);
        if (parsed.ec != std::errc{} || parsed.ptr != end) {
          throw std::invalid_argument("not an amount");
        }
        return Wrapped::Money{cents};
      });
  return rebox::Mapper{module};
}

rebox::Mapper with_creator() {
  rebox::Module module{"lines through a creator"};
  module.type<Line>().creator(
      [](Wrapped::Sku sku, Wrapped::Quantity quantity, Wrapped::Money price, Wrapped::Note note) {
        return Line{std::move(sku), quantity, price, std::move(note)};
      },
      "sku", "quantity", "unit_price", "note");
  return rebox::Mapper{module};
}

/// The filter looks at every field and keeps them all, so that the results can be compared.
rebox::Mapper with_filter() {
  const auto keep = [](const rebox::Field& field, boost::json::value&) {
    return field.name() != "password";
  };
  rebox::Module module{"no passwords"};
  module.filter({.on_write = keep, .on_read = keep});
  return rebox::Mapper{module};
}

Orders expected_orders() { return make_simdjson<Orders>()->read(padded(order_array())); }

/// Reads what the mapper writes. `evidence` is text that it must have written.
Workload through(std::string name, rebox::Mapper (*make_mapper)(), std::string evidence) {
  return {std::move(name), [=](const std::string& library) -> std::vector<Case> {
            if (library != "rebox") return {};
            const std::shared_ptr<Codec<Orders>> codec =
                std::make_shared<ReboxCodec<Orders>>(make_mapper());
            const Orders expected = expected_orders();
            const std::string json(codec->write(expected));
            require(json.find(evidence) != std::string::npos && agree(expected, codec->read(json)));
            return {read_case(codec, {json}), write_case(codec, {expected})};
          }};
}

Workload tagged(std::string name, bool tag_first) {
  return {std::move(name), [=](const std::string& library) -> std::vector<Case> {
            if (library != "rebox") return {};
            rebox::Module module{"events"};
            module.type<Event>().discriminator("type").subtype<Order>("order").subtype<Refund>(
                "refund");
            using Events = std::vector<Event>;
            const std::shared_ptr<Codec<Events>> codec =
                std::make_shared<ReboxCodec<Events>>(rebox::Mapper{module});
            const std::string json = with_tags(order_array(), tag_first);
            Orders read;
            for (Event& event : codec->read(json)) {
              read.push_back(std::get<Order>(std::move(event)));
            }
            require(agree(expected_orders(), read));
            return {read_case(codec, {json})};
          }};
}

/// The orders with a tag, flattened into an object that adds nothing to them.
Workload flattened() {
  return {"orders/flattened-tag", [](const std::string& library) -> std::vector<Case> {
            if (library != "rebox") return {};
            rebox::Module module{"events"};
            module.type<Event>().subtype<Order>("order").subtype<Refund>("refund");
            module.type<Notice>().property(&Notice::event).flatten();
            using Notices = std::vector<Notice>;
            const std::shared_ptr<Codec<Notices>> codec =
                std::make_shared<ReboxCodec<Notices>>(rebox::Mapper{module});
            const std::string json = with_tags(order_array(), true);
            const Notices notices = codec->read(std::string(codec->write(codec->read(json))));
            Orders read;
            for (const Notice& notice : notices) read.push_back(std::get<Order>(notice.event));
            require(agree(expected_orders(), read));
            return {read_case(codec, {json}), write_case(codec, {notices})};
          }};
}

Workload skipping() {
  return {"orders/skipping", [](const std::string& library) -> std::vector<Case> {
            if (library != "rebox") return {};
            const std::shared_ptr<Codec<std::vector<Total>>> codec =
                std::make_shared<ReboxCodec<std::vector<Total>>>(
                    rebox::Mapper{rebox::Options{.unknown = rebox::Unknown::ignore}});
            require(std::ranges::equal(codec->read(order_array()), expected_orders(), {},
                                       &Total::total, &Order::total));
            return {read_case(codec, {order_array()})};
          }};
}

rebox::Mapper without_nulls() {
  return rebox::Mapper{rebox::Options{.include = rebox::Include::non_null}};
}

rebox::Mapper with_sorted_keys() { return rebox::Mapper{rebox::Options{.sort_keys = true}}; }

rebox::Mapper with_all_escapes() {
  return rebox::Mapper{rebox::Options{.ascii_only = true, .html_safe = true}};
}

}  // namespace

std::vector<Workload> feature_workloads() {
  return {through("orders/modules", with_many_modules, R"("unitPrice":)"),
          through("orders/converter", with_converter, R"("unit_price":")"),
          through("orders/creator", with_creator, R"("unit_price":)"),
          through("orders/filter", with_filter, R"("unit_price":)"),
          through("orders/non-null", without_nulls, R"("gift":false})"),
          through("orders/sorted-keys", with_sorted_keys, R"([{"c)"),
          through("orders/escapes", with_all_escapes, R"("unit_price":)"),
          skipping(),
          tagged("orders/first-tag", true),
          tagged("orders/late-tag", false),
          flattened()};
}

}  // namespace bench
