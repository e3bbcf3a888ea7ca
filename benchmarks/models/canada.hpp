// Every field of canada.json: one GeoJSON polygon, nearly all doubles.
#pragma once

#include <boost/describe/class.hpp>

#include <array>
#include <string>
#include <vector>

namespace bench::canada {

struct Properties {
  std::string name;
};
BOOST_DESCRIBE_STRUCT(Properties, (), (name))

struct Geometry {
  std::string type;
  std::vector<std::vector<std::array<double, 2>>> coordinates;
};
BOOST_DESCRIBE_STRUCT(Geometry, (), (type, coordinates))

struct Feature {
  std::string type;
  Properties properties;
  Geometry geometry;
};
BOOST_DESCRIBE_STRUCT(Feature, (), (type, properties, geometry))

struct Collection {
  std::string type;
  std::vector<Feature> features;
};
BOOST_DESCRIBE_STRUCT(Collection, (), (type, features))

}  // namespace bench::canada
