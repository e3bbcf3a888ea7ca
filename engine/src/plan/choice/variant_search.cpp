#include "plan/choice/variant_search.hpp"

#include <algorithm>

#include "json/locate.hpp"
#include "tree/trees.hpp"

namespace rebox::detail {
namespace {

/// The path of a failure from the value at `p`.
std::string path_from(const Source& in, Pos p, const Raised& failure) {
  if (failure.anchor == nullptr && in.tree == nullptr) return {};
  if (in.tree != nullptr) {
    return failure.path().substr(std::min(TreeCursor::path_of(p).size(), failure.path().size()));
  }
  return path_at({p, in.end}, static_cast<std::size_t>(failure.anchor - p)) + failure.path();
}

Verdicts& verdicts_of(Source& in) {
  return in.tree != nullptr ? *in.tree->verdicts : in.lookahead().verdicts;
}

Verdicts::key_type verdict_key(const Plan& plan, const Source& in, Pos p) {
  if (in.tree == nullptr) return {p, &plan};
  return {&in.tree->notes().at(TreeCursor::way_to(p)), &plan};
}

/// The alternative that an earlier search chose, if there was one. Throws if that found none, or
/// none that is good enough for the variant around this one.
REBOX_NOINLINE std::optional<std::size_t> recall(const Plan& plan, Source& in, Pos p) {
  if (in.tree == nullptr && !in.has_looked_ahead()) return std::nullopt;
  const Verdicts& verdicts = verdicts_of(in);
  const auto found = verdicts.empty() ? verdicts.end() : verdicts.find(verdict_key(plan, in, p));
  if (found == verdicts.end()) return std::nullopt;
  const Verdict& verdict = found->second;
  if (verdict.judged && !same_json(*verdict.judged, TreeCursor::value_at(p))) return std::nullopt;
  if (verdict.failure) throw Raised(*verdict.failure);
  if (!verdict.whole && in.trial == Trial::whole_fit) {
    ++in.losses;
    fail(in, p, Errc::type, "no alternative of " + plan.label + " fits whole");
  }
  return verdict.alternative;
}

}  // namespace

// Two things keep nested variants from being read over and over: an object is tried only if its
// keys could fit, and the outcome of any search that took several attempts is remembered.
Pos VariantPlan::Search::read(const VariantPlan& plan, Source& in, Pos p, const void* like,
                              void* out) {
  const Temporarily first_failure_only(in.findings, nullptr);
  if (const auto known = recall(plan, in, p))
    return plan.read_alternative(*known, in, p, like, out);
  Search search(plan, in, p, like, out);
  while (const auto index = search.next_candidate()) search.attempt(*index);
  return search.conclude();
}

VariantPlan::Search::~Search() {
  if (past_ != nullptr) destroy(plan_.shape, out_);
}

/// The first round is over the alternatives that look promising. If none of them fits, a second
/// round over the others reads quoted scalars and gathers reasons.
REBOX_NOINLINE std::optional<std::size_t> VariantPlan::Search::next_candidate() {
  const std::span outlooks = plan_.outlooks_;
  const Token token = peek(in_, at_);
  const auto takes = [token](const Outlook& outlook) { return outlook.tokens.has(token); };
  const bool has_fit = past_ != nullptr;
  while (!whole_ && turn_ < outlooks.size()) {
    const std::size_t index = turn_++;
    const Outlook& outlook = outlooks[index];
    if (!takes(outlook)) continue;
    const bool screened = token == Token::object && outlook.object != nullptr &&
                          (has_fit || std::ranges::any_of(outlooks.subspan(turn_), takes));
    if (!screened || !outlook.object->rules_out(in_, at_, has_fit)) return index;
  }
  while (!has_fit && turn_ < 2 * outlooks.size()) {
    const std::size_t index = turn_++ - outlooks.size();
    if (reasons_.empty() || !reasons_[index].has_value()) return index;
  }
  return std::nullopt;
}

REBOX_INLINE void VariantPlan::Search::attempt(std::size_t index) {
  const Alternative& alternative = plan_.shape.as<VariantShape>().alternatives[index];
  const Temporarily even_on_failure(in_.depth_left, in_.depth_left);
  const Temporarily counted_apart(in_.losses, 0);
  const Temporarily trial(in_.trial, past_ != nullptr ? Trial::whole_fit : Trial::any_fit);
  ++attempts_;
  Temporary value(in_.scratch, *alternative.type);
  Pos past = at_;
  try {
    if (plan_.filtered && in_.tree != nullptr && peek(in_, at_) >= Token::array) {
      boost::json::value copy = TreeCursor::value_at(at_);
      plan_.read_bare(index, in_, in_.tree->substitute(at_, copy), like_, value.get());
    } else {
      past = plan_.read_bare(index, in_, at_, like_, value.get());
    }
  } catch (const Raised& failure) {
    if (!failure.is_mismatch()) throw;
    note_failure(index, failure);
    return;
  }
  value.made();
  if (past_ != nullptr && in_.losses != 0) return;
  if (std::exchange(past_, nullptr) != nullptr) destroy(plan_.shape, out_);
  alternative.make(out_, value.get());
  past_ = past;
  best_ = index;
  whole_ = in_.losses == 0;
}

REBOX_NOINLINE void VariantPlan::Search::note_failure(std::size_t index, const Raised& failure) {
  reasons_.resize(plan_.alternatives.size());
  reasons_[index] = failure;
}

REBOX_NOINLINE Pos VariantPlan::Search::conclude() {
  Verdict verdict{best_, whole_};
  if (past_ == nullptr) verdict.failure = std::make_shared<const Raised>(none_fits());
  if (attempts_ > 1 && peek(in_, at_) >= Token::array) {
    if (plan_.filtered && in_.tree != nullptr) {
      verdict.judged = std::make_shared<const boost::json::value>(TreeCursor::value_at(at_));
    }
    verdicts_of(in_).insert_or_assign(verdict_key(plan_, in_, at_), verdict);
  }
  if (verdict.failure) throw Raised(*verdict.failure);
  if (!whole_) ++in_.losses;
  return std::exchange(past_, nullptr);
}

REBOX_COLD Raised VariantPlan::Search::none_fits() const {
  std::string message = "no alternative of " + plan_.label + " fits " + describe(in_, at_);
  std::exception_ptr cause;
  for (std::size_t i = 0; i < reasons_.size(); ++i) {
    const Raised& reason = reasons_[i].value();
    const std::string path = path_from(in_, at_, reason);
    message += "; as " + name_of(*plan_.shape.as<VariantShape>().alternatives[i].type) + ": " +
               (path.empty() ? "" : excerpt(path, 60) + ": ") + shortened(reason.message(), 200);
    if (!cause) cause = reason.cause();
  }
  return failure_at(in_, at_, cause ? Errc::rejected : Errc::type, std::move(message), {}, cause);
}

}  // namespace rebox::detail
