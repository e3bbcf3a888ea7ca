#pragma once

#include "core/tape.hpp"
#include "format/sink.hpp"

namespace rebox::detail {

/// Writes the document with the members of each object in the order of their keys' bytes.
/// Those with one key stay in their order.
void play_sorted(const Tape& tape, Sink& out);

}  // namespace rebox::detail
