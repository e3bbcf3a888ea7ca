#pragma once

// Places in JSON text that may be unfinished or, from some point on, malformed.

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/failure.hpp"

namespace rebox::detail {

/// The position after the string whose opening quote is at `quote`, or the end of the text.
std::size_t string_end(std::string_view text, std::size_t quote);

/// The JSON Pointer of the value or key that starts at `offset`, or would start there.
std::string path_at(std::string_view text, std::size_t offset);

/// Gives failures their places, in document order and in one pass. Their positions point into
/// `parsed`; lines are counted in `shown`, which differs from it only in what was blanked out.
std::vector<Error> locate(std::span<const Failure> failures, std::string_view parsed,
                          std::string_view shown);

}  // namespace rebox::detail
