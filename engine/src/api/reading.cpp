#include "api/reading.hpp"
#include "tree/tree_source.hpp"

namespace rebox::detail {
namespace {

REBOX_INLINE std::optional<Error> read_document(const Plan& plan, auto& in, void* out) {
  return outcome_of(in, [&] {
    Pos p = in.start();
    if (failed(p) || failed(p = read_with(plan, in, p, out))) return false;
    Unfinished value(plan.shape, plan.is_refill ? nullptr : out);
    if (failed(in.finish(p))) return false;
    value.release();
    return true;
  });
}

REBOX_NOINLINE std::optional<Error> read_formatted(const Job& job, const Plan& plan,
                                                   std::string_view input, void* out) {
  return with_source(job, &plan, input, [&](Source& in) { return read_source(plan, in, out); });
}

std::vector<Error> validate_document(const Plan& plan, Source& in) {
  Call& call = in.call;
  std::vector<Failure> findings;
  call.attempt.findings = &findings;
  in.fast_end = in.binary_end = {};  // only the general paths go on after a failure
  Pos p = in.start();
  const auto read = [&] {
    const Temporary value(in.scratch, plan.shape);
    if (!read_item(plan, in, {.depth_left = in.depth_left}, p, value.get())) return;
    // A destructor recurses as deeply as reading did.
    const auto discard = [&] { destroy(plan.shape, value.get()); };
    call.stack.has_been_low() ? call.stack.go_on(discard) : discard();
  };
  if (!failed(p) && !in.guarded(nowhere, read)) throw error_of(in);
  if ((failed(p) || failed(in.finish(p))) && call.failure().is_error()) {
    if (call.failure().code == Errc::definition) throw error_of(in);
    findings.push_back(call.take_failure());
  }
  return in.locate(findings);
}

}  // namespace

REBOX_NOINLINE Error error_of(Source& in) {
  const Failure failure = in.call.take_failure();
  return in.locate({&failure, 1}).front();
}

REBOX_NOINLINE std::optional<Error> read_source(const Plan& plan, Source& in, void* out) {
  return read_document(plan, in, out);
}

void throw_error() {
  try {
    throw user_exception().error();
  } catch (const Raised& own) {
    throw Error(own);
  }
}

void check(const Job& job, Direction direction) { plan_of(job, direction); }

std::optional<Error> read_utf8(const Job& job, const Plan& plan, std::string_view text, void* out) {
  Call call(job.mapper.options, job.context);
  call.resource = job.resource;
  JsonSource in(call, text);
  return read_document(plan, in, out);
}

std::optional<Error> read_input(const Job& job, const Plan& plan, std::string_view text,
                                void* out) {
  if (job.mapper.format != nullptr) return read_formatted(job, plan, text, out);
  if (is_plain_utf8(text)) return read_utf8(job, plan, text, out);
  std::string storage;
  return read_utf8(job, plan, convert_to_utf8(text, storage), out);
}

std::optional<Error> read_text(const Job& job, std::string_view text, void* out) {
  return read_input(job, plan_of(job, Direction::read), text, out);
}

std::optional<Error> from_tree(const Job& job, const boost::json::value& tree, void* out) {
  const Plan& plan = plan_of(job, Direction::read);
  Call call(job.mapper.options, job.context);
  TreeSource in(call, tree);
  return read_document(plan, in, out);
}

std::vector<Error> validate(const Job& job, std::string_view text) {
  const Plan& plan = plan_of(job, Direction::read);
  return with_source(job, &plan, text, [&](Source& in) { return validate_document(plan, in); });
}

}  // namespace rebox::detail
