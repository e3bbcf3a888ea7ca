#include <rebox/cbor.hpp>
#include <rebox/msgpack.hpp>

#include "resolve/registry.hpp"

namespace rebox {

Module detail::binary_module(std::string name, const BinaryFormat& format) {
  Module module(std::move(name));
  module.format({.name = format.dialect->name, .holds_non_finite = true});
  module.data_->binary = format;
  return module;
}

Module cbor(const CborOptions& options) {
  return detail::binary_module(
      "rebox::cbor", {&detail::cbor_dialect, options.deterministic, options.typed_arrays});
}

Module msgpack() { return detail::binary_module("rebox::msgpack", {&detail::msgpack_dialect}); }

}  // namespace rebox
