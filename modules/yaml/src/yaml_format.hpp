#pragma once

#include <rebox/engine/format.hpp>
#include <rebox/yaml.hpp>

namespace rebox::detail {

void read_yaml(const YamlOptions& options, std::string_view input, DocumentBuilder& document);
void write_yaml(const Node& root, std::string& out);

}  // namespace rebox::detail
