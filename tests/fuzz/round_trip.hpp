#pragma once

#include <rebox/rebox.hpp>

#include "fuzz/require.hpp"

/// Both what the input holds, and the input itself as a key and as a string.
inline void require_round_trip(const rebox::Mapper& mapper, std::string_view input) {
  static const rebox::Mapper json{
      rebox::Options{.non_finite = rebox::NonFinite::string, .sort_keys = true}};
  const auto comes_back = [&](const boost::json::value& data) {
    const auto again = mapper.try_read<boost::json::value>(mapper.write(data));
    return again && json.write(*again) == json.write(data);
  };
  if (const auto read = mapper.try_read<boost::json::value>(input)) {
    require(comes_back(*read), "what is written reads back");
  } else {
    require(read.error().line() != 0, "an error has its line");
  }
  const boost::json::value text =
      boost::json::object{{input, {input, boost::json::object{{"k", input}}}}};
  try {
    static_cast<void>(json.write(text));
  } catch (const rebox::Error&) {
    return;  // it is no UTF-8
  }
  require(comes_back(text), "any text reads back");
}
