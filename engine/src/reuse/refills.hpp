#pragma once

// `read_into`. Each plan that can keep the storage of an existing value gets a twin, a refill,
// whose `read` is given that value in place of raw storage. Any other value is read anew and moved
// over the old one. After a failure the value is still valid.

#include <map>
#include <span>

#include <rebox/engine/detail/shape/reusers.hpp>

#include "plan/container/arrays.hpp"
#include "plan/container/sequences.hpp"
#include "plan/object/object_reader.hpp"

namespace rebox::detail {

/// What all refills have. `Self::refill(Source&, Pos, void*)` does the work.
template <class Self, class Twin = Plan>
class RefillOf : public Plan {
 protected:
  explicit RefillOf(const Twin& plan) : Plan(plan.shape), twin_(plan) {
    read = [](const PlanHead& self, Input& in, Pos p, void* value) {
      return static_cast<const Self&>(self).refill(source_of(in), p, value);
    };
  }

  const Twin& twin_;
};

/// The refill of a whole document, which owns those of its parts.
class Refills : public Plan {
 public:
  Refills(const Plan& root, std::span<const Reuser> reusers);

  Tokens tokens() const override { return tokens_; }

  Refill of(const Plan& plan);
  /// Reads anew.
  static Refill replacing(const Plan& plan);
  /// Adds the refill of `plan`, and then has it link to its parts, which may lead back to it.
  template <class Made, class Twin, class... Arguments>
  Refill add(const Twin& plan, const Arguments&... arguments) {
    auto& made = static_cast<Made&>(*owned_.emplace_back(new Made(plan, arguments...)));
    open_.emplace(&plan, &made);
    made.link(*this);
    open_.erase(&plan);
    return {made.read, &made};
  }

 private:
  Refill choose(const Plan& plan);

  Tokens tokens_;
  std::span<const Reuser> reusers_;
  std::vector<std::unique_ptr<Plan>> owned_;
  std::map<const Plan*, Plan*> open_;
  std::map<const Plan*, Refill> known_;
  Refill root_;
};

/// Reads a new value by `plan`, and moves it over `value`.
Pos read_anew(const Plan& plan, Source& in, Pos p, void* value);
/// The same refill for CBOR and MessagePack; see `binary_reader_of`.
Refill in_binary(Refill refill, const Plan& plan);

Refill refill_of(Refills& refills, const ObjectReader& object);
Refill refill_of(Refills& refills, const SequencePlan& list, const Reuser& reuser);
Refill refill_of(Refills& refills, const MapPlan& map, const NodeHandling& nodes);
Refill refill_of(Refills& refills, const FixedArrayPlan& array);
Refill refill_of(Refills& refills, const TuplePlan& tuple);

}  // namespace rebox::detail
