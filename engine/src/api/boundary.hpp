#pragma once

// Where a failure becomes the Error that users see.

#include <rebox/engine/detail/operations.hpp>

#include "resolve/mapper_state.hpp"

namespace rebox::detail {

/// In a catch block: throws what is in flight as an Error, or lets `std::bad_alloc` go on.
[[noreturn]] void throw_error();

REBOX_INLINE const Plan& plan_of(const Job& job, Direction direction) {
  try {
    return job.mapper.plan(job.shape, direction);
  } catch (...) {
    throw_error();
  }
}

/// `read_text` for UTF-8 with no byte-order mark.
std::optional<Error> read_utf8(const Job& job, std::string_view text, void* out);

}  // namespace rebox::detail
