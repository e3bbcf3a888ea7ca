#pragma once

#include <rebox/engine/format.hpp>

namespace rebox::detail {

void read_toml(std::string_view input, DocumentBuilder& document);
void write_toml(const Node& root, std::string& out);

/// toml++ bounds the depth of brackets, but its stack overflows on a long dotted key. Unless the
/// text has too few dots for that, this gives the offset of the first that lies deeper than a
/// limit.
std::optional<std::size_t> find_too_deep(std::string_view toml, std::size_t max_depth);

}  // namespace rebox::detail
