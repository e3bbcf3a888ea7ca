#pragma once

#include <span>

#include <rebox/engine/options.hpp>

namespace rebox::detail {

/// Overwrites with spaces the comments and trailing commas that the options allow. The parser then
/// knows only standard JSON, and every offset stays as it was.
void blank_out_extensions(std::span<char> text, const Options& options);

}  // namespace rebox::detail
