#include <rebox/engine/writer.hpp>

#include "core/numbers.hpp"
#include "format/sink.hpp"

namespace rebox {

void Writer::require(bool in_turn, const char* action) const {
  if (in_turn) return;
  raise(Errc::definition, "the serializer of " + plan_->label + " " + action);
}

void Writer::finish() const {
  require(!grammar_.nested(), "returned inside an array or object; call end_array or end_object");
  require(grammar_.complete(), "wrote nothing; it must write exactly one value");
}

void Writer::require_turn() const {
  require(!grammar_.complete(), "wrote a second value; it must write exactly one");
  require(!grammar_.between(Token::object), "wrote a value in an object without a key");
}

/// A serializer may catch the failure and go on, so the step is taken back.
template <class Step>
void Writer::attempt(const Step& step) const {
  const detail::Sink::Mark start = out_->mark();
  try {
    step();
  } catch (...) {
    out_->rewind(start);
    throw;
  }
  if (out_->failed()) throw detail::Raised(out_->recover(start));
}

void Writer::write_with(const detail::PlanHead& plan, const void* value) {
  require_turn();
  attempt([&] { out_->write(plan, value); });
  grammar_.pass_value();
}

void Writer::put(const Datum& datum) {
  require_turn();
  attempt(
      [&] { datum.kind() == Datum::Kind::float64 ? out_->put_float(datum) : out_->put(datum); });
  grammar_.pass_value();
}

void Writer::number_text(std::string_view text) {
  if (!detail::is_number(text)) {
    fail(detail::in_quotes(text) + " is not a JSON number", Errc::syntax);
  }
  put(Datum::number_text(text).with(Datum::Meaning::decimal));
}

void Writer::begin(const Datum& container) {
  require_turn();
  attempt([&] { out_->open(container); });
  grammar_.open(container.token());
}

void Writer::end(Token kind) {
  require(grammar_.between(kind),
          "closed an array or object that is not open, or left a key with no value");
  out_->close(kind);
  grammar_.close();
}

void Writer::key(std::string_view name) {
  require(grammar_.between(Token::object), "wrote a key outside an object, or two keys in a row");
  attempt([&] { out_->key(name); });
  grammar_.expect_value();
}

void Writer::fail(std::string message, Errc code) const { raise(code, std::move(message)); }

void Writer::fail(std::string message, Errc code, std::string_view hint) const {
  raise(code, detail::Message(std::move(message)) + detail::Hint{hint});
}

bool Writer::human_readable() const noexcept { return out_->call.is_human_readable(); }

const Options& Writer::options() const noexcept { return out_->call.options; }

const Context& Writer::context() const noexcept { return *out_->call.context; }

void Writer::raise(Errc code, const detail::Words& words) const {
  if (grammar_.complete()) throw detail::Unplaced(code, words);
  out_->fail(code, words);
  throw detail::Raised(out_->recover(out_->mark()));
}

}  // namespace rebox
