#include <rebox/engine/outline.hpp>

#include "api/boundary.hpp"
#include "inspect/inspect.hpp"

namespace rebox::detail {
namespace {

auto inspected(Job job, auto inspect) {
  try {
    return inspect(job.mapper, job.shape);
  } catch (...) {
    throw_error();
  }
}

}  // namespace

std::string explain(Job job) { return inspected(job, &explain_type); }

std::vector<Finding> audit(Job job) { return inspected(job, &audit_type); }

Outline outline(Job job) { return inspected(job, &outline_type); }

}  // namespace rebox::detail
