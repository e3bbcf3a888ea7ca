#pragma once

#include <rebox/engine/format.hpp>

namespace rebox::detail {

void read_toml(std::string_view input, DocumentBuilder& document);
void write_toml(const Node& root, std::string& out);

/// The offset of the first key or value that is sure to lie deeper than the limit, if any does.
/// toml++ bounds the depth of brackets, but its stack overflows on a long dotted key.
std::optional<std::size_t> find_too_deep(std::string_view toml, std::size_t max_depth);

}  // namespace rebox::detail
