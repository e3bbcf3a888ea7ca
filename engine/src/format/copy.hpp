#pragma once

#include "format/sink.hpp"
#include "format/source.hpp"

namespace rebox::detail {

/// Writes the value at `p` to another format as it is, and returns the position past it. That is
/// nowhere if either side has failed.
Pos copy_value(Source& in, Pos p, Sink& out);

}  // namespace rebox::detail
