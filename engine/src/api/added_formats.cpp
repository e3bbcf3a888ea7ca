// A format that a module adds is read and written as a whole document.

#include "api/reading.hpp"
#include "api/writing.hpp"
#include "format/parsed_source.hpp"
#include "json/read/syntax_errors.hpp"

namespace rebox::detail {
namespace {

/// Whether a blank document is an empty object to the plan, and not null.
bool takes_blank_as_object(const Plan& plan) {
  const Tokens tokens = plan.tokens();
  return tokens.has(Token::object) && !tokens.has(Token::null);
}

void open_document(Call& call, const MapperState& mapper, const Plan* plan, std::string_view input,
                   const std::function<void(Source&)>& use) {
  std::string storage;
  Document document = parse(mapper, input, storage, std::move(call.workspace->document_room));
  if (document.is_blank()) {
    if (plan == nullptr) return;
    if (takes_blank_as_object(*plan)) document.make_blank_an_object();
  }
  ParsedSource in(call, document);
  use(in);
  call.workspace->document_room = std::move(document).vacate();
}

std::string write_formatted(const Job& job, const void* value, Spacing spacing,
                            std::string* /*target*/) {
  Tape document;
  add_to_document(job, value, document);
  return write_document(*job.mapper.format, document, spacing);
}

constexpr FormatCalls added_format_calls{&open_document, &write_formatted};

}  // namespace

Document parse(const MapperState& mapper, std::string_view input, std::string& storage,
               DocumentRoom room) {
  const Format& format = *mapper.format;
  if (format.converts_encodings) input = as_utf8(input, storage);
  if (!format.converts_encodings || is_utf8(fastest_kernels(), input))
    return {format, mapper.options, input, std::move(room)};
  const std::size_t offset = find_invalid_utf8(input.data(), input.size());
  std::string found = describe_bad_bytes(input.substr(offset));
  // It is parsed all the same, for the path.
  repair_utf8(storage = std::string(input));
  Document document(format, mapper.options, storage);
  document.refuse_at(offset, "the input has " + std::move(found));
  return document;
}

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

}  // namespace rebox::detail

namespace rebox {

Module& Module::format(Format format) {
  data_->format = std::move(format);
  data_->binary.reset();
  data_->format_calls = &detail::added_format_calls;
  return *this;
}

}  // namespace rebox
