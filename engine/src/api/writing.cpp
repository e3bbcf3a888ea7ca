#include "api/writing.hpp"

#include "json/write/extra_escapes.hpp"
#include "tree/tree_sink.hpp"

namespace rebox::detail {
namespace {

REBOX_NOINLINE std::string write_indirectly(const Job& job, const void* value, Spacing spacing,
                                            std::string* target) {
  if (const FormatCalls* const format = job.mapper.registry.format_calls())
    return format->write(job, value, spacing, target);
  const Plan& plan = plan_of(job, Direction::write);
  const Options& options = job.mapper.options;
  Call call(options, job.context);
  JsonSink sink(call, spacing);
  write_in_order(plan, sink, value);
  if (!options.ascii_only && !options.html_safe) return std::string(sink.text());
  std::string text;
  text.reserve(sink.text().size());
  append_escaped(text, sink.text(), options);
  return text;
}

REBOX_INLINE std::string write_spaced(const Job& job, const void* value, Spacing spacing) {
  if (!job.mapper.writes_directly) return write_indirectly(job, value, spacing, nullptr);
  const Plan& plan = plan_of(job, Direction::write);
  Call call(job.mapper.options, job.context);
  JsonSink out(call, spacing);
  write_value(plan, out, value);
  return std::string(out.text());
}

}  // namespace

std::string write_text(const Job& job, const void* value) {
  return write_spaced(job, value, Spacing::minified);
}

std::string write_pretty(const Job& job, const void* value) {
  constexpr std::size_t widest_indent = 255;
  if (job.mapper.options.indent > widest_indent)
    throw Error(Errc::definition, "Options::indent must be from 0 to 255");
  return write_spaced(job, value, Spacing::pretty);
}

void append_text(const Job& job, const void* value, std::string& out) {
  if (!job.mapper.writes_directly) {
    out += write_indirectly(job, value, Spacing::minified, &out);
    return;
  }
  const Plan& plan = plan_of(job, Direction::write);
  Call call(job.mapper.options, job.context);
  JsonSink sink(call, Spacing::minified, &out);
  write_value(plan, sink, value);
  sink.commit();
}

boost::json::value to_tree(const Job& job, const void* value) {
  const Plan& plan = plan_of(job, Direction::write);
  Call call(job.mapper.options, job.context);
  boost::json::value tree;
  TreeSink out(call, tree, Rounding::refused);
  write_in_order(plan, out, value);
  return tree;
}

}  // namespace rebox::detail
