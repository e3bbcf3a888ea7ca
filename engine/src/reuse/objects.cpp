// A plain aggregate is its own frame, so its members are refilled where they are.

#include "plan/object/prototype.hpp"
#include "plan/object/quick_members.hpp"
#include "reuse/refills.hpp"

namespace rebox::detail {
namespace {

class ObjectRefill : public Plan {
 public:
  explicit ObjectRefill(const ObjectReader& plan) : Plan(plan.shape), twin_(plan) {
    read = plan.mapper->binary != nullptr ? &refill<true> : &refill<false>;
  }

  void link(Refills& refills) {
    for (const Part& part : twin_.parts) {
      const Plan* const plan = part.filtered ? part.filtered.get() : part.plan;
      if (plan == nullptr) {
        by_part_.emplace_back();
      } else {
        by_part_.push_back(part.shape != nullptr ? refills.of(*plan) : Refill{plan->read, plan});
      }
    }
    const bool is_binary = twin_.mapper->binary != nullptr;
    slots_ = twin_.slots(is_binary);
    for (ObjectReader::Slot& slot : slots_) {
      if (slot.part == nullptr) continue;
      const Refill own = by_part_[slot.part->index];
      const Refill quick = is_binary ? in_binary(own, *slot.part->plan) : own;
      slot.read = quick.read;
      slot.plan = quick.plan;
    }
  }

 private:
  template <bool is_binary>
  static Pos refill(const PlanHead& plan, Input& input, Pos p, void* object) {
    const auto& self = static_cast<const ObjectRefill&>(plan);
    const ObjectReader& reader = self.twin_;
    Source& in = source_of(input);
    if (reader.has_many_parts()) [[unlikely]] {
      return self.refill_many(in, p, object);
    }
    Frame frame(static_cast<std::byte*>(object), nullptr);
    frame.refills = self.by_part_.data();
    const Pos past = is_binary ? reader.gather_binary(self.slots_, in, p, frame)
                               : reader.gather(self.slots_, in, p, frame);
    return failed(past) || reader.has_all(frame) || self.renew_absent(in, frame, {p, past})
               ? past
               : nowhere;
  }

  REBOX_NOINLINE Pos refill_many(Source& in, Pos p, void* object) const {
    const Scratch::Scope scope(in.scratch);
    Frame frame = twin_.new_frame(in.scratch, object);
    frame.refills = by_part_.data();
    const Pos past = twin_.mapper->binary != nullptr ? twin_.gather_binary(slots_, in, p, frame)
                                                     : twin_.gather(slots_, in, p, frame);
    return failed(past) || renew_absent(in, frame, {p, past}) ? past : nowhere;
  }

  /// Has the assembly supply the absent parts in a second frame, and moves them over the old ones.
  /// The parts that it would need to start an object, to see its initialisers, go there and back.
  REBOX_NOINLINE bool renew_absent(Source& in, const Frame& old, Extent extent) const {
    const Scratch::Scope scope(in.scratch);
    LooseFrame loose(in.scratch, twin_);
    Frame& fresh = loose.frame;
    fresh.is_object = true;
    const auto stays = [&old](const Part& part) {
      return old.made(part) && !part.position.has_value();
    };
    const Finally forget([&] {
      for (const Part* part : twin_.assembly.parts) {
        if (stays(*part)) fresh.set_made(*part, false);
      }
    });
    for (const Part* part : twin_.assembly.parts) {
      if (!old.made(*part)) continue;
      if (!stays(*part)) move_construct(*part->shape, fresh.at(part->offset), old.at(part->offset));
      fresh.set_made(*part);
    }
    const bool is_whole = twin_.assembly.make(in, fresh, extent, fresh.at(0));
    for (const Part* part : twin_.assembly.parts) {
      if (part->shape != nullptr && fresh.made(*part) && !stays(*part))
        replace(*part->shape, old.at(part->offset), fresh.at(part->offset));
    }
    return is_whole;
  }

  const ObjectReader& twin_;
  std::vector<Refill> by_part_;
  std::vector<ObjectReader::Slot> slots_;
};

}  // namespace

Refill refill_of(Refills& refills, const ObjectReader& object) {
  const bool is_plain = object.assembly.fits_in_place && !object.is_envelope &&
                        object.guest == nullptr && object.guests.empty() && object.rest == nullptr;
  return is_plain ? refills.add<ObjectRefill>(object) : Refills::replacing(object);
}

}  // namespace rebox::detail
