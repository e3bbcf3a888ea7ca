#include <rebox/engine/writer.hpp>

#include <rebox/engine/detail/shape/leaf.hpp>

#include "json/numbers/numbers.hpp"
#include "plan/plan.hpp"

namespace rebox {

using detail::sink_of;

Writer::Writer(const detail::Plan& plan, detail::Output& out, char* at)
    : plan_(&plan), out_(&out), size_(sink_of(out).size_at(at)) {}

char* Writer::position() const { return out_->reserve(sink_of(*out_).at(size_)); }

void Writer::require(bool in_turn, const char* action) const {
  if (!in_turn) fail("the serializer of " + plan_->label + " " + action, Errc::definition);
}

char* Writer::finish() const {
  require(!grammar_.nested(), "returned inside an array or object; call end_array or end_object");
  require(grammar_.complete(), "wrote nothing; it must write exactly one value");
  return position();
}

char* Writer::value_start() const {
  require(!grammar_.complete(), "wrote a second value; it must write exactly one");
  require(!grammar_.between(Token::object), "wrote a value in an object without a key");
  return position();
}

void Writer::advance(char* past_value) {
  grammar_.pass_value();
  if (grammar_.nested()) *past_value++ = ',';
  size_ = sink_of(*out_).size_at(past_value);
}

void Writer::write_with(detail::WriteFn write, const detail::Plan& plan, const void* value) {
  const detail::Temporarily even_on_failure(out_->depth_left, out_->depth_left);
  try {
    advance(write(plan, *out_, value_start(), value));
  } catch (...) {
    sink_of(*out_).rewind(size_);
    throw;
  }
}

void Writer::write_mapped(const detail::Shape& shape, const void* value) {
  const detail::Plan& plan = plan_for(sink_of(*out_).mapper, shape, Direction::write);
  write_with(plan.write, plan, value);
}

void Writer::null() { advance(detail::put_null(value_start())); }

void Writer::boolean(bool value) {
  advance(detail::Leaf<bool>::write(*out_, value_start(), value));
}

void Writer::number(double value) { advance(write_float(*out_, value_start(), value)); }

void Writer::number_text(std::string_view text) {
  if (!detail::is_number(text)) {
    fail(detail::in_quotes(text) + " is not a JSON number", Errc::syntax);
  }
  advance(sink_of(*out_).append(value_start(), text));
}

void Writer::string(std::string_view text) { advance(write_string(*out_, value_start(), text)); }

void Writer::raw(std::string_view json) {
  detail::Sink& out = sink_of(*out_);
  const auto environment = detail::for_own_output(out.kernels, out.mapper, out.depth_left);
  detail::Source in(environment, json);
  std::string_view value;
  try {
    const detail::Pos first = in.start();
    value = {first, detail::skip(in, first)};
    in.finish(value.data() + value.size());
  } catch (const detail::Raised& failure) {
    fail("the raw text " + detail::in_quotes(json) + " is not one JSON value: " + failure.message(),
         failure.code());
  }
  advance(out.append(value_start(), value));
}

void Writer::begin(Token kind, char bracket) {
  const char* const p = out_->open(value_start(), bracket);
  grammar_.open(kind);
  size_ = sink_of(*out_).size_at(p);
}

void Writer::end(Token kind, char bracket) {
  require(grammar_.between(kind),
          "closed an array or object that is not open, or left a key with no value");
  char* const p = out_->close(position(), bracket);
  grammar_.close();
  advance(p);
}

void Writer::begin_object() { begin(Token::object, '{'); }

void Writer::end_object() { end(Token::object, '}'); }

void Writer::begin_array() { begin(Token::array, '['); }

void Writer::end_array() { end(Token::array, ']'); }

void Writer::key(std::string_view name) {
  require(grammar_.between(Token::object), "wrote a key outside an object, or two keys in a row");
  char* const p = write_string(*out_, position(), name);
  *p = ':';
  grammar_.expect_value();
  size_ = sink_of(*out_).size_at(p + 1);
}

void Writer::fail(std::string message, Errc code) const {
  const detail::Sink& out = sink_of(*out_);
  detail::fail(out, out.at(size_), code, std::move(message));
}

}  // namespace rebox
