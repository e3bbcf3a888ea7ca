#include "plan/choice/variant_search.hpp"

#include <algorithm>
#include <tuple>

#include "tree/tree_reading.hpp"

namespace rebox::detail {

using Goal = Attempt::Goal;

/// Inside this many attempts, a variant reads no array or object merely for a reason.
constexpr std::size_t thorough_depth = 3;
/// Inside this many it gives no reasons, which the messages around it would cut off.
constexpr std::size_t silent_depth = 8;

Pos VariantPlan::Search::read(const VariantPlan& plan, Source& in, Pos p, const void* like,
                              void* out) {
  Search search(plan, in, p, like, out);
  if (const Verdict* const verdict = is_container(search.token_) ? search.recall() : nullptr) {
    if (const std::optional<Pos> past = search.follow(*verdict)) return *past;
  }
  return search.run();
}

Verdicts& VariantPlan::Search::verdicts() const {
  return draft_ != nullptr && draft_->shared_copy != nullptr ? draft_->shared_copy->verdicts
                                                             : in_.verdicts;
}

REBOX_NOINLINE const Verdict* VariantPlan::Search::recall() const {
  const Verdicts& known = verdicts();
  const auto found = known.empty() ? known.end() : known.find({in_.identity(at_), &plan_});
  if (found == known.end()) return nullptr;
  const Verdict& verdict = found->second;
  // A filter may have put another value in its place, which matters little to a message.
  const bool stands = draft_ == nullptr || draft_->shared_copy != nullptr ||
                      in_.call.attempt.seeks_reason ||
                      (verdict.judged && same_json(*verdict.judged, draft_->value_at(at_)));
  return stands ? &verdict : nullptr;
}

REBOX_NOINLINE std::optional<Pos> VariantPlan::Search::follow(const Verdict& verdict) {
  Attempt& outer = in_.call.attempt;
  const bool lossless = verdict.lossless;
  if (verdict.failure.has_value()) {
    in_.fail(*verdict.failure);
    in_.call.failure().at = at_;
    return nowhere;
  }
  if (!lossless && outer.goal == Goal::lossless_fit) {
    return in_.fail(at_, Errc::type,
                    Message("no alternative") + Aside{" of " + plan_.label} + " fits whole");
  }
  if (outer.may_skip_building) {
    outer.losses += lossless ? 0 : 1;
    return in_.leave(Failure::Kind::unbuilt, verdict.past);
  }
  std::size_t none = 0;
  std::size_t& copies_left = draft_ != nullptr ? draft_->copies_left : none;
  const Temporarily deeper(copies_left, copies_left - (copies_left != 0 ? 1 : 0));
  if (!attempt(verdict.alternative, {.seeks_reason = outer.seeks_reason}, true)) return nowhere;
  if (fit_.is_made && fit_.lossless == lossless) return conclude();
  discard_fit();
  reasons_.clear();
  return std::nullopt;
}

std::optional<bool> VariantPlan::Search::could_fit(std::size_t index, bool lossless) const {
  const Outlook& outlook = plan_.outlooks_[index];
  if (!outlook.tokens.has(token_)) return false;
  return token_ == Token::object && outlook.object != nullptr
             ? outlook.object->could_fit(in_, at_, lossless)
             : true;
}

std::optional<bool> VariantPlan::Search::could_several_fit() const {
  std::size_t candidates = 0;
  for (std::size_t i = 0; i < plan_.outlooks_.size() && candidates < 2; ++i) {
    const std::optional<bool> could = could_fit(i, false);
    if (!could.has_value()) return std::nullopt;
    candidates += *could ? 1 : 0;
  }
  return candidates > 1;
}

/// The first round is over the alternatives that look promising. If none of them fits, a second
/// round over the others reads quoted scalars and gathers reasons.
Pos VariantPlan::Search::run() {
  const std::size_t count = plan_.outlooks_.size();
  const bool seeks_reason = in_.call.attempt.seeks_reason;
  const bool is_thorough = !is_container(token_) || in_.call.attempt.depth < thorough_depth;
  bool is_changed_in_place = false;
  if (draft_ != nullptr && draft_->shared_copy == nullptr) {
    const std::optional<bool> several = is_thorough ? true : could_several_fit();
    if (!several.has_value()) return nowhere;
    takes_copies_ = *several;
    is_changed_in_place = !*several;
  }
  const std::size_t last_taker = plan_.takers_[static_cast<std::size_t>(token_)].last;
  for (std::size_t i = 0; i < count && !fit_.lossless; ++i) {
    const bool has_fit = !failed(fit_.past);
    const bool is_last_hope = i == last_taker && !has_fit && (is_thorough || reasons_.empty());
    const std::optional<bool> could = is_last_hope ? true : could_fit(i, has_fit);
    if (!could.has_value() || (*could && !attempt(i, {.seeks_reason = seeks_reason})))
      return nowhere;
    if (*could && is_changed_in_place) break;
  }
  for (std::size_t i = 0; i < count && failed(fit_.past); ++i) {
    const bool is_tried = !reasons_.empty() && reasons_[i].is_given;
    if (is_tried || (!is_thorough && plan_.outlooks_[i].tokens.has(token_))) continue;
    if (!attempt(i, {.seeks_reason = is_container(token_)})) return nowhere;
  }
  return conclude();
}

Pos VariantPlan::Search::read_once(std::size_t index, Pos p, void* out, bool may_skip_building) {
  const Temporarily even_on_failure(in_.depth_left, in_.depth_left);
  in_.call.attempt.losses = 0;
  in_.call.attempt.may_skip_building = may_skip_building;
  const Pos past = plan_.read_bare(index, in_, p, like_, out);
  // The next attempt's filters may change the way to a failure.
  if (failed(past) && draft_ != nullptr) draft_->pin(in_.call.failure(), p, at_);
  return past;
}

bool VariantPlan::Search::attempt(std::size_t index, Attempt terms, bool needs_value) {
  Call& call = in_.call;
  const Alternative& alternative = plan_.shape.as<VariantShape>().alternatives[index];
  const bool has_fit = !failed(fit_.past);
  const bool outer_may_skip = call.attempt.may_skip_building;
  const auto is_unbuilt = [&](Pos past) {
    return failed(past) && call.failure().kind == Failure::Kind::unbuilt;
  };
  terms.goal = has_fit ? Goal::lossless_fit : Goal::any_fit;
  terms.depth = call.attempt.depth + 1;
  const Temporarily apart(call.attempt, terms);
  if (++attempts_ > 1 && draft_ != nullptr && draft_->shared_copy != nullptr)
    draft_->shared_copy->has_retried = true;

  Temporary value(in_.scratch, *alternative.type);
  Pos past = nowhere;
  if (takes_copies_) {
    past = read_copy(index, value.get());
  } else {
    past = read_once(index, at_, value.get(),
                     !needs_value && (draft_ == nullptr || draft_->shared_copy != nullptr));
    if (is_unbuilt(past) && !outer_may_skip) past = read_once(index, at_, value.get(), false);
  }
  const bool is_made = !failed(past);
  value.made(is_made);
  if (is_unbuilt(past)) {
    past = call.failure().at;
  } else if (!is_made) {
    if (!call.failure().is_mismatch()) return false;
    reasons_.resize(plan_.alternatives.size());
    reasons_[index] = {call.take_failure(), true};
    return true;
  }
  if (has_fit && call.attempt.losses != 0) return true;
  discard_fit();
  if (is_made) alternative.make(out_, value.get());
  fit_ = {past, index, call.attempt.losses == 0, is_made};
  return true;
}

void VariantPlan::Search::discard_fit() noexcept {
  if (fit_.is_made) destroy(plan_.shape, out_);
  fit_ = {};
}

Pos VariantPlan::Search::conclude() {
  if (failed(fit_.past)) fail_to_fit();
  if (is_container(token_) && (attempts_ > 1 || !fit_.is_made)) {
    Verdict verdict{fit_.index, fit_.lossless, fit_.past};
    if (failed(fit_.past)) verdict.failure = in_.call.failure();
    if (takes_copies_)
      verdict.judged = std::make_shared<const boost::json::value>(draft_->value_at(at_));
    verdicts().insert_or_assign({in_.identity(at_), &plan_}, std::move(verdict));
  }
  if (failed(fit_.past)) return nowhere;
  if (!fit_.lossless) ++in_.call.attempt.losses;
  return std::exchange(fit_.is_made, false) ? fit_.past
                                            : in_.leave(Failure::Kind::unbuilt, fit_.past);
}

REBOX_COLD void VariantPlan::Search::fail_to_fit() {
  std::vector<std::tuple<std::size_t, std::string, Words>> reasons;
  std::exception_ptr cause;
  for (std::size_t i = 0; i < reasons_.size(); ++i) {
    const auto& [failure, is_given] = reasons_[i];
    if (!cause) cause = failure.cause;
    if (!is_given || in_.call.attempt.depth >= silent_depth) continue;
    reasons.emplace_back(i, failed(failure.at) ? "" : in_.path(at_, failure.at) + failure.below,
                         failure.words);
    // Wording a reason only on demand would recurse as deeply as the variants nest.
    if (failure.is_of_variant) static_cast<void>(*failure.words);
  }
  const Errc code = cause ? Errc::rejected : Errc::type;
  in_.fail_at(at_, code,
              [names = plan_.names_, reasons = std::move(reasons)](const std::string& found) {
                Message message =
                    Message("no alternative") + Aside{" of " + names->back()} + " fits " + found;
                for (const auto& [i, path, words] : reasons) {
                  message = (std::move(message) + "; " + Aside{"as " + (*names)[i] + ": "} +
                             (path.empty() ? "" : excerpt(path, 60) + ": "))
                                .quoting(*words, 200);
                }
                return message;
              });
  Failure& failure = in_.call.failure();
  if (failure.code == code) failure.cause = cause;
  failure.is_of_variant = true;
}

}  // namespace rebox::detail
