#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/failure.hpp"

namespace rebox::detail {

/// What is wanted of the value that is being read. `validate`, a user's codec and each alternative
/// of an untagged variant start an attempt of their own, and put the outer one back afterwards.
struct Attempt {
  enum class Goal : std::uint8_t { value, any_fit, whole_fit };

  /// If set, containers note their items' failures here and go on.
  std::vector<Failure>* findings = nullptr;
  /// Rises with each key that is ignored, each name that falls back and, if the goal is a fit, each
  /// number that loses digits. A variant prefers an alternative that leaves it alone.
  std::size_t losses = 0;
  Goal goal = Goal::value;
  /// Whether a variant that is known to fit may be passed without being made again.
  bool may_pass = false;
  /// It is known to fail, and is made only to say why.
  bool seeks_reason = false;
};

}  // namespace rebox::detail
