#include <rebox/engine/records.hpp>

#include "api/reading.hpp"
#include "format/parsed_source.hpp"
#include "io/format_splitters.hpp"
#include "io/streams.hpp"

namespace rebox::detail {

/// One way of finding records and reading them.
class RecordFinder {
 public:
  RecordFinder() = default;
  RecordFinder(const RecordFinder&) = delete;
  RecordFinder& operator=(const RecordFinder&) = delete;
  virtual ~RecordFinder() = default;

  /// False at the end.
  virtual bool advance(const Job& job) = 0;
  virtual std::optional<Error> read(const Job& job, const Plan& plan, void* out) = 0;
  /// Whether the record after such an error can be found.
  virtual bool survives(Errc code) const noexcept = 0;
};

namespace {

std::optional<Error> read_parsed(const Job& job, const Plan& plan, const Document& document,
                                 std::size_t root, void* out) {
  Call call(job.mapper.options, job.context, job.mapper.format);
  ParsedSource in(call, document, root);
  return read_source(plan, in, out);
}

/// Each record is cut out of the stream, and read by itself.
class SplitRecords final : public RecordFinder {
 public:
  explicit SplitRecords(std::unique_ptr<Splitter> splitter) noexcept
      : splitter_(std::move(splitter)) {}

  bool advance(const Job& job) override {
    while (const std::optional<std::string_view> record = splitter_->next()) {
      record_ = *record;
      if (job.mapper.format == nullptr || job.mapper.binary != nullptr) return true;
      DocumentRoom room = document_.has_value() ? std::move(*document_).vacate() : DocumentRoom();
      // A blank document is passed over, as a blank line is, unless it can be the null that it
      // means.
      if (!document_.emplace(parse(job.mapper, record_, storage_, std::move(room))).is_blank() ||
          plan_of(job, Direction::read).tokens().has(Token::null))
        return true;
    }
    return false;
  }

  std::optional<Error> read(const Job& job, const Plan& plan, void* out) override {
    const std::optional<Error> error =
        document_.has_value()          ? read_parsed(job, plan, *document_, 0, out)
        : job.mapper.binary != nullptr ? read_input(job, plan, record_, out)
                                       : read_utf8(job, plan, record_, out);
    return error.has_value() ? std::optional(splitter_->placed(*error)) : std::nullopt;
  }

  bool survives(Errc code) const noexcept override { return splitter_->survives(code); }

 private:
  std::unique_ptr<Splitter> splitter_;
  std::string_view record_;
  /// The record, if it is in an added format.
  std::string storage_;
  std::optional<Document> document_;
};

/// The elements of an array in an added format, which is parsed as a whole.
class ParsedElements final : public RecordFinder {
 public:
  explicit ParsedElements(std::istream& in) noexcept : in_(in) {}

  bool advance(const Job& job) override {
    is_in_step_ = false;
    const Tape& tape = (document_.has_value() ? *document_ : open(job)).tape();
    index_ = count_++ == 0 ? 1 : tape.past(index_);
    is_in_step_ = true;
    return index_ != tape.past(0);
  }

  std::optional<Error> read(const Job& job, const Plan& plan, void* out) override {
    const std::optional<Error> error =
        document_.has_value() ? read_parsed(job, plan, *document_, index_, out) : std::nullopt;
    if (!error.has_value()) return std::nullopt;
    return Failure(*error).error(
        {error->path(), error->line(), error->column(), count_, error->offset()});
  }

  bool survives(Errc /*code*/) const noexcept override { return is_in_step_; }

 private:
  const Document& open(const Job& job) {
    input_ = load(in_);
    const Document& document = document_.emplace(parse(job.mapper, input_, storage_));
    Call call(job.mapper.options, job.context, job.mapper.format);
    ParsedSource in(call, document);
    if (failed(in.start()) || failed(expect({}, in, in.start(), Token::array))) throw error_of(in);
    return document;
  }

  std::istream& in_;
  std::string input_;
  std::string storage_;
  std::optional<Document> document_;
  std::size_t index_ = 0;
  std::size_t count_ = 0;
  bool is_in_step_ = false;
};

std::unique_ptr<Splitter> splitter_for(const MapperState& mapper, std::istream& in,
                                       Framing framing) {
  const Options& options = mapper.options;
  if (framing == Framing::lines) {
    if (mapper.format == nullptr) return std::make_unique<LineSplitter>(in, options);
    return std::make_unique<SequenceSplitter>(in, options, *mapper.format);
  }
  if (mapper.format == nullptr) return std::make_unique<ArraySplitter>(in, options);
  if (mapper.binary == nullptr) return nullptr;
  return std::make_unique<BinaryArraySplitter>(in, options, *mapper.format,
                                               *mapper.binary->dialect);
}

}  // namespace

struct RecordSource::State {
  std::shared_ptr<MapperState> mapper;
  Context context;
  const Shape& shape;
  std::unique_ptr<RecordFinder> finder;
  bool ended = false;

  Job job() const noexcept { return {*mapper, shape, context}; }
  std::optional<Error> read(const Plan& plan, void* out) {
    std::optional<Error> error = finder->read(job(), plan, out);
    if (error.has_value()) ended = !finder->survives(error->code());
    return error;
  }
};

RecordSource::RecordSource(std::shared_ptr<MapperState> mapper, Context context, const Shape& shape,
                           std::istream& in, Framing framing) {
  if (framing == Framing::lines) require_sequences(*mapper);
  check({*mapper, shape, context}, Direction::read);
  require_readable(in);
  std::unique_ptr<RecordFinder> finder;
  if (std::unique_ptr<Splitter> splitter = splitter_for(*mapper, in, framing)) {
    finder = std::make_unique<SplitRecords>(std::move(splitter));
  } else {
    finder = std::make_unique<ParsedElements>(in);
  }
  state_ = std::make_unique<State>(
      State{std::move(mapper), std::move(context), shape, std::move(finder)});
}

RecordSource::RecordSource(RecordSource&& other) noexcept = default;
RecordSource& RecordSource::operator=(RecordSource&& other) noexcept = default;
RecordSource::~RecordSource() = default;

bool RecordSource::advance() {
  State& state = *state_;
  if (std::exchange(state.ended, true)) return false;
  try {
    state.ended = !state.finder->advance(state.job());
  } catch (const Error& error) {
    state.ended = !state.finder->survives(error.code());
    throw;
  }
  return !state.ended;
}

std::optional<Error> RecordSource::read(void* out) {
  return state_->read(plan_of(state_->job(), Direction::read), out);
}

std::optional<Error> RecordSource::read_into(void* target, std::span<const Reuser> reusers) {
  return state_->read(refill_plan_of(state_->job(), reusers, target), target);
}

}  // namespace rebox::detail
