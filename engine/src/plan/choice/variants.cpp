#include "plan/choice/variants.hpp"

#include <algorithm>

#include "plan/choice/nullable.hpp"
#include "plan/choice/variant_search.hpp"
#include "plan/scalar/scalars.hpp"

namespace rebox::detail {
namespace {

const FillingPlan* object_behind(const Plan* plan) {
  return dynamic_cast<const FillingPlan*>(&plan->behind_delegates());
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

void VariantPlan::finish(MapperState& /*mapper*/) {
  if (discriminator.has_value()) return;
  for (const Plan* plan : alternatives) outlooks_.push_back({plan->tokens(), object_behind(plan)});
}

std::optional<std::size_t> VariantPlan::empty_state() const {
  for (std::size_t i = 0; i < alternatives.size(); ++i) {
    if (dynamic_cast<const NullPlan*>(alternatives[i]) != nullptr) return i;
  }
  return std::nullopt;
}

void VariantPlan::make_null(Source& in, Pos /*at*/, void* out) const {
  const Alternative& alternative = shape.as<VariantShape>().alternatives[empty_state().value_or(0)];
  Temporary empty(in.scratch, *alternative.type);
  alternative.type->construct(empty.get());
  alternative.make(out, empty.made());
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
  alternative.make(out, value.made());
  return p;
}

Pos VariantPlan::read_like(Source& in, Pos p, const void* like, void* out) const {
  if (discriminator.has_value()) return read_tagged(in, p, out);
  // With no rival there is nothing to try, and the errors are the alternative's own.
  if (const auto only = sole_taker(peek(in, p), in.quoted_scalars)) {
    return read_alternative(*only, in, p, like, out);
  }
  return Search::read(*this, in, p, like, out);
}

REBOX_NOINLINE Pos VariantPlan::read_tagged(Source& in, Pos p, void* out) const {
  if (const Pos next = pass_null(in, p); next != nullptr && nullable()) {
    make_null(in, p, out);
    return next;
  }
  const Discriminator::Finding finding = discriminator->find(*this, in, p);
  if (!finding.branch.has_value()) discriminator->fail(*this, in, finding);
  return read_alternative(*finding.branch, in, p, nullptr, out);
}

std::optional<std::size_t> VariantPlan::sole_taker(Token token, bool quoted_scalars) const {
  const bool may_be_quoted = quoted_scalars && token == Token::string;
  std::optional<std::size_t> taker;
  for (std::size_t i = 0; i < outlooks_.size(); ++i) {
    const Tokens tokens = outlooks_[i].tokens;
    const bool takes = tokens.has(token) ||
                       (may_be_quoted && (tokens.has(Token::number) || tokens.has(Token::boolean)));
    if (takes && std::exchange(taker, i).has_value()) return std::nullopt;
  }
  return taker;
}

}  // namespace rebox::detail
