#include <rebox/toml.hpp>

#include "toml_format.hpp"

namespace rebox {

Module toml() {
  return Module{"rebox::toml"}.format({.name = "TOML",
                                       .read = &detail::read_toml,
                                       .write = &detail::write_toml,
                                       .is_text = true,
                                       .holds_non_finite = true,
                                       .holds_null = false,
                                       .converts_encodings = true});
}

}  // namespace rebox
