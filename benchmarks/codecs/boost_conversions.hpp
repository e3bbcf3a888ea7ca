// Boost.JSON's value_from and value_to. Their unit has a tag_invoke that rebox would follow too.
#pragma once

#include <boost/json/value.hpp>

namespace bench {

template <class T>
boost::json::value boost_value_from(const T& value);
template <class T>
T boost_value_to(const boost::json::value& tree);

}  // namespace bench
