// The orders again, with their strings and lists in a resource, and with their strings as views.
#include <memory_resource>

#include "codecs/rebox_codec.hpp"
#include "workloads/documents.hpp"
#include "workloads/workloads.hpp"

namespace bench {
namespace {

template <class Text, template <class> class Allocator>
struct OrderWith {
  struct Address {
    Text street;
    Text city;
    Text postal_code;

    BOOST_DESCRIBE_CLASS(Address, (), (street, city, postal_code), (), ())
  };
  struct Line {
    Text sku;
    int quantity;
    std::int64_t unit_price;
    std::optional<Text> note;

    BOOST_DESCRIBE_CLASS(Line, (), (sku, quantity, unit_price, note), (), ())
  };

  std::int64_t id;
  std::int64_t customer_id;
  orders::Status status;
  Address ship_to;
  std::vector<Line, Allocator<Line>> lines;
  std::int64_t total;
  double weight_kg;
  bool gift;
  std::optional<Text> note;

  BOOST_DESCRIBE_CLASS(OrderWith, (),
                       (id, customer_id, status, ship_to, lines, total, weight_kg, gift, note), (),
                       ())
};

/// `read(mapper, json)` must give the orders.
Workload reading(std::string name, auto read) {
  return {std::move(name), [read](const std::string& library) -> std::vector<Case> {
            if (library != "rebox") return {};
            const rebox::Mapper mapper;
            const auto json = std::make_shared<std::string>(order_array());
            require(mapper.write(read(mapper, *json)) ==
                    mapper.write(mapper.read<orders::Orders>(*json)));
            return {make_case("read", json->size(), std::vector{json},
                              [=](const auto& text) { return read(mapper, *text).size(); })};
          }};
}

}  // namespace

std::vector<Workload> memory_workloads() {
  using Viewing = std::vector<OrderWith<std::string_view, std::allocator>>;
  using Pooled = std::pmr::vector<OrderWith<std::pmr::string, std::pmr::polymorphic_allocator>>;
  const auto storage = std::make_shared<std::vector<std::byte>>(std::size_t{8} << 20);
  const auto arena =
      std::make_shared<std::pmr::monotonic_buffer_resource>(storage->data(), storage->size());
  // These orders have no escapes, so borrowing leaves their text as it is.
  return {reading("orders/borrowed",
                  [](const rebox::Mapper& mapper, std::string& json) {
                    return mapper.read_borrowed<Viewing>(json);
                  }),
          reading("orders/arena", [storage, arena](const rebox::Mapper& mapper, std::string& json) {
            arena->release();
            return mapper.read<Pooled>(json, *arena);
          })};
}

}  // namespace bench
