#pragma once

// How the untagged variants of a document fared, so that nested ones are not searched again.

#include <boost/json/fwd.hpp>
#include <map>
#include <memory>
#include <optional>
#include <utility>

#include "core/failure.hpp"

namespace rebox::detail {

struct Verdict {
  std::size_t alternative = 0;
  /// Whether the alternative fits with nothing lost.
  bool lossless = true;
  Pos past = nowhere;
  /// Set if none fits.
  std::optional<Failure> failure{};
  /// The value that was judged, where filters may put another in its place.
  std::shared_ptr<const boost::json::value> judged{};
};

/// By the identity of the value, and the variant.
using Verdicts = std::map<std::pair<std::uint64_t, const PlanHead*>, Verdict>;

}  // namespace rebox::detail
