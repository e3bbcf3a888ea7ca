#include "api/boundary.hpp"
#include "binary/write/key_order.hpp"
#include "format/document.hpp"
#include "format/document_sink.hpp"
#include "format/sorting.hpp"
#include "json/write/extra_escapes.hpp"
#include "tree/tree_sink.hpp"

namespace rebox::detail {
namespace {

REBOX_INLINE void write_value(const Plan& plan, auto& out, const void* value) {
  try {
    if constexpr (std::same_as<decltype(out), JsonSink&>) {
      out.write_root(plan, value);
    } else {
      out.write(plan, value);
    }
  } catch (...) {
    throw_error();
  }
  if (out.failed()) throw out.call.take_failure().error();
}

/// The same by `Options::sort_keys`.
void write_in_order(const Plan& plan, auto& out, const void* value) {
  if (!out.call.options.sort_keys) return write_value(plan, out, value);
  Tape document;
  DocumentSink unsorted(out.call, document, out.keeps_floats);
  write_value(plan, unsorted, value);
  play_sorted(document, out);
  if (out.failed()) throw out.call.take_failure().error();
}

std::string write_formatted(const Job& job, const void* value, Spacing spacing) {
  Tape document;
  add_to_document(job, value, document);
  return write_document(*job.mapper.format, document, spacing);
}

/// With a target it appends to that, and gives nothing.
std::string write_binary(const Job& job, const void* value, std::string* target) {
  const Plan& plan = plan_of(job, Direction::write);
  Call call(job.mapper.options, job.context, job.mapper.format);
  BinarySink out(call, *job.mapper.binary, target);
  write_in_order(plan, out, value);
  if (out.format.is_deterministic) sort_encoded_keys(out);
  out.commit();
  return target == nullptr ? std::string(out.text()) : std::string();
}

REBOX_NOINLINE std::string write_indirectly(const Job& job, const void* value, Spacing spacing) {
  if (job.mapper.binary != nullptr) return write_binary(job, value, nullptr);
  if (job.mapper.format != nullptr) return write_formatted(job, value, spacing);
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
  if (!job.mapper.writes_directly) return write_indirectly(job, value, spacing);
  const Plan& plan = plan_of(job, Direction::write);
  Call call(job.mapper.options, job.context);
  JsonSink out(call, spacing);
  write_value(plan, out, value);
  return std::string(out.text());
}

}  // namespace

void add_to_document(const Job& job, const void* value, Tape& document) {
  const Plan& plan = plan_of(job, Direction::write);
  const Tape::Size before = document.size();
  Call call(job.mapper.options, job.context, job.mapper.format);
  DocumentSink sink(call, document);
  try {
    write_in_order(plan, sink, value);
  } catch (...) {
    document.truncate(before);
    throw;
  }
}

std::string write_document(const Format& format, const Tape& document, Spacing spacing) {
  const auto& write =
      spacing == Spacing::pretty && format.write_pretty ? format.write_pretty : format.write;
  if (!write) throw Failure(Errc::definition, lacks_function(format, "write")).error();
  std::string out;
  try {
    write(Node(document), out);
  } catch (...) {
    throw_error();
  }
  return out;
}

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
    out += job.mapper.binary != nullptr ? write_binary(job, value, &out)
                                        : write_indirectly(job, value, Spacing::minified);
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
