// One model that uses every feature, for the tests that throw many documents at a mapper.
#pragma once

#include <boost/uuid/uuid.hpp>
#include <map>
#include <set>
#include <variant>

#include "support/shapes.hpp"
#include "support/values.hpp"

namespace everything {

struct Span : rebox::Value<Span, Point> {
  using Value::Value;
  static void validate(const Point& point) {
    if (point.x > point.y) throw std::invalid_argument("backwards");
  }
};

using Event = std::variant<Point, Id>;
using Loose = std::variant<std::monostate, std::int8_t, std::string, Point, std::vector<bool>>;

class Range {
 public:
  Range(int low, int high) : low_(low), high_(high) {}
  int low() const { return low_; }
  int high() const { return high_; }
  bool operator==(const Range&) const = default;

 private:
  int low_;
  int high_;
};

struct Hex {
  std::uint8_t value;
};

struct Extras {
  std::string label;
  int level = 3;
};
BOOST_DESCRIBE_STRUCT(Extras, (), (label, level))

struct Everything {
  Id id;
  Nick nick_name;
  std::uint16_t port = 80;
  float ratio;
  bool enabled;
  Colour colour;
  std::string mode = "fast";
  std::vector<Sku> skus;
  std::set<int> codes;
  std::array<double, 2> corner;
  std::tuple<int, std::string> pair;
  std::map<std::uint8_t, Colour> by_number;
  std::map<Colour, std::optional<int>> by_colour;
  std::optional<std::optional<int>> tristate;
  std::shared_ptr<Shape> shape;
  std::vector<Event> events;
  Loose loose;
  std::optional<Range> range;
  Hex hex;
  std::optional<Extras> extras;
  boost::json::value tree;
  std::vector<std::byte> bytes;
  std::optional<boost::uuids::uuid> uuid;
  std::unique_ptr<Everything> next;
};
BOOST_DESCRIBE_STRUCT(Everything, (),
                      (id, nick_name, port, ratio, enabled, colour, mode, skus, codes, corner, pair,
                       by_number, by_colour, tristate, shape, events, loose, range, hex, extras,
                       tree, bytes, uuid, next))

inline rebox::Mapper everything_mapper(const rebox::Options& options = {}) {
  rebox::Module module{"everything"};
  auto& type = module.type<Everything>().constant("version", 2);
  type.property(&Everything::id).alias("key");
  type.property(&Everything::mode).one_of({"fast", "safe"});
  type.property(&Everything::port).null_is_default();
  type.property(&Everything::extras).flatten();
  type.property("skuCount", [](const Everything& all) { return all.skus.size(); });
  module.type<Event>().subtype<Point>("point").subtype<Id>("id");
  module.type<Range>()
      .constructor<int, int>("low", rebox::arg("high") = 100)
      .property("low", &Range::low)
      .property("high", &Range::high);
  module.type<Hex>().convert([](Hex hex) { return std::array{hex.value}; },
                             [](std::array<std::uint8_t, 1> bytes) { return Hex{bytes[0]}; });
  return rebox::Mapper{options, rebox::camel_case(), shapes_module(), module};
}

inline const std::string sample =
    R"({"id":7,"nickName":"a nickname that is longer than one block, é\n","port":8080,)"
    R"("ratio":0.5,"enabled":true,"colour":"green","mode":"safe","skus":["a","b"],"codes":[1,2],)"
    R"("corner":[-65.61361699999998,1e-7],"pair":[1,"x"],"byNumber":{"200":"red"},)"
    R"("byColour":{"blue":null},"tristate":null,"shape":{"type":"group","members":[{"type":)"
    R"("circle","name":"c","radius":2}]},"events":[{"type":"point","x":1,"y":2},{"type":"id",)"
    R"("value":3}],"loose":{"x":1,"y":2},"range":{"low":1,"high":2},"hex":[255],"label":"l",)"
    R"("level":4,"tree":{"a":[1,null]},"bytes":"Zm8=",)"
    R"("uuid":"123e4567-e89b-12d3-a456-426614174000","next":{"id":8,"nickName":null,"port":80,)"
    R"("ratio":1,"enabled":false,"colour":"red","mode":"fast","skus":[],"codes":[],"corner":[0,0],)"
    R"("pair":[0,""],"byNumber":{},"byColour":{},"shape":null,"events":[],"loose":null,)"
    R"("range":null,"hex":[0],"tree":null,"bytes":"","uuid":null,"next":null,"version":2,)"
    R"("skuCount":0},"version":2,"skuCount":2})";

/// The value of `sample`.
inline Everything sample_value() {
  const auto group = std::make_shared<Group>();
  group->members = {circle(2, "c")};
  return {.id = Id{7},
          .nick_name = Nick{"a nickname that is longer than one block, é\n"},
          .port = 8080,
          .ratio = 0.5,
          .enabled = true,
          .colour = Colour::green,
          .mode = "safe",
          .skus = {Sku{"a"}, Sku{"b"}},
          .codes = {1, 2},
          .corner = {-65.61361699999998, 1e-7},
          .pair = {1, "x"},
          .by_number = {{200, Colour::red}},
          .by_colour = {{Colour::blue, std::nullopt}},
          .tristate = std::make_optional(std::optional<int>()),
          .shape = group,
          .events = {Point{1, 2}, Id{3}},
          .loose = Point{1, 2},
          .range = Range{1, 2},
          .hex = {255},
          .extras = Extras{"l", 4},
          .tree = boost::json::object{{"a", {1, nullptr}}},
          .bytes = {std::byte{'f'}, std::byte{'o'}},
          .uuid = boost::uuids::uuid{{0x12, 0x3E, 0x45, 0x67, 0xE8, 0x9B, 0x12, 0xD3, 0xA4, 0x56,
                                      0x42, 0x66, 0x14, 0x17, 0x40, 0x00}},
          .next = std::make_unique<Everything>(Everything{.id = Id{8}, .ratio = 1})};
}

}  // namespace everything

using namespace everything;
