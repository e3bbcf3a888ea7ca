#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/failure.hpp"

namespace rebox::detail {

/// The base of what a host is told by its guests; see plan/object/shared_keys.cpp.
struct GuestListener {};

/// What is wanted of the value that is being read. Each alternative of an untagged variant gets an
/// attempt of its own. `validate` sets `findings`; a user's codec, which needs each value built,
/// runs without those and without `may_skip_building`.
struct Attempt {
  enum class Goal : std::uint8_t { value, any_fit, lossless_fit };

  /// If set, containers note their items' failures here and go on.
  std::vector<Failure>* findings = nullptr;
  /// Set while a host reads its guests.
  GuestListener* guests_read = nullptr;
  /// Rises with each key that is ignored, each name that falls back and, if the goal is a fit, each
  /// number that loses digits. A variant prefers an alternative that leaves it alone.
  std::size_t losses = 0;
  /// How many attempts it lies in, itself included.
  std::size_t depth = 0;
  Goal goal = Goal::value;
  /// Whether a variant that is known to fit may be stepped over, and not built again.
  bool may_skip_building = false;
  /// It is known to fail, and is made only to say why.
  bool seeks_reason = false;
};

}  // namespace rebox::detail
