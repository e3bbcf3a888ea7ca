#pragma once

// What the calls that take input share.

#include "api/boundary.hpp"
#include "format/document.hpp"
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

/// Parses input in a format that a module has added. The result may point into `storage`.
Document parse(const MapperState& mapper, std::string_view input, std::string& storage,
               DocumentRoom room = {});

/// Reads the one value of a source.
std::optional<Error> read_source(const Plan& plan, Source& in, void* out);

/// Calls `use` with the input as a source, in the mapper's format. `plan` is null for a patch, and
/// a blank one has no use.
auto with_source(const Job& job, const Plan* plan, std::string_view input, const auto& use) {
  Call call(job.mapper.options, job.context, job.mapper.format);
  call.resource = job.resource;
  if (const FormatCalls* const format = job.mapper.registry.format_calls()) {
    decltype(use(std::declval<Source&>())) result;
    const auto run = [&](Source& in) { result = use(in); };
    format->open(call, job.mapper, plan, input, std::cref(run));
    return result;
  }
  std::string storage;
  JsonSource in(call, as_utf8(input, storage));
  return use(in);
}

}  // namespace rebox::detail
