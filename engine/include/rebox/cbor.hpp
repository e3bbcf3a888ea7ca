#pragma once

#include <rebox/engine/module.hpp>

namespace rebox {

/// How CBOR is written. Every form is read, whatever these say.
struct CborOptions {
  /// Equal values give equal bytes, by RFC 8949 section 4.2.1: the keys of each map are in the
  /// order of their encodings. The elements of an unordered set stay in their own order.
  bool deterministic = false;
  /// Writes a vector or an array of numbers as one block of bytes, by RFC 8746.
  bool typed_arrays = false;
};

/// Has a mapper read and write CBOR (RFC 8949): `api.with(rebox::cbor())`.
Module cbor(const CborOptions& options = {});

}  // namespace rebox
