#pragma once

// An Error is written as {"code":"type","path":"/age","line":1,"column":8,"message":"..."}. The
// line and column, and a "record", are there only where the error has them.

#include <rebox/engine/error.hpp>
#include <rebox/engine/type.hpp>

namespace rebox::detail {

struct ErrorMapping {
  static void annotate(Type<Error>& type);
};

}  // namespace rebox::detail
