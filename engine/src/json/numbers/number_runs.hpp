#pragma once

// Long arrays of numbers. One by one, each number can be looked at only once the end of the one
// before is known. Here the commas of 64 bytes are found at once, so several are in flight.

#include <rebox/engine/detail/shape/shape.hpp>

namespace rebox::detail {

class JsonSource;

/// `p` is just past an element. Reads up to `room` of the numbers that follow into `out`, as far as
/// they are evenly spaced and need no general path. Gives how many, and the position past the last.
using ReadNumbers = Read<std::size_t> (*)(JsonSource& in, Pos p, void* out, std::size_t room);

/// Null unless the shape is that of an integer, a float or a double.
ReadNumbers number_reader_of(const Shape& shape);

}  // namespace rebox::detail
