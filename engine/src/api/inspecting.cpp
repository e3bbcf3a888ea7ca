#include <rebox/engine/outline.hpp>

#include "api/boundary.hpp"
#include "inspect/inspect.hpp"

namespace rebox::detail {
namespace {

auto inspected(const Job& job, auto inspect) {
  try {
    return inspect(job.mapper, job.shape);
  } catch (...) {
    throw_error();
  }
}

}  // namespace

std::string explain(const Job& job) { return inspected(job, &explain_type); }

std::vector<Finding> audit(const Job& job) { return inspected(job, &audit_type); }

Outline outline(const Job& job) { return inspected(job, &outline_type); }

}  // namespace rebox::detail
