#include "plan/codec/custom.hpp"

#include <rebox/engine/reader.hpp>
#include <rebox/engine/writer.hpp>

#include "format/reader_state.hpp"
#include "tree/merge_patch.hpp"
#include "tree/tree_source.hpp"

namespace rebox::detail {

CustomPlan::CustomPlan(const Shape& mapped) : PlanOf(mapped) {
  label = name_of(shape);
  writes_by<CustomPlan>([](const CustomPlan& self, auto& out, const void* value) {
    out.through_sink([&](Sink& sink) { self.write_value(sink, value); });
  });
  // The codec may hand any type back to the mapper.
  watch_the_stack();
}

void CustomPlan::trust(std::shared_ptr<const CodecNotes> given) {
  notes = std::move(given);
  const boost::json::value& type = notes->schema.at("type");
  takes = {};
  for (const auto& name : type.is_array() ? type.get_array() : boost::json::array(1, type))
    takes = takes | Tokens{name == "string" ? Token::string : Token::number};
}

Message CustomPlan::runaway_message() const {
  return Message("values are nested too deeply")
             .worded("user codecs are nested past Options::max_depth") +
         Hint{"does the one for " + label +
              " hand the same type back to the mapper, where read_default or write_default is "
              "meant?"};
}

Pos CustomPlan::read_value(Source& in, Pos p, void* out) const {
  Call& call = in.call;
  if (call.codecs_left == 0) return in.fail(p, Errc::limit, runaway_message());
  const Temporarily nested(call.codecs_left, call.codecs_left - 1);
  // The deserializer gets either a value or an exception, so nothing inside it can be passed over.
  const Temporarily first_failure_only(call.attempt.findings, nullptr);
  const Temporarily every_value(call.attempt.may_skip_building, false);
  if (is_patch(in, p) && in.peek(p) == Token::object) drop_nulls(TreeSource::value_at(p));
  ReaderState state(*this, in, p);
  Reader reader(state);
  if (!in.guarded(p, [&] { deserializer(reader, out, *call.context); })) {
    return reader.failed() ? state.finish() : nowhere;
  }
  Unfinished value(shape, out);
  p = state.finish();
  if (!failed(p)) value.release();
  return p;
}

void CustomPlan::write_value(Sink& out, const void* value) const {
  Call& call = out.call;
  if (call.codecs_left == 0) return out.fail(Errc::limit, runaway_message());
  const Temporarily nested(call.codecs_left, call.codecs_left - 1);
  const Sink::Mark start = out.mark();
  Writer writer(*this, out);
  try {
    serializer(value, writer, *call.context);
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

void rebox::Reader::read_mapped(const detail::Shape& shape, void* out) {
  const auto& plan =
      static_cast<const detail::Plan&>(state_->plan).mapper->plan(shape, Direction::read);
  read_with(plan.read, &plan, out);
  if (failed()) state_->throw_kept();
}

void rebox::Writer::write_overridden(const detail::Shape& shape, const void* value) {
  const auto& codec = *static_cast<const detail::CustomPlan*>(plan_);
  if (!same_type(shape, codec.shape)) return write_mapped(shape, value);
  write_with(codec.mapper->overridden_by(codec), value);
}

void rebox::Reader::read_overridden(const detail::Shape& shape, void* out) {
  const auto& codec = static_cast<const detail::CustomPlan&>(state_->plan);
  if (!same_type(shape, codec.shape)) return read_mapped(shape, out);
  const detail::Plan& plan = codec.mapper->overridden_by(codec);
  read_with(plan.read, &plan, out);
  if (failed()) state_->throw_kept();
}
