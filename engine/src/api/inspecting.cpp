#include <rebox/engine/outline.hpp>

#include "api/boundary.hpp"
#include "inspect/inspect.hpp"

namespace rebox::detail {
namespace {

auto inspected(auto inspect) {
  try {
    return inspect();
  } catch (...) {
    throw_error();
  }
}

}  // namespace

std::string explain(const Job& job) {
  return inspected([&] { return explain_type(job.mapper, job.shape); });
}

std::vector<Finding> audit(const Job& job) {
  return inspected([&] { return audit_type(job.mapper, job.shape); });
}

Outline outline(MapperState& mapper, std::initializer_list<const Shape*> shapes,
                Direction direction) {
  return inspected([&] { return outline_types(mapper, shapes, direction); });
}

}  // namespace rebox::detail
