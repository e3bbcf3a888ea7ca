#pragma once

#include <optional>
#include <string>

#include "core/names.hpp"
#include "plan/plan.hpp"

namespace rebox::detail {

inline constexpr std::string_view default_discriminator = "type";

/// Tells the branches of a hierarchy or a tagged variant apart.
struct Discriminator {
  std::string key;
  /// To the index of the branch.
  Names tags;

  struct Finding {
    std::optional<std::size_t> branch;
    /// The tag's value or, if there is none, the end of the object. Nowhere on failure.
    Pos at = nowhere;
    bool present = false;
  };

  /// Looks ahead for the tag, anywhere in the object that must be at `p`.
  Finding find(const Plan& plan, Source& in, Pos p) const;
  /// For a finding with no branch.
  Pos fail(const Plan& plan, Source& in, const Finding& finding) const;
};

}  // namespace rebox::detail
