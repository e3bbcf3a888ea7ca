#pragma once

// What a mapper can tell of a type. Each throws a Raised, or what user code throws.

#include <span>
#include <string>
#include <vector>

#include <rebox/engine/finding.hpp>
#include <rebox/engine/outline.hpp>

#include "resolve/mapper_state.hpp"

namespace rebox::detail {

/// A type that maps in neither direction is an error, here and in `explain_type`.
std::vector<Finding> audit_type(MapperState& mapper, const Shape& root);
std::string explain_type(MapperState& mapper, const Shape& root);
Outline outline_types(MapperState& mapper, std::span<const Shape* const> roots,
                      Direction direction);

}  // namespace rebox::detail
