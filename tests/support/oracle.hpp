// Boost.JSON's parser, as the judge of what is JSON.
#pragma once

#include <algorithm>
#include <boost/json.hpp>
#include <cmath>
#include <string_view>

#include <rebox/rebox.hpp>

namespace oracle {

/// Boost.JSON 1.81 rounds doubles loosely, and reads some integers, such as -0, as other kinds.
inline bool alike(const boost::json::value& a, const boost::json::value& b) {
  if (a.is_number() && b.is_number() && (a.is_double() || b.is_double())) {
    const auto x = a.to_number<double>();
    const auto y = b.to_number<double>();
    return std::abs(x - y) <= 1e-9 * std::abs(x) || std::abs(x) < 1e-280 || std::abs(x) > 1e280;
  }
  if (a.is_array() && b.is_array()) return std::ranges::equal(a.get_array(), b.get_array(), alike);
  if (!a.is_object() || !b.is_object()) return a == b;
  return a.get_object().size() == b.get_object().size() &&
         std::ranges::all_of(a.get_object(), [&b](const auto& member) {
           const auto* const other = b.get_object().if_contains(member.key());
           return other != nullptr && alike(member.value(), *other);
         });
}

/// Whether rebox accepts what Boost.JSON accepts, with the same value, and refuses the rest.
inline bool agrees_on(std::string_view json) {
  static const rebox::Mapper mapper{rebox::Options{.max_depth = 100}};
  // Only rebox reads byte-order marks and other encodings.
  if (json.substr(0, 2).find('\0') != std::string_view::npos || json.starts_with("\xEF\xBB\xBF") ||
      json.starts_with("\xFF\xFE") || json.starts_with("\xFE\xFF")) {
    return true;
  }
  boost::json::parse_options options;
  options.max_depth = 100;
  boost::system::error_code error;
  const boost::json::value theirs = boost::json::parse(json, error, {}, options);
  const auto skipped = mapper.try_read<rebox::RawJson>(json);
  const auto ours = mapper.try_read<boost::json::value>(json);
  if (error == boost::json::error::exponent_overflow) return true;
  if (!skipped && skipped.error().code() == rebox::Errc::limit) return !ours;
  if (skipped.has_value() == error.failed()) return false;
  if (!ours) return error.failed() || ours.error().code() == rebox::Errc::range;
  return !error.failed() && alike(*ours, theirs);
}

}  // namespace oracle
