#pragma once

// What the calls that take input share.

#include "api/boundary.hpp"
#include "binary/read/binary_source.hpp"
#include "format/parsed_source.hpp"
#include "json/read/encoding.hpp"

namespace rebox::detail {

/// Takes the call's failure, and gives it its place.
Error error_of(Source& in);

/// Runs `use()`, which is false on failure.
REBOX_INLINE std::optional<Error> outcome_of(Source& in, const auto& use) {
  // Such as a move constructor, which no plan guards, may throw.
  bool is_done = false;
  in.guarded(nowhere, [&] { is_done = use(); });
  return is_done ? std::nullopt : std::optional(error_of(in));
}

/// Calls `use` with the input as a source, in the mapper's format.
auto with_source(const Job& job, std::string_view input, const auto& use) {
  Call call(job.mapper.options, job.context, job.mapper.format);
  if (const BinaryFormat* const binary = job.mapper.binary) {
    BinarySource in(call, *binary->dialect, input);
    return use(in);
  }
  if (call.format != nullptr) {
    ParsedSource in(call, *call.format, input);
    return use(in);
  }
  std::string storage;
  JsonSource in(call, as_utf8(input, storage));
  return use(in);
}

}  // namespace rebox::detail
