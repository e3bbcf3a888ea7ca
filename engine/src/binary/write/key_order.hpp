#pragma once

#include "binary/write/binary_sink.hpp"

namespace rebox::detail {

/// Puts the keys of every map of a finished document in the order of their encodings.
void sort_encoded_keys(BinarySink& out);

}  // namespace rebox::detail
