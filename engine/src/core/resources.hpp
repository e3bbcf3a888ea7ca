#pragma once

// Keeps values in the `std::pmr` resource of a call. Moving a value keeps its resource, but
// assigning it, or constructing it by default, does not.

#include <rebox/engine/detail/shape/resources.hpp>

#include "core/workspace.hpp"

namespace rebox::detail {

/// Moves the strings and containers of a value that was not read, such as a default, into the
/// resource. It does not look behind pointers, nor into classes other than complete aggregates.
void move_into_resource(Scratch& scratch, const Shape& shape, void* value,
                        std::pmr::memory_resource* resource);

/// `Shape::start_in`, with whatever the default constructor of a user's container gives it.
void start_in_resource(Scratch& scratch, const Shape& shape, const void* like, void* out,
                       std::pmr::memory_resource* resource);

}  // namespace rebox::detail
