#include "plan/choice/variants.hpp"

#include <algorithm>

#include "plan/choice/nullable.hpp"
#include "plan/choice/variant_search.hpp"
#include "plan/scalar/scalars.hpp"

namespace rebox::detail {
namespace {

bool takes_only_integers(const Plan& plan) {
  return dynamic_cast<const ScalarPlan*>(&plan) != nullptr && plan.shape.form != Form::floating;
}

/// True only if the number at `p` is not whole.
REBOX_INLINE bool is_fraction(Source& in, Pos p) {
  if (in.is_fast(p)) return is_plainly_fractional(text_at(p));
  Datum number;
  in.read(p, number);
  return number.kind() == Datum::Kind::float64 &&
         number.as_double() != std::trunc(number.as_double());
}

}  // namespace

VariantPlan::VariantPlan(const Shape& mapped) : PlanOf(mapped) {
  label = name_of(shape);
  writes_by<VariantPlan>();
}

std::vector<const Plan*> VariantPlan::delegates() const {
  std::vector<const Plan*> mapped = alternatives;
  std::erase(mapped, nullptr);
  return mapped;
}

void VariantPlan::finish() {
  if (discriminator.has_value()) return;
  std::vector<std::string> names;
  for (std::size_t i = 0; i < alternatives.size(); ++i) {
    const Tokens tokens = alternatives[i]->tokens();
    const Plan& behind = alternatives[i]->behind_delegates();
    outlooks_.push_back({tokens, dynamic_cast<const FillingPlan*>(&behind)});
    names.push_back(name_of(alternatives[i]->shape));
    for (std::size_t token = 0; token < takers_.size(); ++token) {
      if (tokens.has(static_cast<Token>(token))) takers_[token].add(i);
    }
    if (tokens.has(Token::string) || tokens.has(Token::number) || tokens.has(Token::boolean))
      quoted_takers_.add(i);
    if (tokens.has(Token::number) && !takes_only_integers(behind)) fraction_takers_.add(i);
  }
  names.push_back(label);
  names_ = std::make_shared<const std::vector<std::string>>(std::move(names));
}

std::optional<std::size_t> VariantPlan::empty_state() const {
  for (std::size_t i = 0; i < alternatives.size(); ++i) {
    if (dynamic_cast<const NullPlan*>(alternatives[i]) != nullptr) return i;
  }
  return std::nullopt;
}

bool VariantPlan::make_null(Source& in, Pos /*at*/, void* out) const {
  const Alternative& alternative = shape.as<VariantShape>().alternatives[empty_state().value_or(0)];
  Temporary empty(in.scratch, *alternative.type);
  alternative.type->construct(empty.get());
  alternative.make(out, empty.made());
  return true;
}

REBOX_INLINE void VariantPlan::write_value(Emitter auto& out, const void* value) const {
  const auto& variant = shape.as<VariantShape>();
  const std::size_t index = variant.index(value);
  if (index < alternatives.size() && alternatives[index] != nullptr) {
    out.value(*alternatives[index], variant.alternatives[index].get(value));
  } else {
    out.through_sink([&](Sink& sink) { fail_to_write(sink, index); });
  }
}

REBOX_COLD void VariantPlan::fail_to_write(Sink& out, std::size_t index) const {
  if (index >= alternatives.size()) {
    return out.fail(Errc::range,
                    Message("there is no value").worded("the " + label + " is valueless"));
  }
  const std::string name = name_of(*shape.as<VariantShape>().alternatives[index].type);
  out.fail(Errc::definition, name + " has no tag; add .subtype<" + name + ">(\"tag\") to " + label);
}

Pos VariantPlan::read_alternative(std::size_t index, Source& in, Pos p, const void* like,
                                  void* out) const {
  const Alternative& alternative = shape.as<VariantShape>().alternatives[index];
  Temporary value(in.scratch, *alternative.type);
  p = read_bare(index, in, p, like, value.get());
  if (!failed(p)) alternative.make(out, value.made());
  return p;
}

REBOX_INLINE bool VariantPlan::may_be_letters(Source& in, Pos p, Token token) const {
  return in.call.format != nullptr && (token == Token::number || token == Token::boolean) &&
         takers_[static_cast<std::size_t>(Token::string)].count != 0 && !in.letters(p).empty();
}

Pos VariantPlan::read_like(Source& in, Pos p, const void* like, void* out) const {
  if (discriminator.has_value()) return read_tagged(in, p, out);
  const Token token = peek(in, p);
  const Takers& takers = token == Token::string && in.takes_quoted(p)
                             ? quoted_takers_
                             : takers_[static_cast<std::size_t>(token)];
  // With no rival there is nothing to try, and the errors are the alternative's own.
  if (takers.count == 1 && !may_be_letters(in, p, token))
    return read_alternative(takers.last, in, p, like, out);
  if (token == Token::number && fraction_takers_.count == 1 && is_fraction(in, p)) {
    // Only if that fails are the others needed, for their reasons.
    const Pos past = read_alternative(fraction_takers_.last, in, p, like, out);
    if (!failed(past)) return past;
  }
  return Search::read(*this, in, p, like, out);
}

REBOX_NOINLINE Pos VariantPlan::read_tagged(Source& in, Pos p, void* out) const {
  if (Pos past = p; pass_null(in, past) && nullable()) {
    return !failed(past) && make_null(in, p, out) ? past : nowhere;
  }
  const Discriminator::Finding finding = discriminator->find(*this, in, p);
  if (!finding.branch.has_value()) return discriminator->fail(*this, in, finding);
  if (finding.has_fallen_back) ++in.call.attempt.losses;
  return read_alternative(*finding.branch, in, p, nullptr, out);
}

}  // namespace rebox::detail
