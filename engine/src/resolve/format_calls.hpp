#pragma once

#include <functional>
#include <string>
#include <string_view>

#include <rebox/engine/detail/operations.hpp>

#include "plan/plan.hpp"

namespace rebox::detail {

/// The way into a format other than JSON. Only the function that makes its module names it, so a
/// program that has no such module does not link the format.
struct FormatCalls {
  /// Calls `use` with the input as a source. `plan` is null for a patch, and a blank one has no
  /// use.
  void (*open)(Call& call, const MapperState& mapper, const Plan* plan, std::string_view input,
               const std::function<void(Source&)>& use);
  /// With a target it may append to that, and give nothing.
  std::string (*write)(const Job& job, const void* value, Spacing spacing, std::string* target);
};

}  // namespace rebox::detail
