// Orders, in two vocabularies with one JSON form: value classes, and the bare types that they wrap.
#pragma once

// Not <rebox/rebox.hpp>: a change to the engine should not recompile the peers.
#include <rebox/value.hpp>

#include <boost/describe/class.hpp>
#include <boost/describe/enum.hpp>

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace bench::orders {

struct Bare {
  using OrderId = std::int64_t;
  using CustomerId = std::int64_t;
  using Sku = std::string;
  using Quantity = int;
  using Money = std::int64_t;
  using Note = std::optional<std::string>;
};

struct Wrapped {
  struct OrderId : rebox::Value<OrderId, Bare::OrderId> {
    using Value::Value;
  };
  struct CustomerId : rebox::Value<CustomerId, Bare::CustomerId> {
    using Value::Value;
  };
  struct Sku : rebox::Value<Sku, Bare::Sku> {
    using Value::Value;
  };
  struct Quantity : rebox::Value<Quantity, Bare::Quantity> {
    using Value::Value;
  };
  struct Money : rebox::Value<Money, Bare::Money> {
    using Value::Value;
  };
  struct Note : rebox::Value<Note, Bare::Note> {
    using Value::Value;
  };
};

enum class Status { placed, paid, shipped, cancelled };
BOOST_DESCRIBE_ENUM(Status, placed, paid, shipped, cancelled)

struct Address {
  std::string street;
  std::string city;
  std::string postal_code;
};
BOOST_DESCRIBE_STRUCT(Address, (), (street, city, postal_code))

template <class Types>
struct BasicLine {
  typename Types::Sku sku;
  typename Types::Quantity quantity;
  typename Types::Money unit_price;
  typename Types::Note note;

  BOOST_DESCRIBE_CLASS(BasicLine, (), (sku, quantity, unit_price, note), (), ())
};

template <class Types>
struct BasicOrder {
  typename Types::OrderId id;
  typename Types::CustomerId customer_id;
  Status status;
  Address ship_to;
  std::vector<BasicLine<Types>> lines;
  typename Types::Money total;
  double weight_kg;
  bool gift;
  typename Types::Note note;

  BOOST_DESCRIBE_CLASS(BasicOrder, (),
                       (id, customer_id, status, ship_to, lines, total, weight_kg, gift, note), (),
                       ())
};

using Line = BasicLine<Wrapped>;
using Order = BasicOrder<Wrapped>;
using Orders = std::vector<Order>;
using BareOrders = std::vector<BasicOrder<Bare>>;

}  // namespace bench::orders
