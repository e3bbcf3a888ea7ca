// A plain aggregate is its own frame, so its members are refilled where they are.

#include "plan/object/quick_members.hpp"
#include "reuse/refills.hpp"

namespace rebox::detail {
namespace {

class ObjectRefill : public Plan {
 public:
  explicit ObjectRefill(const ObjectReader& plan) : Plan(plan.shape), twin_(plan) {
    read = plan.mapper->binary != nullptr ? &refill_binary : &refill_in_order;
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
    steps_ = twin_.steps();
    for (ObjectReader::Step& step : steps_) {
      if (step.part == nullptr) continue;
      step.read = by_part_[step.part->index].read;
      step.plan = by_part_[step.part->index].plan;
    }
  }

 private:
  static Pos refill_in_order(const PlanHead& plan, Input& input, Pos p, void* object) {
    const auto& self = static_cast<const ObjectRefill&>(plan);
    Source& in = source_of(input);
    if (!opens_object_quickly(in, p)) [[unlikely]] {
      return self.refill_generally(in, p, object);
    }
    const Pos start = p;
    ObjectReader::Progress progress{self.steps_.data()};
    if (self.twin_.take_quickly(self.slots_, progress, in, p, object)) return p;
    return self.refill_rest(progress, in, start, p, object);
  }

  REBOX_NOINLINE Pos refill_rest(ObjectReader::Progress progress, Source& in, Pos start, Pos p,
                                 void* object) const {
    return with_frame(in, start, object, [&](Frame& frame) {
      return twin_.gather_rest(slots_, progress, in, p, frame);
    });
  }

  REBOX_NOINLINE Pos refill_generally(Source& in, Pos p, void* object) const {
    return with_frame(in, p, object,
                      [&](Frame& frame) { return twin_.gather_generally(in, p, frame); });
  }

  static Pos refill_binary(const PlanHead& plan, Input& input, Pos p, void* object) {
    const auto& self = static_cast<const ObjectRefill&>(plan);
    Source& in = source_of(input);
    return self.with_frame(in, p, object, [&](Frame& frame) {
      return self.twin_.gather_binary(self.slots_, in, p, frame);
    });
  }

  /// Reads the object at `start` by `gather(frame)`, and then sees to its absent members.
  REBOX_INLINE Pos with_frame(Source& in, Pos start, void* object, const auto& gather) const {
    const Scratch::Scope scope(in.scratch);
    const bool has_many = twin_.has_many_parts();
    Frame frame = has_many ? twin_.new_frame(in.scratch, object)
                           : Frame(static_cast<std::byte*>(object), nullptr);
    frame.refills = by_part_.data();
    const Pos past = gather(frame);
    return failed(past) ||
                   (!has_many && (twin_.has_all(frame) || twin_.supply_nulls(in.scratch, frame))) ||
                   renew_absent(in, frame, {start, past})
               ? past
               : nowhere;
  }

  /// Has the assembly supply the absent parts in a second frame, and moves them over the old ones.
  /// The parts that it would need to start an object, to see its initialisers, go there and back.
  REBOX_NOINLINE bool renew_absent(Source& in, const Frame& old, Extent extent) const {
    const std::vector<const Part*>& all = twin_.assembly.parts;
    auto** const first =
        reinterpret_cast<const Part**>(in.scratch.take(all.size() * sizeof(void*), alignof(void*)));
    const std::span moving(first,
                           std::copy_if(all.begin(), all.end(), first, [&](const Part* part) {
                             return !old.made(*part) || part->position.has_value();
                           }));
    Frame fresh = old.with_storage(in.scratch.take(twin_.frame_size, twin_.frame_alignment));
    // Until a part has been moved, `fresh` only claims to have it.
    std::size_t moved = 0;
    const Finally discard([&] {
      for (const Part* part : moving.first(moved)) fresh.discard(*part);
    });
    for (const Part* part : moving) {
      if (part->shape != nullptr && old.made(*part))
        move_construct(*part->shape, fresh.at(part->offset), old.at(part->offset));
      ++moved;
    }
    const bool is_whole = twin_.assembly.make(in, fresh, extent, fresh.at(0));
    for (const Part* part : moving) {
      if (part->shape != nullptr && fresh.made(*part))
        replace(*part->shape, old.at(part->offset), fresh.at(part->offset));
    }
    return is_whole;
  }

  const ObjectReader& twin_;
  std::vector<Refill> by_part_;
  std::vector<ObjectReader::Slot> slots_;
  std::vector<ObjectReader::Step> steps_;
};

}  // namespace

Refill refill_of(Refills& refills, const ObjectReader& object) {
  const bool is_plain = object.assembly.fits_in_place && !object.is_envelope &&
                        object.guest == nullptr && object.guests.empty() && object.rest == nullptr;
  return is_plain ? refills.add<ObjectRefill>(object) : Refills::replacing(object);
}

}  // namespace rebox::detail
