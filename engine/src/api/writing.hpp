#pragma once

// What the calls that give output share.

#include "api/boundary.hpp"
#include "format/document_sink.hpp"
#include "format/sorting.hpp"

namespace rebox::detail {

REBOX_INLINE void write_value(const Plan& plan, auto& out, const void* value) {
  try {
    if constexpr (std::same_as<decltype(out), JsonSink&>) {
      out.write_root(plan, value);
    } else {
      out.write(plan, value);
    }
  } catch (...) {
    throw_error();
  }
  if (out.failed()) throw out.call.take_failure().error();
}

/// The same by `Options::sort_keys`.
void write_in_order(const Plan& plan, auto& out, const void* value) {
  if (!out.call.options.sort_keys) return write_value(plan, out, value);
  Tape document;
  DocumentSink unsorted(out.call, document, out.keeps_floats);
  write_value(plan, unsorted, value);
  play_sorted(document, out);
  if (out.failed()) throw out.call.take_failure().error();
}

}  // namespace rebox::detail
