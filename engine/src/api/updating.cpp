#include "api/reading.hpp"
#include "patch/patcher.hpp"
#include "tree/tree_reading.hpp"

namespace rebox::detail {
namespace {

bool patch_with(MapperState& mapper, const Plan& plan, Source& in, void* target,
                std::span<const Copier> copiers) {
  Draft made;
  const Pos start = in.start();
  const Pos past = failed(start) ? start : made.read_with_notes(in, start);
  if (failed(past) || failed(in.finish(past))) return false;
  TreeSource draft(in, made.tree, made.notes, made.notes.root());
  draft.is_patch = true;
  if (Patcher(mapper, draft, copiers).run(plan, target)) return true;
  draft.hand_back(start, past);
  return false;
}

}  // namespace

std::optional<Error> update(const Job& job, void* target, std::string_view patch,
                            std::span<const Copier> copiers) {
  MapperState& mapper = job.mapper.for_patching(job.shape);
  const Plan& plan = plan_of({mapper, job.shape, job.context}, Direction::read);
  return with_source(job, nullptr, patch, [&](Source& in) {
    return outcome_of(in, [&] { return patch_with(mapper, plan, in, target, copiers); });
  });
}

}  // namespace rebox::detail
