#pragma once

#include "plan/plan.hpp"

namespace rebox::detail {

/// The plan's `read`, or a function that does the same and is quicker in CBOR and MessagePack. A
/// leaf's own is made for JSON, and calls the library for any other format. This one has the binary
/// fast path in it, for the usual scalars and the value classes that are nothing but one.
ReadFn binary_reader_of(const Plan& plan);

}  // namespace rebox::detail
