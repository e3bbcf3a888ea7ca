#include "format/copy.hpp"

#include "core/numbers.hpp"

namespace rebox::detail {
namespace {

REBOX_NOINLINE Pos copy_scalar(Source& in, Pos p, Sink& out) {
  Datum datum;
  const Pos past = in.read(p, datum);
  if (failed(past)) return past;
  if (!is_float(datum)) {
    out.put(datum);
  } else if (const std::string_view text = in.spelling(p, datum.as_double()); !text.empty()) {
    out.put(Datum::number_text(text).with(datum.meaning()));
  } else if (!out.put_exactly(datum)) {
    datum.kind() == Datum::Kind::float32 ? out.put_float(datum)
                                         : out.put_as_float(datum.as_double());
  }
  if (out.failed()) return nowhere;
  if (in.call.format != nullptr && datum.token() != Token::string) out.note_letters(in.letters(p));
  return past;
}

}  // namespace

Pos copy_value(Source& in, Pos p, Sink& out) {
  const Token token = in.peek(p);
  if (!is_container(token)) return copy_scalar(in, p, out);
  Items items = in.enter(p);
  if (failed(p) || !out.open(token == Token::array ? Datum::array() : Datum::object()))
    return nowhere;
  items.wants_only_seen = true;
  Key key;
  while (in.next(items, p, token == Token::object ? &key : nullptr)) {
    if (token == Token::object) out.put_key(Datum::string(key.text).with(in.key_meaning(key.at)));
    p = copy_value(in, p, out);
  }
  if (!failed(p)) out.close(token);
  return p;
}

}  // namespace rebox::detail
