#pragma once

// Where a failure becomes the Error that users see.

#include <rebox/engine/detail/operations.hpp>

#include "resolve/format_calls.hpp"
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

/// Throws unless the mapper's format has sequences of records.
inline void require_sequences(const MapperState& mapper) {
  if (mapper.format == nullptr || mapper.format->make_cutter) return;
  throw Failure(Errc::definition, Message("the format " + in_quotes(mapper.format->name) +
                                          " has no streams of records") +
                                      Hint{"read or write each record by itself"})
      .error();
}

/// Adds a value to a document of the mapper's added format. On failure that is as it was.
void add_to_document(const Job& job, const void* value, Tape& document);
std::string write_document(const Format& format, const Tape& document, Spacing spacing);

/// `read_text` by a given plan.
std::optional<Error> read_input(const Job& job, const Plan& plan, std::string_view text, void* out);
/// The same for JSON in UTF-8, with no byte-order mark.
std::optional<Error> read_utf8(const Job& job, const Plan& plan, std::string_view text, void* out);

/// The plan that reads over `target`.
const Plan& refill_plan_of(const Job& job, std::span<const Reuser> reusers, const void* target);

}  // namespace rebox::detail
