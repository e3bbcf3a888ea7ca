// Patches a variant. One with no tags may become another alternative, a rival, if the patch does
// not fit the one that it holds.

#include "plan/choice/variants.hpp"

#include <algorithm>

#include "patch/patcher.hpp"
#include "plan/object/absence.hpp"
#include "plan/object/object_reader.hpp"

namespace rebox::detail {
namespace {

/// Whether `rival` refuses a key that `held` is sure to write, and that the patch does not remove.
bool refuses_what_stays(TreeSource& in, const ObjectReader& rival, const ObjectReader& held,
                        const boost::json::object& patch) {
  if (rival.unknown != Unknown::error || rival.rest != nullptr || !rival.guests.empty())
    return false;
  return std::ranges::any_of(held.assembly.parts, [&](const Part* part) {
    if (part->plan == nullptr || part->names.empty() || part->property == nullptr ||
        part->supply != Part::Supply::missing) {
      return false;
    }
    const boost::json::value* const change = patch.if_contains(part->names.front());
    return (change == nullptr || !change->is_null()) &&
           rival.find(in, part->names.front()) == nullptr;
  });
}

/// Whether `rival` requires a key that neither `held` nor the patch at `p` has.
bool lacks_what_it_needs(TreeSource& in, const ObjectReader& rival, const ObjectReader& held,
                         Pos p) {
  if (held.rest != nullptr || held.writes_any_key || !held.guests.empty()) return false;
  const auto is_lacking = [&](const Part* part) {
    const auto is_held = [&](const std::string& name) { return held.find(in, name) != nullptr; };
    const auto is_its = [&](const auto& member) { return rival.find(in, member.key()) == part; };
    return !part->names.empty() && std::ranges::none_of(part->names, is_held) &&
           std::ranges::none_of(in.value_at(p).get_object(), is_its) &&
           is_required(in.call, rival, *part).value_or(false);
  };
  bool lacks_one = false;
  in.guarded(p, [&] { lacks_one = std::ranges::any_of(rival.assembly.parts, is_lacking); });
  return lacks_one;
}

/// Whether it takes the whole value to tell that no rival fits.
bool may_have_rival(TreeSource& in, const VariantPlan& plan, const Plan& held, Pos p) {
  const auto* const own = object_behind(held);
  return std::ranges::any_of(plan.alternatives, [&](const Plan* rival) {
    if (rival == &held || !rival->tokens().has(Token::object)) return false;
    const auto* const other = object_behind(*rival);
    return own == nullptr || other == nullptr ||
           !(refuses_what_stays(in, *other, *own, in.value_at(p).get_object()) ||
             lacks_what_it_needs(in, *other, *own, p));
  });
}

/// Makes the variant the alternative that its data, merged with the patch, reads as. Empty unless
/// that is another than `index`, and, if `lossless` is asked for, loses nothing. `first` has the
/// changes to the alternative that it holds.
REBOX_NOINLINE std::optional<bool> become(Patcher& patcher, const VariantPlan& plan, Pos p,
                                          std::size_t index, bool lossless, void* variant,
                                          Journal& first, Journal& journal) {
  Attempt& attempt = patcher.in.call.attempt;
  attempt.losses = 0;
  Temporary fresh(patcher.in.scratch, plan.shape);
  if (!patcher.read_merged(plan, p, variant, nullptr, fresh.get())) return std::nullopt;
  if (plan.shape.as<VariantShape>().index(fresh.made()) == index ||
      (lossless && attempt.losses != 0))
    return std::nullopt;
  first.undo(variant);
  return patcher.replace(plan.shape, p, variant, fresh.get(), journal);
}

}  // namespace

bool patch_variant(Patcher& patcher, const VariantPlan& plan, Pos p, void* variant,
                   Journal& journal) {
  TreeSource& in = patcher.in;
  const auto& parts = plan.shape.as<VariantShape>();
  const std::size_t index = parts.index(variant);
  const Plan* const current = index < plan.alternatives.size() ? plan.alternatives[index] : nullptr;
  if (current == nullptr || !current->tokens().has(in.peek(p)))
    return patcher.read_over(plan, p, variant, journal);
  if (plan.discriminator.has_value()) {
    const Discriminator::Finding finding = plan.discriminator->find_in_patch(plan, in, p, index);
    if (finding.present && finding.branch != index) {
      if (!finding.branch.has_value() || plan.discriminator->is_external())
        return patcher.read_over(plan, p, variant, journal);
      Temporary fresh(in.scratch, plan.shape);
      return patcher.read_merged(plan, p, variant, plan.alternatives[*finding.branch],
                                 fresh.get()) &&
             patcher.replace(plan.shape, p, variant, fresh.made(), journal);
    }
  }

  const auto held = [get = parts.alternatives[index].get](void* self) {
    return const_cast<void*>(get(self));
  };
  // An array comes here only if no other alternative takes one.
  if (plan.discriminator.has_value() || in.peek(p) == Token::array) {
    return patcher.apply(*current, p, held(variant), journal.below(held));
  }

  // A loss is this variant's to mend. If it counted for those around it, each would read it again.
  const Temporarily apart(in.call.attempt, {.goal = Attempt::Goal::any_fit});
  if (!may_have_rival(in, plan, *current, p))
    return patcher.apply(*current, p, held(variant), journal.below(held));

  // Filters change the patch, and it may be needed again.
  boost::json::value spare = plan.filtered ? in.value_at(p) : nullptr;
  const Pos unchanged = plan.filtered ? in.substitute(p, spare) : p;
  const std::size_t depth_left = in.depth_left;
  Journal& first = journal.below([](void* self) { return self; });
  const bool fits = patcher.apply(*current, p, held(variant), first.below(held));
  if (fits ? in.call.attempt.losses == 0 : !in.call.failure().is_mismatch()) return fits;

  Failure failure = in.call.take_failure();
  in.depth_left = depth_left;
  if (!fits) first.undo(variant);
  const std::optional<bool> has_become =
      become(patcher, plan, unchanged, index, fits, variant, first, journal);
  if (has_become == false) in.pin(in.call.failure(), unchanged, p);
  if (has_become.has_value()) return *has_become;
  return fits || !failed(in.fail(std::move(failure)));
}

}  // namespace rebox::detail
