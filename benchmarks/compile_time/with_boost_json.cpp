// Compiled against the clock, beside with_rebox.cpp.
#include <boost/json.hpp>

#include "models/twitter.hpp"

namespace bench::twitter {

// Boost.JSON converts everything in the model but the pointer.
void tag_invoke(boost::json::value_from_tag, boost::json::value& json,
                const std::unique_ptr<Status>& status) {
  if (status) json = boost::json::value_from(*status, json.storage());
}

std::unique_ptr<Status> tag_invoke(boost::json::value_to_tag<std::unique_ptr<Status>>,
                                   const boost::json::value& json) {
  if (json.is_null()) return nullptr;
  return std::make_unique<Status>(boost::json::value_to<Status>(json));
}

}  // namespace bench::twitter

std::string round_trip_with_boost_json(std::string_view json) {
  const auto search = boost::json::value_to<bench::twitter::Search>(boost::json::parse(json));
  return boost::json::serialize(boost::json::value_from(search));
}
