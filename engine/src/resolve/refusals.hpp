#pragma once

#include <string>

#include <rebox/engine/detail/shape/shape.hpp>
#include <rebox/engine/options.hpp>

namespace rebox::detail {

/// Why a type has no built-in mapping in this direction, and what to do about it.
std::string why_unmapped(const Shape& shape, Direction direction);

}  // namespace rebox::detail
