// The calls of a user's codec that speak JSON, whatever the format is.

#include <rebox/engine/reader.hpp>
#include <rebox/engine/writer.hpp>

#include "format/copy.hpp"
#include "format/reader_state.hpp"
#include "json/read/json_source.hpp"
#include "json/write/json_sink.hpp"

namespace rebox {

using detail::Pos;

std::string Reader::raw() {
  const auto read = [](const detail::PlanHead& /*plan*/, detail::Input& input, Pos p, void* out) {
    detail::Source& in = source_of(input);
    std::string& json = *static_cast<std::string*>(out);
    const Pos past = in.skip(p);
    if (detail::failed(past) || !(json = in.json(p, past)).empty()) return past;
    detail::JsonSink sink(in.call, detail::Spacing::minified, &json);
    if (detail::failed(copy_value(in, p, sink))) {
      if (sink.failed()) in.call.failure().at = p;
      return detail::nowhere;
    }
    sink.commit();
    return past;
  };
  std::string json;
  read_with(read, nullptr, &json);
  return json;
}

void Writer::raw(std::string_view json) {
  const Options rules = detail::standard_json(out_->depth_left);
  detail::JsonSource in(out_->call, json, rules);
  const Pos first = in.start();
  const Pos past = detail::failed(first) ? first : in.skip(first);
  if (detail::failed(past) || detail::failed(in.finish(past))) {
    const detail::Failure failure = in.call.take_failure();
    raise(failure.code,
          detail::Message("the raw text " + detail::in_quotes(json) + " is not one JSON value: ")
              .quoting(*failure.words));
  }
  require_turn();
  const detail::Sink::Mark start = out_->mark();
  if (!out_->put_json(in.json(first, past))) copy_value(in, first, *out_);
  if (out_->failed()) throw detail::Raised(out_->recover(start));
  grammar_.pass_value();
}

}  // namespace rebox
