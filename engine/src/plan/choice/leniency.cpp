#include "plan/choice/leniency.hpp"

#include "tree/tree_source.hpp"

namespace rebox::detail {
namespace {

bool is_lone(Token token) { return token != Token::array && token != Token::null; }

}  // namespace

Pos OneOrManyPlan::read_value(Source& in, Pos p, void* out) const {
  return is_lone(peek(in, p)) ? list->read_lone(in, p, nullptr, out) : read_with(*list, in, p, out);
}

Pos OneOrManyPlan::read_like(Source& in, Pos p, const void* like, void* out) const {
  return is_lone(peek(in, p)) ? list->read_lone(in, p, like, out)
                              : list->read_like(in, p, like, out);
}

Tokens OneOrManyPlan::tokens() const {
  Tokens all{Token::array};
  const Tokens of_element = list->element->tokens();
  for (const Token token : {Token::boolean, Token::number, Token::string, Token::object}) {
    if (of_element.has(token)) all = all | Tokens{token};
  }
  return all;
}

Pos EmptyIsNullPlan::read_like(Source& in, Pos p, const void* like, void* out) const {
  Pos past = p;
  if (!pass_empty(in, past)) return read_with_state(*inner, in, p, like, out);
  if (failed(past)) return nowhere;
  const bool is_made = null_value.has_value()
                           ? in.guarded(p, [&] { null_value->make(out, *in.call.context); })
                           : inner->make_null(in, p, out);
  return is_made ? past : nowhere;
}

bool pass_empty(Source& in, Pos& p) {
  if (peek(in, p) != Token::string || in.is_carried) return false;
  if (in.is_fast(p) && text_at(p)[1] != '"') return false;
  if (in.is_draft && draft_of(in)->comes_from_target(p)) return false;
  Datum datum;
  const Pos past = in.read(p, datum);
  if (!failed(past) && !datum.text().empty()) return false;
  p = past;
  return true;
}

}  // namespace rebox::detail
