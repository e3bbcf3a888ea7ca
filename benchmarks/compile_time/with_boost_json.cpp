// Compiled against the clock, beside with_rebox.cpp.
#include "models/twitter_conversions.hpp"

std::string round_trip_with_boost_json(std::string_view json) {
  const auto search = boost::json::value_to<bench::twitter::Search>(boost::json::parse(json));
  return boost::json::serialize(boost::json::value_from(search));
}
