// A time series: one long flat array of numbers.
#pragma once

#include <boost/describe/class.hpp>

#include <string>
#include <vector>

namespace bench::series {

template <class Number>
struct Series {
  std::string name;
  std::vector<Number> values;

  BOOST_DESCRIBE_CLASS(Series, (), (name, values), (), ())
};

using Reals = Series<double>;
using Counts = Series<int>;

}  // namespace bench::series
