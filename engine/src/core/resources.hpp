#pragma once

// Keeps values in the `std::pmr` resource of a call. Moving a value keeps its resource, but
// assigning it, or constructing it by default, does not.

#include <rebox/engine/detail/shape/resources.hpp>

#include "core/workspace.hpp"

namespace rebox::detail {

/// Moves the strings and containers of a value that was not read, such as a default, into the
/// resource. It does not look behind pointers, nor into classes that are no aggregates.
void move_into_resource(Scratch& scratch, const Shape& shape, void* value,
                        std::pmr::memory_resource* resource);

}  // namespace rebox::detail
