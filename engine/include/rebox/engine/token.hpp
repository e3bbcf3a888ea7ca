#pragma once

namespace rebox {

/// The kinds of JSON value.
enum class Token { null, boolean, number, string, array, object };

}  // namespace rebox
