#pragma once

// How the untagged variants of a document fared, so that nested ones are not searched again.

#include <boost/json/value.hpp>
#include <map>
#include <memory>
#include <utility>

#include "core/failure.hpp"

namespace rebox::detail {

struct Verdict {
  std::size_t alternative = 0;
  /// Whether the alternative fits with nothing lost.
  bool whole = true;
  /// Set if none fits.
  std::shared_ptr<const Raised> failure{};
  /// The value that was judged, where filters may put another in its place.
  std::shared_ptr<const boost::json::value> judged{};
};

/// By the place of the value, and the variant.
using Verdicts = std::map<std::pair<const void*, const Plan*>, Verdict>;

}  // namespace rebox::detail
