#include <rebox/engine/reader.hpp>

#include "plan/scalar/scalars.hpp"
#include "tree/trees.hpp"

namespace rebox {

using detail::Pos;
using detail::source_of;

Reader::Reader(const detail::Plan& plan, detail::Input& in, Pos at)
    : plan_(&plan), in_(&in), at_(at), last_(at) {}

void Reader::require(bool in_turn, const char* action) const {
  if (in_turn) return;
  detail::fail(source_of(*in_), last_, Errc::definition,
               "the deserializer of " + plan_->label + " " + action);
}

Pos Reader::finish() const {
  require(!grammar_.nested(),
          "returned inside an array or object; call next_element or next_key until the end");
  require(grammar_.complete(), "returned without reading its value; read it or call skip");
  return at_;
}

Pos Reader::value_start() {
  require(!grammar_.complete(), "read past the end of its value");
  require(grammar_.value_due(), "read a value without calling next_key or next_element first");
  return at_;
}

void Reader::advance(Pos past_value) {
  last_ = std::exchange(at_, past_value);
  grammar_.pass_value();
}

std::string_view Reader::keep(std::string_view text) {
  const detail::Source& in = source_of(*in_);
  const std::less_equal<> ordered;
  if (ordered(in.begin, text.data()) && ordered(text.data(), in.end)) return text;
  return kept_.emplace_front(text);
}

void Reader::read_with(detail::ReadFn read, const detail::Plan& plan, void* out) {
  detail::Source& in = source_of(*in_);
  const detail::Temporarily even_on_failure(in.depth_left, in.depth_left);
  advance(read(plan, in, value_start(), out));
}

void Reader::read_mapped(const detail::Shape& shape, void* out) {
  const detail::Plan& plan = plan_for(*source_of(*in_).mapper, shape, Direction::read);
  read_with(plan.read, plan, out);
}

Token Reader::peek() { return detail::peek(source_of(*in_), value_start()); }

void Reader::null() {
  if (!try_null()) fail_mismatch(*plan_, source_of(*in_), at_, "null");
}

bool Reader::try_null() {
  const Pos next = skip_null(*in_, value_start());
  if (next != nullptr) advance(next);
  return next != nullptr;
}

bool Reader::boolean() {
  const auto read = read_boolean(*plan_, *in_, value_start());
  advance(read.next);
  return read.value;
}

double Reader::number() {
  const auto read = detail::read_float<double>(*plan_, *in_, value_start());
  advance(read.next);
  return read.value;
}

std::string_view Reader::number_text() {
  Pos p = value_start();
  const std::string_view text = keep(read_number_text(*plan_, source_of(*in_), p, "a number"));
  advance(p);
  return text;
}

std::string Reader::string() {
  advance(read_string(*plan_, *in_, value_start()));
  return std::string(in_->string);
}

std::string_view Reader::string_view() {
  advance(read_string(*plan_, *in_, value_start()));
  return keep(in_->string);
}

void Reader::begin(Token kind) {
  enter(*plan_, source_of(*in_), value_start(), kind);
  grammar_.open(kind);
  last_ = at_;
}

void Reader::begin_object() { begin(Token::object); }

void Reader::begin_array() { begin(Token::array); }

std::optional<std::string_view> Reader::next_key() {
  require(grammar_.between(Token::object),
          "called next_key outside an object, or with a value unread");
  detail::Key key;
  Pos p = at_;
  const bool more = next_member(source_of(*in_), p, grammar_.at_first(), key);
  move_on(p, more);
  return more ? std::optional(keep(key.text)) : std::nullopt;
}

bool Reader::next_element() {
  require(grammar_.between(Token::array),
          "called next_element outside an array, or with a value unread");
  Pos p = at_;
  const bool more = detail::next_element(source_of(*in_), p, grammar_.at_first());
  move_on(p, more);
  return more;
}

void Reader::move_on(Pos p, bool to_value) {
  at_ = p;
  if (to_value) {
    grammar_.expect_value();
    last_ = p;
  } else {
    grammar_.close();
    last_ = closing_bracket(source_of(*in_), p);
  }
}

void Reader::skip() {
  detail::Source& in = source_of(*in_);
  const detail::Temporarily even_on_failure(in.depth_left, in.depth_left);
  advance(detail::skip(in, value_start()));
}

std::string Reader::raw() {
  skip();
  detail::Source& in = source_of(*in_);
  if (in.tree == nullptr) return {last_, at_};
  detail::Call call(in.options);
  detail::JsonSink out(call, detail::Spacing::minified);
  copy_value(in, at_, out);
  return std::string(out.text());
}

void Reader::fail(std::string message, Errc code) const {
  detail::fail(source_of(*in_), last_, code, std::move(message));
}

void Reader::fail_expected(std::string_view what, Errc code) const {
  detail::Source& in = source_of(*in_);
  const bool closed = in.tree == nullptr && last_ != in.end && (*last_ == '}' || *last_ == ']');
  fail("expected " + std::string(what) + (closed ? "" : ", found " + describe(in, last_)), code);
}

const Options& Reader::options() const noexcept { return source_of(*in_).options; }

}  // namespace rebox
