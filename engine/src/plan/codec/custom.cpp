#include "plan/codec/custom.hpp"

#include <rebox/engine/reader.hpp>
#include <rebox/engine/writer.hpp>

#include "tree/merge_patch.hpp"
#include "tree/tree_cursor.hpp"

namespace rebox::detail {

CustomPlan::CustomPlan(const Shape& mapped) : PlanOf(mapped) {
  label = name_of(shape);
  // The codec may hand any type back to the mapper.
  watch_the_stack();
}

std::string CustomPlan::runaway_message() const {
  return "user codecs are nested past Options::max_depth; does the one for " + label +
         " hand the same type back to the mapper?";
}

Pos CustomPlan::read_value(Source& in, Pos p, void* out) const {
  if (in.codecs_left == 0) fail(in, p, Errc::limit, runaway_message());
  const Temporarily nested(in.codecs_left, in.codecs_left - 1);
  // The deserializer gets either a value or an exception, so validation cannot go on inside it.
  const Temporarily first_failure_only(in.findings, nullptr);
  if (is_patch(in, p) && peek(in, p) == Token::object) {
    MergePatch().merge(in.tree->notes(), TreeCursor::value_at(p), nullptr, TreeCursor::way_to(p));
  }
  Reader reader(*this, in, p);
  guarded(in, p, [&] { deserializer(reader, out); });
  Unfinished value(shape, out);
  p = reader.finish();
  value.release();
  return p;
}

char* CustomPlan::write_value(Sink& out, char* p, const void* value) const {
  if (out.codecs_left == 0) fail(out, p, Errc::limit, runaway_message());
  const Temporarily nested(out.codecs_left, out.codecs_left - 1);
  const std::size_t start = out.size_at(p);
  Writer writer(*this, out, p);
  try {
    serializer(value, writer);
  } catch (...) {
    reject_current(out, out.at(start));
  }
  return writer.finish();
}

}  // namespace rebox::detail
