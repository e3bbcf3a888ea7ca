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

/// Parses input in a format that a module has added. The result may point into `storage`.
Document parse(const MapperState& mapper, std::string_view input, std::string& storage,
               DocumentRoom room = {});
/// Whether a blank document is an empty object to the plan, and not null.
inline bool takes_blank_as_object(const Plan& plan) {
  const Tokens tokens = plan.tokens();
  return tokens.has(Token::object) && !tokens.has(Token::null);
}

/// Reads the one value of a source.
std::optional<Error> read_source(const Plan& plan, Source& in, void* out);

/// Calls `use` with the input as a source, in the mapper's format. `plan` is null for a patch, and
/// a blank one has no use.
auto with_source(const Job& job, const Plan* plan, std::string_view input, const auto& use) {
  Call call(job.mapper.options, job.context, job.mapper.format);
  call.resource = job.resource;
  if (const BinaryFormat* const binary = job.mapper.binary) {
    BinarySource in(call, *binary->dialect, input);
    return use(in);
  }
  std::string storage;
  if (call.format != nullptr) {
    Document document = parse(job.mapper, input, storage, std::move(call.workspace->document_room));
    if (document.is_blank()) {
      if (plan == nullptr) return decltype(use(std::declval<Source&>()))();
      if (takes_blank_as_object(*plan)) document.make_blank_an_object();
    }
    ParsedSource in(call, document);
    auto result = use(in);
    call.workspace->document_room = std::move(document).vacate();
    return result;
  }
  JsonSource in(call, as_utf8(input, storage));
  return use(in);
}

}  // namespace rebox::detail
