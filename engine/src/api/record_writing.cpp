#include <algorithm>

#include <rebox/engine/records.hpp>

#include "api/boundary.hpp"
#include "io/streams.hpp"

namespace rebox {
namespace {

std::string array_head(const detail::Dialect& dialect, std::size_t count) {
  if (!dialect.is_cbor && count > UINT32_MAX)
    throw Error(Errc::range, "MessagePack cannot hold a length of " + std::to_string(count));
  char head[16];
  return {head, put_head(head, dialect.array, count)};
}

}  // namespace

std::string RecordWriter::opening() const {
  const detail::MapperState& mapper = *mapper_;
  if (framing_ == detail::Framing::lines)
    return mapper.format != nullptr ? mapper.format->record_start : "";
  if (mapper.format == nullptr) return count_ == 0 ? "[" : ",";
  if (count_ != 0 || mapper.binary == nullptr) return {};
  if (expected_.has_value()) return array_head(*mapper.binary->dialect, *expected_);
  return "\x9F";
}

bool RecordWriter::holds_records() const noexcept {
  const detail::MapperState& mapper = *mapper_;
  if (framing_ != detail::Framing::array || mapper.format == nullptr) return false;
  if (mapper.binary == nullptr) return true;
  const bool has_open_arrays = mapper.binary->dialect->is_cbor && !mapper.binary->is_deterministic;
  return !has_open_arrays && !expected_.has_value();
}

detail::Tape& RecordWriter::held_document() {
  if (!document_) {
    auto document = std::make_shared<detail::Tape>();
    document->add(Datum::array());
    document_ = std::move(document);
  }
  return *document_;
}

void RecordWriter::write_record(const detail::Shape& shape, const void* record) {
  const bool in_array = framing_ == detail::Framing::array;
  if (!in_array) detail::require_sequences(*mapper_);
  if (finished_) throw Error(Errc::io, "cannot write a record after finish()");
  const bool is_held = holds_records();
  if (!is_held) text_.assign(std::string_view(opening()));
  try {
    const detail::Job job{*mapper_, shape, context_};
    is_held && mapper_->binary == nullptr ? add_to_document(job, record, held_document())
                                          : append_text(job, record, text_);
  } catch (const Error& error) {
    const std::string step = in_array ? '/' + std::to_string(count_) : "";
    throw detail::Failure(error).error({step + error.path(), 0, 0, count_ + 1});
  }
  if (!in_array && mapper_->format == nullptr) {
    // Only raw JSON has line ends, and there they are whitespace.
    for (const char end : {'\n', '\r'}) {
      if (text_.find(end) != std::string::npos) std::ranges::replace(text_, end, ' ');
    }
    text_ += '\n';
  }
  if (!is_held) detail::put(text_, *out_);
  ++count_;
}

std::string RecordWriter::closing() {
  const detail::MapperState& mapper = *mapper_;
  if (mapper.format == nullptr) return count_ == 0 ? "[]" : "]";
  if (mapper.binary == nullptr) {
    held_document().close(0);
    return write_document(*mapper.format, held_document(), detail::Spacing::minified);
  }
  if (count_ == 0) return array_head(*mapper.binary->dialect, 0);
  if (holds_records())
    return std::move(text_.insert(0, array_head(*mapper.binary->dialect, count_)));
  return expected_.has_value() ? "" : "\xFF";
}

void RecordWriter::finish() {
  if (framing_ == detail::Framing::lines) detail::require_sequences(*mapper_);
  const bool closes = !std::exchange(finished_, true) && framing_ == detail::Framing::array;
  detail::send(closes ? closing() : "", *out_);
}

}  // namespace rebox
