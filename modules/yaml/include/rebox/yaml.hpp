#pragma once

// Link the target rebox::yaml.

#include <cstddef>

#include <rebox/engine/module.hpp>

namespace rebox {

/// The limits of reading YAML, beside those of `Options`.
struct YamlOptions {
  /// The memory that aliases may add to one document, in bytes. A value counts as 32 and its text.
  std::size_t max_alias_expansion = std::size_t{16} << 20;
};

/// Has a mapper read and write YAML 1.2: `api.with(rebox::yaml())`.
Module yaml(const YamlOptions& options = {});

}  // namespace rebox
