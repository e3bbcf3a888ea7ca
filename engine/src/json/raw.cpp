// The calls of a user's codec that speak JSON, whatever the format is.

#include <rebox/engine/writer.hpp>

#include "json/write/json_sink.hpp"
#include "tree/trees.hpp"

namespace rebox {

void Writer::raw(std::string_view json) {
  const auto environment = for_own_output(detail::fastest_kernels(), nullptr, out_->depth_left);
  detail::Source in(environment, json);
  std::string_view value;
  try {
    const detail::Pos first = in.start();
    value = {first, detail::skip(in, first)};
    in.finish(value.data() + value.size());
  } catch (const detail::Raised& failure) {
    fail("the raw text " + detail::in_quotes(json) + " is not one JSON value: " + failure.message(),
         failure.code());
  }
  require_turn();
  const detail::Sink::Mark start = out_->mark();
  if (!out_->put_json(value)) copy_value(in, value.data(), *out_);
  if (out_->failed()) throw detail::Raised(out_->recover(start));
  grammar_.pass_value();
}

}  // namespace rebox
