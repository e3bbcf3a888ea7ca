#pragma once

// Where a Raised becomes the Error that users see.

#include <rebox/engine/detail/operations.hpp>

#include "resolve/mapper_state.hpp"

namespace rebox::detail {

/// In a catch block: throws what is in flight as an Error, or lets `std::bad_alloc` go on. `in` is
/// the input that a failure points into, if there is any.
[[noreturn]] void throw_error(const Source* in);

inline const Plan& plan_of(Job job, Direction direction) {
  try {
    return job.mapper.plan(job.shape, direction);
  } catch (...) {
    throw_error(nullptr);
  }
}

/// `read_text` for UTF-8 with no byte-order mark.
void read_utf8(Job job, std::string_view text, void* out);

}  // namespace rebox::detail
