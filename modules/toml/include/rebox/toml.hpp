#pragma once

// Link the target rebox::toml.

#include <rebox/engine/module.hpp>

namespace rebox {

/// Has a mapper read and write TOML 1.0: `api.with(rebox::toml())`.
Module toml();

}  // namespace rebox
