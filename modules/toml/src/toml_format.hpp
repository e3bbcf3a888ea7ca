#pragma once

#include <rebox/engine/format.hpp>

namespace rebox::detail {

void read_toml(std::string_view input, DocumentBuilder& document);
void write_toml(const Node& root, std::string& out);

/// The offset of the last character of the string that starts at `at`.
std::size_t end_of_string(std::string_view toml, std::size_t at);
/// After a backslash that ends a line, toml++ drops Unicode's spaces along with those of TOML. This
/// gives the valid string that starts at `at`, unless it has nothing that could be lost in that
/// way.
std::optional<std::string> reread_string(std::string_view toml, std::size_t at);

/// toml++ bounds the depth of brackets, but its stack overflows on a long dotted key. Unless the
/// text has too few dots for that, this gives the offset of the first that lies deeper than a
/// limit.
std::optional<std::size_t> find_too_deep(std::string_view toml, std::size_t max_depth);
/// With libc++, toml++ refuses a float that is too small to be normal. This gives the text with a
/// zero of the same length for each.
std::string without_tiny_floats(std::string_view toml);

}  // namespace rebox::detail
