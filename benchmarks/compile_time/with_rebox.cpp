// Compiled against the clock, beside with_boost_json.cpp.
#include <rebox/rebox.hpp>

#include "models/twitter.hpp"

std::string round_trip_with_rebox(const rebox::Mapper& mapper, std::string_view json) {
  return mapper.write(mapper.read<bench::twitter::Search>(json));
}
