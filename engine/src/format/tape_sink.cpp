#include "format/tape_sink.hpp"

#include "core/utf8.hpp"

namespace rebox::detail {
namespace {

REBOX_NOINLINE bool play_field(const Tape& tape, std::size_t index, Sink& out,
                               FieldWriter on_field) {
  return on_field(*tape.field(index), out, [&](Sink& to) {
    play(tape, index + 1, to, on_field);
    return true;
  });
}

void play_member(const Tape& tape, std::size_t key, Sink& out, FieldWriter on_field) {
  const Sink::Mark start = out.mark();
  out.put_key(tape.datum(key));
  if (on_field == nullptr || tape.field(key + 1) == nullptr) {
    play(tape, key + 1, out, on_field);
  } else if (!play_field(tape, key + 1, out, on_field)) {
    out.rewind(start);
  }
}

}  // namespace

void TapeSink::put(const Datum& datum) {
  if (datum.kind() == Datum::Kind::string &&
      find_invalid_utf8(datum.text().data(), datum.size()) != datum.size()) {
    fail_not_utf8(datum.text());
  }
  tape_.add(datum);
}

void TapeSink::begin(const Datum& container) {
  open_.push_back(tape_.size().cells);
  tape_.add(container);
}

void TapeSink::end(Token /*kind*/) {
  if (!failed()) tape_.close(open_.back());
  open_.pop_back();
}

Sink::Mark TapeSink::mark() const {
  return {tape_.size().cells, open_.size(), tape_.size().text, depth_left};
}

void TapeSink::undo(const Mark& mark) {
  tape_.truncate({mark.size, mark.extra});
  open_.resize(mark.level);
}

std::optional<Token> TapeSink::empty_since(const Mark& mark) const {
  const Datum datum = tape_.datum(mark.size);
  const bool is_empty =
      datum.token() == Token::null || (datum.token() >= Token::string && datum.size() == 0);
  return is_empty ? std::optional(datum.token()) : std::nullopt;
}

void play(const Tape& tape, std::size_t index, Sink& out, FieldWriter on_field) {
  if (out.call.stack.is_low()) {
    out.call.stack.go_on([&] { play(tape, index, out, on_field); });
    return;
  }
  const std::size_t head = tape.head(index);
  if (const std::string_view json = tape.json(index); !json.empty() && out.put_json(json)) return;
  const Datum datum = tape.datum(head);
  if (!is_container(datum.token())) {
    out.put(datum);
    return;
  }
  if (!out.open(datum)) return;
  for (std::size_t at = head + 1, end = tape.past(head); at != end && !out.failed();
       at = tape.past(at)) {
    datum.token() == Token::array ? play(tape, at, out, on_field)
                                  : play_member(tape, at++, out, on_field);
  }
  out.close(datum.token());
}

void play_members(const Tape& tape, std::size_t index, Sink& out, FieldWriter on_field) {
  for (std::size_t key = tape.head(index) + 1; key != tape.past(index) && !out.failed();
       key = tape.past(key + 1))
    play_member(tape, key, out, on_field);
}

}  // namespace rebox::detail
