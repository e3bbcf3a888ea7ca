#pragma once

#include <rebox/engine/format.hpp>

#include "events.hpp"

namespace rebox::detail {

/// Adds a scalar, with the type that its tag or the core schema of YAML 1.2 gives it.
bool add_yaml_scalar(DocumentBuilder& document, std::string_view text, YamlTag tag,
                     std::size_t offset);

}  // namespace rebox::detail
