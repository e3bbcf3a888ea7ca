#pragma once

#include <boost/json.hpp>

#include "models/twitter.hpp"

namespace bench::twitter {

// Boost.JSON converts everything in the model but the pointer.
inline void tag_invoke(boost::json::value_from_tag, boost::json::value& json,
                       const std::unique_ptr<Status>& status) {
  if (status) json = boost::json::value_from(*status, json.storage());
}

inline std::unique_ptr<Status> tag_invoke(boost::json::value_to_tag<std::unique_ptr<Status>>,
                                          const boost::json::value& json) {
  if (json.is_null()) return nullptr;
  return std::make_unique<Status>(boost::json::value_to<Status>(json));
}

}  // namespace bench::twitter
