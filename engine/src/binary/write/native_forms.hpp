#pragma once

// Writes what JSON has as text in the forms that CBOR and MessagePack have for it.

#include <rebox/engine/detail/shape/shape.hpp>

#include "binary/write/binary_sink.hpp"

namespace rebox::detail {

/// Fails if the format has nothing that reads back as the same number.
char* write_number_text(BinarySink& out, char* p, const Datum& number);
/// Null, with nothing written, if the string has no other form.
char* write_meaning(BinarySink& out, char* p, const Datum& string);
/// Numbers of this shape that lie side by side, as a typed array.
char* write_typed_array(BinarySink& out, char* p, const Shape& number, Elements run);

}  // namespace rebox::detail
