#include "plan/codec/custom.hpp"

#include <rebox/engine/reader.hpp>
#include <rebox/engine/writer.hpp>

#include "tree/merge_patch.hpp"
#include "tree/tree_cursor.hpp"

namespace rebox::detail {

CustomPlan::CustomPlan(const Shape& mapped) : PlanOf(mapped) {
  label = name_of(shape);
  writes_by<CustomPlan>();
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

void CustomPlan::write_value(Sink& out, const void* value) const {
  Call& call = out.call;
  if (call.codecs_left == 0) return out.fail(Errc::limit, runaway_message());
  const Temporarily nested(call.codecs_left, call.codecs_left - 1);
  const Sink::Mark start = out.mark();
  Writer writer(*this, out);
  try {
    serializer(value, writer);
    writer.finish();
  } catch (...) {
    out.rewind(start);
    out.reject_current();
  }
}

}  // namespace rebox::detail

void rebox::Writer::write_mapped(const detail::Shape& shape, const void* value) {
  write_with(static_cast<const detail::Plan*>(plan_)->mapper->plan(shape, Direction::write), value);
}
