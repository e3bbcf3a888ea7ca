// RFC 7386 on trees, as the judge of `update`. It shares no code with rebox.
#pragma once

#include <boost/json/value.hpp>

namespace oracle {

inline boost::json::value merged(boost::json::value target, const boost::json::value& patch) {
  if (!patch.is_object()) return patch;
  if (!target.is_object()) target.emplace_object();
  boost::json::object& members = target.get_object();
  for (const auto& [key, value] : patch.get_object()) {
    if (value.is_null()) {
      members.erase(key);
    } else {
      boost::json::value changed = merged(std::move(members[key]), value);
      members[key] = std::move(changed);
    }
  }
  return target;
}

}  // namespace oracle
