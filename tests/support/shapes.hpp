// A small class hierarchy.
#pragma once

#include <memory>
#include <string>

#include <rebox/rebox.hpp>

namespace shapes {

struct Shape {
  virtual ~Shape() = default;
  std::optional<std::string> name;
};
BOOST_DESCRIBE_STRUCT(Shape, (), (name))

struct Circle : Shape {
  int radius;
};
BOOST_DESCRIBE_STRUCT(Circle, (Shape), (radius))

struct Square : Shape {
  int side;
};
BOOST_DESCRIBE_STRUCT(Square, (Shape), (side))

struct Group : Shape {
  std::vector<std::shared_ptr<Shape>> members;
};
BOOST_DESCRIBE_STRUCT(Group, (Shape), (members))

using ShapePtr = std::unique_ptr<Shape>;

inline ShapePtr circle(int radius, std::optional<std::string> name = std::nullopt) {
  auto made = std::make_unique<Circle>();
  made->radius = radius;
  made->name = std::move(name);
  return made;
}

inline ShapePtr square(int side) {
  auto made = std::make_unique<Square>();
  made->side = side;
  return made;
}

inline rebox::Module shapes_module() {
  rebox::Module module{"shapes"};
  module.type<Shape>()
      .discriminator("type")
      .subtype<Circle>("circle")
      .subtype<Square>("square")
      .subtype<Group>("group")
      .include(rebox::Include::non_null);
  return module;
}

}  // namespace shapes

using namespace shapes;
