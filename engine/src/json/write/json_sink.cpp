#include "json/write/json_sink.hpp"

#include <algorithm>

#include "json/locate.hpp"
#include "json/write/json_emitter.hpp"

namespace rebox::detail {

JsonSink::JsonSink(Call& running, Spacing spacing, std::string* target)
    : BufferSink(running, /*keep_floats=*/false, target), is_pretty_(spacing == Spacing::pretty) {}

/// An emitter ends each item with a comma, but these functions put one before the next. The last
/// character tells which has been at work.
bool JsonSink::lacks_comma() const noexcept {
  const char last = size_at(at) != 0 ? at[-1] : ' ';
  return last != ':' && last != ',' && last != '[' && last != '{' && last != ' ' && last != '\n';
}

char* JsonSink::start_item() {
  if (lacks_comma()) *at++ = ',';
  const bool starts_line = is_pretty_ && size_at(at) != 0 && at[-1] != ' ' && at[-1] != '\n';
  return starts_line ? break_line(at) : reserve(at);
}

void JsonSink::put(const Datum& datum) { at = write_scalar(*this, start_item(), datum); }

bool JsonSink::put_json(std::string_view json) {
  if (is_pretty_) {
    indent(json);
  } else {
    at = append(start_item(), json);
  }
  return true;
}

/// Strings and numbers stay as they are spelled.
void JsonSink::indent(std::string_view json) {
  for (std::size_t next = 0; next < json.size();) {
    const std::size_t first = next++;
    const char c = json[first];
    if (c == '[' || c == '{') {
      open(c == '[' ? Datum::array() : Datum::object());
    } else if (c == ']' || c == '}') {
      close(c == ']' ? Token::array : Token::object);
    } else if (c == ':') {
      at = append(at, ": ");
    } else if (c != ',' && !is_space(c)) {
      next = c == '"' ? string_end(json, first)
                      : std::min(json.find_first_of(",]} \t\r\n", first), json.size());
      at = append(start_item(), json.substr(first, next - first));
    }
  }
}

void JsonSink::key(std::string_view name) {
  at = reserve(write_string(*this, start_item(), name));
  *at++ = ':';
  if (is_pretty_) *at++ = ' ';
}

void JsonSink::begin(const Datum& container) {
  {
    const Temporarily outside(depth_left, depth_left + 1);
    at = start_item();
  }
  *at++ = container.kind() == Datum::Kind::array ? '[' : '{';
}

void JsonSink::end(Token kind) {
  if (at[-1] == ',') --at;
  at = is_pretty_ && lacks_comma() ? break_line(at) : reserve(at);
  *at++ = kind == Token::array ? ']' : '}';
}

void JsonSink::write(const Writers& plan, const void* value) {
  at = (is_pretty_ ? plan.write_pretty : plan.write)(plan, *this, start_item(), value);
}

void JsonSink::write_members(const Writers& plan, const void* value) {
  at = (is_pretty_ ? plan.write_pretty : plan.write)(plan, *this, reserve(end_member(at)), value);
}

std::optional<Token> JsonSink::empty_since(const Mark& mark) const {
  const std::string_view json = text().substr(mark.size);
  if (json == "null") return Token::null;
  if (json == "\"\"") return Token::string;
  // Raw text may have space between its brackets.
  if (json.size() < 2 || !std::ranges::all_of(json.substr(1, json.size() - 2), is_space))
    return std::nullopt;
  if (json[0] == '[') return Token::array;
  return json[0] == '{' ? std::optional(Token::object) : std::nullopt;
}

std::string JsonSink::path() {
  *at = ',';
  const std::size_t size = size_at(at) + (lacks_comma() ? 1 : 0);
  return path_at({pointer_to(0), size}, size);
}

char* reject_current(JsonSink& out, char* p) {
  out.at = p;
  out.reject_current();
  return p;
}

}  // namespace rebox::detail
