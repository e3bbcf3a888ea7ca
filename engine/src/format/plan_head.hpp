#pragma once

#include <string>

#include <rebox/engine/detail/text/cursor.hpp>

namespace rebox::detail {

/// Writes a value to any format.
using EmitFn = void (*)(const Writers&, Sink& out, const void* value);

/// Four forms of one function; see `Emitter`.
struct Writers {
  WriteFn write = nullptr;
  WriteFn write_pretty = nullptr;
  EmitFn emit = nullptr;
  WriteBinaryFn write_binary = nullptr;
};

/// All that a format knows of a plan: how to run it, and what to call it. Only the functions for
/// the plan's direction may be called.
struct PlanHead : Writers {
  ReadFn read = nullptr;
  /// What error messages call the type; empty for the types that need no name.
  std::string label;
};

}  // namespace rebox::detail
