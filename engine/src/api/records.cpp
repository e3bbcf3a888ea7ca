#include <algorithm>

#include <rebox/engine/records.hpp>

#include "api/boundary.hpp"
#include "io/splitters.hpp"
#include "io/streams.hpp"

namespace rebox {
namespace detail {

namespace {

void require_json(const MapperState& mapper) {
  const Format* const format = mapper.registry.format();
  if (format == nullptr) return;
  throw Failure(Errc::definition,
                Message("the format " + in_quotes(format->name) + " has no streams of records") +
                    Hint{"read or write each record by itself"})
      .error();
}

}  // namespace

struct RecordSource::State {
  std::shared_ptr<MapperState> mapper;
  Context context;
  const Shape& shape;
  std::unique_ptr<Splitter> splitter;
  std::optional<std::string_view> record{};
  bool ended = false;
};

RecordSource::RecordSource(std::shared_ptr<MapperState> mapper, Context context, const Shape& shape,
                           std::istream& in, Framing framing) {
  require_json(*mapper);
  check({*mapper, shape, context}, Direction::read);
  require_readable(in);
  const Options& options = mapper->options;
  std::unique_ptr<Splitter> splitter;
  if (framing == Framing::lines) {
    splitter = std::make_unique<LineSplitter>(in, options);
  } else {
    splitter = std::make_unique<ArraySplitter>(in, options);
  }
  state_ = std::make_unique<State>(
      State{std::move(mapper), std::move(context), shape, std::move(splitter)});
}

RecordSource::RecordSource(RecordSource&& other) noexcept = default;
RecordSource& RecordSource::operator=(RecordSource&& other) noexcept = default;
RecordSource::~RecordSource() = default;

bool RecordSource::advance() {
  State& state = *state_;
  if (std::exchange(state.ended, true)) return false;
  try {
    state.record = state.splitter->next();
  } catch (const Error& error) {
    state.ended = !state.splitter->survives(error.code());
    throw;
  }
  state.ended = !state.record.has_value();
  return !state.ended;
}

std::optional<Error> RecordSource::read(void* out) {
  State& state = *state_;
  const std::optional<Error> error =
      read_utf8({*state.mapper, state.shape, state.context}, *state.record, out);
  if (!error.has_value()) return std::nullopt;
  state.ended = !state.splitter->survives(error->code());
  return state.splitter->placed(*error);
}

}  // namespace detail

void RecordWriter::write_record(const detail::Shape& shape, const void* record) {
  detail::require_json(*mapper_);
  if (finished_) throw Error(Errc::io, "cannot write a record after finish()");
  const bool in_array = framing_ == detail::Framing::array;
  text_.clear();
  if (in_array) text_ += count_ == 0 ? '[' : ',';
  try {
    detail::append_text({*mapper_, shape, context_}, record, text_);
  } catch (const Error& error) {
    const std::string step = in_array ? '/' + std::to_string(count_) : "";
    throw detail::Failure(error).error({step + error.path(), 0, 0, count_ + 1});
  }
  if (!in_array) {
    // Only raw JSON has line ends, and there they are whitespace.
    for (const char end : {'\n', '\r'}) {
      if (text_.find(end) != std::string::npos) std::ranges::replace(text_, end, ' ');
    }
    text_ += '\n';
  }
  detail::put(text_, *out_);
  ++count_;
}

void RecordWriter::finish() {
  detail::require_json(*mapper_);
  const bool closes = !std::exchange(finished_, true) && framing_ == detail::Framing::array;
  const std::string_view closing = count_ == 0 ? "[]" : "]";
  detail::send(closes ? closing : "", *out_);
}

}  // namespace rebox
