#include <algorithm>

#include "api/boundary.hpp"
#include "tree/trees.hpp"

namespace rebox::detail {
namespace {

/// Parses what has been written, and shows each marked field to the filters once it is whole.
boost::json::value filtered_tree(Sink& out, const char* end, TreeNotes* notes) {
  const auto& filters = out.mapper.registry.filters(Direction::write);
  const Environment environment = for_own_output(out.kernels, out.mapper, out.options.max_depth);
  Source in(environment, out.text(end));
  TreeParser parser{.in = in, .notes = notes, .exact = notes == nullptr};
  if (!out.marks.empty()) {
    parser.keep = [&](Pos key, boost::json::value& value) {
      const auto offset = static_cast<std::size_t>(key - in.begin);
      const auto mark = std::ranges::lower_bound(out.marks, offset, {}, &FieldMark::offset);
      if (mark == out.marks.end() || mark->offset != offset) return true;
      return guarded(in, key, [&] {
        return std::ranges::all_of(
            filters, [&](const Filter::Function& filter) { return filter(*mark->field, value); });
      });
    };
  }
  boost::json::value tree;
  try {
    parser.parse(in.start(), tree);
  } catch (const Raised& failure) {
    throw Raised(failure.code(), failure.message(), {in.locate(failure).path()}, failure.cause());
  }
  return tree;
}

REBOX_NOINLINE char* apply_filters(Sink& out, const char* end) {
  TreeNotes notes;
  const boost::json::value tree = filtered_tree(out, end, &notes);
  return TreeWriter{out, &notes}.write(out.reserve(out.rewind(0)), tree);
}

/// Returns the end of the text.
REBOX_INLINE char* write_document(const Plan& plan, Sink& out, const void* value) {
  try {
    char* const end = write_with(plan, out, out.start(), value);
    return out.marks.empty() ? end : apply_filters(out, end);
  } catch (...) {
    throw_error(nullptr);
  }
}

}  // namespace

std::string write_text(Job job, const void* value) {
  const Plan& plan = plan_of(job, Direction::write);
  Sink out(job.mapper.environment);
  return std::string(out.text(write_document(plan, out, value)));
}

void append_text(Job job, const void* value, std::string& out) {
  const Plan& plan = plan_of(job, Direction::write);
  Sink sink(job.mapper.environment, &out);
  sink.commit(write_document(plan, sink, value));
}

boost::json::value write_tree(Job job, const void* value) {
  const Plan& plan = plan_of(job, Direction::write);
  Sink out(job.mapper.environment);
  out.mark_floats = true;
  try {
    return filtered_tree(out, write_with(plan, out, out.start(), value), nullptr);
  } catch (...) {
    throw_error(nullptr);
  }
}

}  // namespace rebox::detail
