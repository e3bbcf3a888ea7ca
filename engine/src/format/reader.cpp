#include <rebox/engine/detail/text/base64.hpp>
#include <rebox/engine/reader.hpp>

#include "format/reader_state.hpp"
#include "format/scalars.hpp"

namespace rebox {
namespace detail {

Pos ReaderState::finish() {
  if (kept_failure.has_value()) return in.fail(*kept_failure);
  if (grammar.complete()) return at;
  return misuse(
      grammar.nested()
          ? "returned inside an array or object; call next_element or next_key until the end"
          : "returned without reading its value; read it or call skip");
}

Pos ReaderState::misuse(const char* action) {
  return in.fail(last, Errc::definition, "the deserializer of " + plan.label + " " + action);
}

void ReaderState::raise() {
  if (!open.empty()) in.depth_left = open.back().depth_left;
  if (!keeps_failure) throw Raised(in.call.take_failure(), &in);
  if (!kept_failure.has_value()) kept_failure = in.call.take_failure();
}

void ReaderState::note_expected(std::string_view what, Errc code, std::string_view hint) {
  std::string expected = "expected " + std::string(what);
  if (is_last_closed) {
    in.fail(last, code, Message(std::move(expected)) + Hint{hint});
    return;
  }
  in.fail_at(
      last, code,
      [expected = std::move(expected), advice = std::string(hint)](const std::string& found) {
        return Message(expected + ", found " + found) + Hint{advice};
      });
}

bool ReaderState::require(bool in_turn, const char* action) {
  if (kept_failure.has_value()) return false;
  return in_turn || advance(misuse(action));
}

bool ReaderState::is_due() {
  return require(!grammar.complete(), "read past the end of its value") &&
         require(grammar.value_due(),
                 "read a value without calling next_key or next_element first");
}

bool ReaderState::advance(Pos past) {
  if (failed(past)) {
    raise();
    return false;
  }
  last = std::exchange(at, past);
  is_last_closed = false;
  grammar.pass_value();
  return true;
}

bool ReaderState::step(Token kind, Key* key) {
  if (!require(grammar.between(kind),
               kind == Token::array
                   ? "called next_element outside an array, or with a value unread"
                   : "called next_key outside an object, or with a value unread")) {
    return false;
  }
  Items items = open.back();
  Pos p = at;
  const bool more = in.next(items, p, key);
  if (failed(p)) return advance(p);
  at = p;
  is_last_closed = !more;
  last = more ? p : in.end_of(items.container, p);
  if (more) {
    open.back() = items;
    grammar.expect_value();
  } else {
    open.pop_back();
    grammar.close();
  }
  return more;
}

std::string_view ReaderState::keep(std::string_view text) {
  return in.owns(text) ? text : kept.emplace_front(text);
}

}  // namespace detail

using detail::Pos;

void Reader::read_with(detail::ReadFn read, const detail::PlanHead* plan, void* out) {
  detail::ReaderState& state = *state_;
  const detail::Temporarily even_on_failure(state.in.depth_left, state.in.depth_left);
  if (state.is_due())
    state.advance(read(plan != nullptr ? *plan : state.plan, state.in, state.at, out));
}

Token Reader::peek() {
  detail::ReaderState& state = *state_;
  if (!state.is_due()) return Token::null;
  const Token token = state.in.peek(state.at);
  if (token == Token::null && detail::failed(state.in.skip(state.at))) state.raise();
  return token;
}

void Reader::null() {
  if (!try_null() && !failed())
    state_->advance(fail_mismatch(state_->plan, state_->in, state_->at, "null"));
}

bool Reader::try_null() {
  if (!state_->is_due()) return false;
  const detail::Read<bool> null = read_any_null(state_->in, state_->at);
  return null.value && state_->advance(null.next);
}

bool Reader::boolean() {
  if (!state_->is_due()) return false;
  const auto read = read_any_boolean(state_->plan, state_->in, state_->at);
  return state_->advance(read.next) && read.value;
}

std::optional<double> Reader::try_non_finite() {
  detail::ReaderState& state = *state_;
  if (state.in.call.format == nullptr || peek() != Token::number) return std::nullopt;
  Datum datum;
  const Pos past = state.in.read(state.at, datum);
  if (!detail::failed(past) && detail::is_finite(datum)) return std::nullopt;
  return state.advance(past) ? std::optional(datum.as_double()) : std::nullopt;
}

std::string_view Reader::number_text() {
  detail::ReaderState& state = *state_;
  detail::NumberText room;
  const bool is_read = state.is_due() && state.advance(read_number_text(
                                             state.plan, state.in, state.at, "a number", room));
  return is_read ? state.keep(state.in.string) : "0";
}

std::string_view Reader::string_view() {
  detail::ReaderState& state = *state_;
  const bool is_read = state.is_due() && state.advance(read_string(state.plan, state.in, state.at));
  return is_read ? state.keep(state.in.string) : "";
}

std::string Reader::string() {
  detail::ReaderState& state = *state_;
  const bool is_read = state.is_due() && state.advance(read_string(state.plan, state.in, state.at));
  return std::string(is_read ? state.in.string : "");
}

std::vector<std::byte> Reader::bytes() {
  detail::ReaderState& state = *state_;
  std::vector<std::byte> bytes;
  if (!state.is_due()) return bytes;
  Datum datum;
  const Pos past = read_as_string(state.in, state.at, datum);
  const Format* const format = state.in.call.format;
  const bool has_own_form = format != nullptr && format->holds_bytes;
  // In text, a key has no other spelling.
  if (has_own_form && datum.kind() == Datum::Kind::string &&
      (!format->is_text || !state.in.is_key(state.at)))
    ++state.in.call.attempt.losses;
  if (datum.token() != Token::string) {
    state.advance(
        fail_mismatch(state.plan, state.in, state.at, has_own_form ? "bytes" : "a string"));
  } else if (!state.advance(past) || datum.kind() == Datum::Kind::bytes) {
    const auto* const first = reinterpret_cast<const std::byte*>(datum.text().data());
    bytes.assign(first, first + datum.size());
  } else if (const char* const expected = detail::from_base64(datum.text(), bytes)) {
    state.note_expected(expected, Errc::type);
    state.raise();
  }
  return failed() ? std::vector<std::byte>() : std::move(bytes);
}

void Reader::begin(Token kind) {
  detail::ReaderState& state = *state_;
  if (!state.is_due()) return;
  Pos p = expect(state.plan, state.in, state.at, kind);
  if (!detail::failed(p) && state.in.depth_left == 0) p = state.in.fail_too_deep(p);
  if (detail::failed(p)) return state.raise();
  state.open.push_back(state.in.enter(p));
  state.grammar.open(kind);
  state.last = p;
  state.is_last_closed = false;
}

std::optional<std::string_view> Reader::next_key() {
  detail::Key key;
  return state_->step(Token::object, &key) ? std::optional(state_->keep(key.text)) : std::nullopt;
}

bool Reader::next_element() { return state_->step(Token::array, nullptr); }

void Reader::skip() {
  const auto pass = [](const detail::PlanHead& /*plan*/, detail::Input& in, Pos p, void* /*out*/) {
    return source_of(in).skip(p);
  };
  read_with(pass, nullptr, nullptr);
}

void Reader::fail(std::string message, Errc code) const {
  state_->in.fail(state_->last, code, std::move(message));
  throw detail::Raised(state_->in.call.take_failure(), &state_->in);
}

void Reader::fail_expected(std::string_view what, Errc code) const {
  state_->note_expected(what, code);
  throw detail::Raised(state_->in.call.take_failure(), &state_->in);
}

void Reader::keep_failure() noexcept { state_->keeps_failure = true; }

void Reader::refuse(std::string message, Errc code) {
  keep_failure();
  state_->in.fail(state_->last, code, std::move(message));
  state_->raise();
}

void Reader::refuse_expected(std::string_view what, Errc code) { refuse_expected(what, code, {}); }

void Reader::refuse_expected(std::string_view what, Errc code, std::string_view hint) {
  if (failed()) return;
  keep_failure();
  state_->note_expected(what, code, hint);
  state_->raise();
}

void Reader::refuse_long_number() {
  keep_failure();
  state_->in.fail_long_number(state_->last);
  state_->raise();
}

bool Reader::failed() const noexcept { return state_->kept_failure.has_value(); }

bool Reader::human_readable() const noexcept { return state_->in.call.is_human_readable(); }

const Options& Reader::options() const noexcept { return state_->in.options; }

const Context& Reader::context() const noexcept { return *state_->in.call.context; }

}  // namespace rebox
