// The public suites of the formats, from the folder that REBOX_FORMAT_SUITES names.
#pragma once

#include <fstream>
#include <iostream>

#include "support/checks.hpp"

namespace suites {

/// Empty, with a word that the test is skipped, if there is no such folder.
inline std::optional<std::filesystem::path> suite_file(const char* name) {
  if (const char* const folder = std::getenv("REBOX_FORMAT_SUITES"))
    return std::filesystem::path(folder) / name;
  std::cout << "skipped: set REBOX_FORMAT_SUITES to the folder of " << name << '\n';
  return std::nullopt;
}

/// Equality in which 1 and 1.0 are the same, and so are two NaNs.
inline bool same_data(const boost::json::value& a, const boost::json::value& b) {
  if (a.is_number() && b.is_number()) {
    const auto x = a.to_number<long double>();
    const auto y = b.to_number<long double>();
    return x == y || (std::isnan(x) && std::isnan(y));
  }
  if (a.is_array() && b.is_array())
    return std::ranges::equal(a.get_array(), b.get_array(), same_data);
  if (!a.is_object() || !b.is_object()) return a == b;
  return a.get_object().size() == b.get_object().size() &&
         std::ranges::all_of(a.get_object(), [&](const auto& member) {
           return b.get_object().contains(member.key()) &&
                  same_data(member.value(), b.at(member.key()));
         });
}

}  // namespace suites

using namespace suites;
