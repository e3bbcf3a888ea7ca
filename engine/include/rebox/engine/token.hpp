#pragma once

namespace rebox {

/// The kinds of JSON value.
enum class Token {
  null,     ///< `null`
  boolean,  ///< `true` or `false`
  number,   ///< `1.5`
  string,   ///< `"a"`, or bytes
  array,    ///< `[...]`
  object,   ///< `{...}`
};

}  // namespace rebox
