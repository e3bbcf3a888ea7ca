#pragma once

// A variant and a hierarchy with the same alternatives, for the tests of tags.

#include "support/checks.hpp"

namespace figures {

struct Circle {
  int r;
};
BOOST_DESCRIBE_STRUCT(Circle, (), (r))

struct Ring {
  int r;
  int hole;
};
BOOST_DESCRIBE_STRUCT(Ring, (), (r, hole))

struct Dot {};
BOOST_DESCRIBE_STRUCT(Dot, (), ())

struct Label : rebox::Value<Label, std::string> {
  using Value::Value;
};

/// Keeps all of an object of an unknown kind.
struct Other {
  boost::json::object rest;
  std::string type;
};
BOOST_DESCRIBE_STRUCT(Other, (), (rest, type))

inline void annotate(rebox::Type<Other>& t) { t.property(&Other::rest).flatten(); }

using Figure = std::variant<Circle, Ring, Dot, Label>;

template <class Variant>
rebox::Type<Variant>& tag_figures(rebox::Type<Variant>& t) {
  return t.template subtype<Circle>("circle", {"disc"})
      .template subtype<Ring>("ring")
      .template subtype<Dot>("dot")
      .template subtype<Label>("label");
}

struct Shape {
  virtual ~Shape() = default;
};
BOOST_DESCRIBE_STRUCT(Shape, (), ())

struct Square : Shape {
  int side = 0;
};
BOOST_DESCRIBE_STRUCT(Square, (Shape), (side))

struct Cube : Square {
  int height = 0;
};
BOOST_DESCRIBE_STRUCT(Cube, (Square), (height))

struct Strange : Shape {
  boost::json::object all;
};
BOOST_DESCRIBE_STRUCT(Strange, (Shape), (all))

inline void annotate(rebox::Type<Strange>& t) { t.property(&Strange::all).flatten(); }

using ShapePtr = std::unique_ptr<Shape>;

inline rebox::Type<Shape>& tag_shapes(rebox::Type<Shape>& t) {
  return t.subtype<Square>("square").subtype<Cube>("cube");
}

}  // namespace figures
