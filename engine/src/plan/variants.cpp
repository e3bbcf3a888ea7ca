#include "plan/variants.hpp"

#include <algorithm>

#include "plan/nullable.hpp"
#include "plan/scalars.hpp"
#include "text/locate.hpp"
#include "text/tree_cursor.hpp"

namespace rebox::detail {
namespace {

const FillingPlan* object_behind(const Plan* plan) {
  while (plan->delegates().size() == 1) plan = plan->delegates().front();
  return dynamic_cast<const FillingPlan*>(plan);
}

/// The path of a failure from the value at `p`.
std::string path_from(const Source& in, Pos p, const Failure& failure) {
  if (failure.anchor == nullptr && in.tree == nullptr) return {};
  if (in.tree != nullptr) {
    return failure.path().substr(std::min(TreeCursor::path_of(p).size(), failure.path().size()));
  }
  return path_at({p, in.end}, static_cast<std::size_t>(failure.anchor - p)) + failure.path();
}

}  // namespace

VariantPlan::VariantPlan(const Shape& mapped) : PlanOf(mapped) { label = name_of(shape); }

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

char* VariantPlan::write_value(Sink& out, char* p, const void* value) const {
  const auto& variant = shape.as<VariantShape>();
  const std::size_t index = variant.index(value);
  if (index >= alternatives.size()) fail(out, p, Errc::range, "the " + label + " is valueless");
  if (alternatives[index] == nullptr) {
    const std::string name = name_of(*variant.alternatives[index].type);
    fail(out, p, Errc::definition,
         name + " has no tag; add .subtype<" + name + ">(\"tag\") to " + label);
  }
  return write_with(*alternatives[index], out, p, variant.alternatives[index].get(value));
}

Pos VariantPlan::read_alternative(std::size_t index, Source& in, Pos p, void* out) const {
  const Alternative& alternative = shape.as<VariantShape>().alternatives[index];
  Temporary value(in.scratch, *alternative.type);
  p = read_with(*alternatives[index], in, p, value.get());
  alternative.make(out, value.made());
  return p;
}

Pos VariantPlan::read_value(Source& in, Pos p, void* out) const {
  if (!discriminator.has_value()) return read_untagged(in, p, out);
  if (const Pos next = pass_null(in, p); next != nullptr && nullable()) {
    make_null(in, p, out);
    return next;
  }
  const Discriminator::Finding finding = discriminator->find(*this, in, p);
  if (!finding.branch.has_value()) throw discriminator->failure(*this, in, finding);
  return read_alternative(*finding.branch, in, p, out);
}

/// Null if the alternative does not fit.
Pos VariantPlan::attempt(std::size_t index, Source& in, Pos p, void* out, Reasons& reasons) const {
  const Temporarily even_on_failure(in.depth_left, in.depth_left);
  try {
    if (!filtered || in.tree == nullptr || peek(in, p) < Token::array) {
      return read_alternative(index, in, p, out);
    }
    boost::json::value copy = TreeCursor::value_at(p);
    read_alternative(index, in, in.tree->substitute(p, copy), out);
    return p;
  } catch (const Failure& failure) {
    if (!failure.is_mismatch()) throw;
    reasons.resize(alternatives.size());
    reasons[index] = failure;
    return nullptr;
  }
}

// Two things keep nested variants from being read over and over: an object is tried only if its
// keys could fit, and the outcome of any search that met a failure is remembered.
Pos VariantPlan::read_untagged(Source& in, Pos p, void* out) const {
  const Temporarily first_failure_only(in.findings, nullptr);
  const Token token = peek(in, p);
  const bool nests = token == Token::array || token == Token::object;
  Verdicts& verdicts = in.tree != nullptr ? in.tree->verdicts : in.lookahead().verdicts;
  const void* place = p;
  if (in.tree != nullptr) place = &in.tree->notes().at(TreeCursor::way_to(p));
  if (const auto known = verdicts.find({place, this}); known != verdicts.end()) {
    if (known->second.failure) throw Failure(*known->second.failure);
    return read_alternative(known->second.alternative, in, p, out);
  }

  Reasons reasons;
  const auto remember = [&](Verdict verdict) {
    if (nests && !reasons.empty()) verdicts[{place, this}] = std::move(verdict);
  };
  auto rivals =
      std::ranges::count_if(outlooks_, [token](const Outlook& o) { return o.tokens.has(token); });
  // The second round, over what the first left out, reads quoted scalars and gathers reasons.
  for (const bool promising_only : {true, false}) {
    for (std::size_t i = 0; i < alternatives.size(); ++i) {
      const Outlook& outlook = outlooks_[i];
      if (!reasons.empty() && reasons[i].has_value()) continue;
      if (promising_only) {
        if (!outlook.tokens.has(token)) continue;
        const bool screened = --rivals > 0 && token == Token::object && outlook.object != nullptr;
        if (screened && outlook.object->rules_out(in, p)) continue;
      }
      if (const Pos next = attempt(i, in, p, out, reasons)) {
        Unfinished value(shape, out);
        remember({i});
        value.release();
        return next;
      }
    }
  }
  const auto failure = std::make_shared<const Failure>(none_fits(in, p, reasons));
  remember({0, true, failure});
  throw Failure(*failure);
}

REBOX_COLD Failure VariantPlan::none_fits(Source& in, Pos p, const Reasons& reasons) const {
  std::string message = "no alternative of " + label + " fits " + describe(in, p);
  std::exception_ptr cause;
  for (std::size_t i = 0; i < reasons.size(); ++i) {
    const Failure& reason = reasons[i].value();
    const std::string path = path_from(in, p, reason);
    message += "; as " + name_of(*shape.as<VariantShape>().alternatives[i].type) + ": " +
               (path.empty() ? "" : excerpt(path, 60) + ": ") + shortened(reason.message(), 200);
    if (!cause) cause = reason.cause();
  }
  return failure_at(in, p, cause ? Errc::rejected : Errc::type, std::move(message), {}, cause);
}

}  // namespace rebox::detail
