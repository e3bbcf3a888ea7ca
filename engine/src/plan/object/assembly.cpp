#include "plan/object/assembly.hpp"

#include <algorithm>

#include "core/resources.hpp"
#include "plan/codec/conversion.hpp"
#include "plan/object/absence.hpp"
#include "plan/object/prototype.hpp"

namespace rebox::detail {
namespace {

/// One run of an assembly over a frame. Every function with no other result is false on failure.
class Assembler {
 public:
  Assembler(const Assembly& assembly, Source& in, Frame& frame, Extent extent,
            bool objects_start_alike)
      : assembly_(assembly), in_(in), frame_(frame), extent_(extent), alike_(objects_start_alike) {}

  /// Whether absent parts are left that need a look at an object.
  bool is_undecided = false;

  /// Supplies the absent parts that need no such look.
  bool supply_absent() {
    for (const Part* part : assembly_.parts) {
      if (frame_.made(*part) || frame_.failed(*part)) continue;
      if (!part->flattened && (frame_.waits(*part) || needs_look(*part))) {
        is_undecided = true;
      } else if (!(part->flattened ? assemble_flattened(*part) : supply(*part))) {
        return false;
      }
    }
    return true;
  }

  /// Decides the absent parts that are left by what the class has put in `object`.
  /// `keep(part, member)` is called for those whose starting value stands.
  bool decide_by(void* object, const auto& keep) {
    return std::ranges::all_of(assembly_.parts, [&](const Part* part) {
      return frame_.made(*part) || frame_.failed(*part) || frame_.waits(*part) || part->flattened ||
             !part->may_keep_its_start() || decide(*part, object, keep);
    });
  }

  /// Gives an object that has been started all its parts.
  bool complete(void* object, bool started_here) {
    if (is_undecided && !decide_by(object, leave_as_it_is)) return false;
    for (const Part* part : assembly_.parts) {
      if ((!started_here || !part->position.has_value()) && !store(*part, object)) return false;
    }
    if (is_undecided && !read_late(object)) return false;
    if (frame_.spoiled) return give_up();
    for (const Part* part : assembly_.parts) {
      if (part->role != Part::Role::setter || !frame_.made(*part)) continue;
      if (!in_.guarded(extent_.start, [&] {
            part->setter.set(object, frame_.at(part->offset), *in_.call.context);
          })) {
        return blame(*part);
      }
    }
    return true;
  }

  bool give_up() { return !failed(leave_unbuilt(in_, extent_.past)); }

  /// While validating: gets ready to start the object, to see what else it lacks, with samples in
  /// place of the leading parts that failed. False if it cannot be started.
  bool stand_in_for_failures() {
    return in_.call.attempt.findings != nullptr && !assembly_.creator.has_value() &&
           std::ranges::all_of(assembly_.parts, [this](const Part* part) {
             if (!part->position.has_value() || frame_.made(*part)) return true;
             frame_.set_made(
                 *part, make_sample(in_.call, *assembly_.mapper, *part, frame_.at(part->offset)));
             return frame_.made(*part);
           });
  }

 private:
  bool needs_look(const Part& part) const {
    return part.may_keep_its_start() &&
           !(alike_ && part.starts_empty.load(std::memory_order_relaxed));
  }

  static bool leave_as_it_is(const Part& /*part*/, void* /*member*/) { return true; }

  bool decide(const Part& part, void* object, const auto& keep) {
    Temporary copy(in_.scratch, *part.shape);
    void* const member = copy.aligned(part.member.in(object));
    bool stands = false;
    Content content = Content::undecided;
    const auto look = [&] {
      content = content_of(in_.scratch, *part.shape, member);
      if (alike_ && part.shape->state == State::none && part.supply != Part::Supply::missing &&
          (content == Content::null || content == Content::empty)) {
        part.starts_empty.store(true, std::memory_order_relaxed);
      }
      stands = part.absent == Part::Absent::kept
                   ? content != Content::null || !part.nullable()
                   : (part.empty_if_absent && content == Content::empty) ||
                         shows_initialiser(*assembly_.mapper, in_.call, *part.shape, member);
    };
    if (!in_.guarded(extent_.start, look)) return false;
    if (!stands) return supply(part);
    // Members that are not described might point into this one.
    const Shape& owner = *assembly_.shape;
    const bool may_move = content == Content::empty ||
                          (owner.form == Form::object && owner.as<ObjectShape>().complete);
    return (!may_move || adopt(part, member)) && keep(part, member);
  }

  /// For a value that does not come from the input.
  bool adopt(const Part& part, void* value) {
    return in_.call.resource == nullptr || in_.guarded(extent_.start, [&] {
      move_into_resource(in_.scratch, *part.shape, value, in_.call.resource);
    });
  }

  REBOX_INLINE bool store(const Part& part, void* object) {
    return part.role != Part::Role::member || !frame_.made(part) || frame_.spoiled ||
           in_.guarded(extent_.start, [&] {
             (in_.call.resource != nullptr ? replace_with_resource : replace)(
                 *part.shape, part.member.in(object), frame_.at(part.offset));
           });
  }

  bool read_late(void* object) {
    std::vector<const Part*> waiting;
    for (const Part* part : assembly_.parts) {
      if (frame_.waits(*part)) waiting.push_back(part);
    }
    if (waiting.empty()) return true;
    const ObjectReader& reader = *waiting.front()->reads_late;
    return reader.read_late(waiting, in_, extent_.start, frame_, object) &&
           std::ranges::all_of(waiting, [&](const Part* part) {
             // A filter may have dropped it after all.
             const bool is_decided =
                 !frame_.waits(*part) ||
                 (part->may_keep_its_start() ? decide(*part, object, leave_as_it_is)
                                             : supply(*part));
             return is_decided && store(*part, object);
           });
  }

  /// For an absent part that has no initialiser, or none within reach.
  bool supply(const Part& part) {
    using enum Part::Supply;
    void* const out = frame_.at(part.offset);
    if (part.supply == nothing) return true;
    if (part.supply == missing) {
      in_.fail(in_.end_of(extent_.start, extent_.past), Errc::missing, part.if_missing,
               step_to(part));
      frame_.set_failed(part);
      return in_.note_failure();
    }
    if (part.supply == null) {
      const auto construct = [&] { construct_null(in_.scratch, *part.shape, out); };
      if (!(part.plan != nullptr ? part.plan->make_null(in_, extent_.start, out)
                                 : in_.guarded(extent_.start, construct))) {
        return blame(part);
      }
    } else if (!in_.guarded(extent_.start, [&] {
                 part.supply == fallback ? part.fallback.make(out, *in_.call.context)
                                         : part.shape->construct(out);
               })) {
      return false;
    }
    frame_.set_made(part);
    return adopt(part, out);
  }

  static std::string step_to(const Part& part) {
    return part.names.empty() ? "" : pointer_step(part.names.front());
  }

  /// Gives a failure at the object the path of one of its parts.
  bool blame(const Part& part) {
    Failure& failure = in_.call.failure();
    if (failure.at == extent_.start) failure.below = step_to(part);
    return false;
  }

  bool any_met(const Assembly& assembly) const {
    return std::ranges::any_of(assembly.parts, [this](const Part* part) {
      return part->flattened ? any_met(*part->flattened) : frame_.met(*part);
    });
  }

  bool assemble_flattened(const Part& part) {
    const Assembly& child = *part.flattened;
    void* const out = frame_.at(part.offset);
    bool is_made = true;
    if (part.shape == child.shape) {
      is_made = child.make(in_, frame_, extent_, out);
    } else if (any_met(child)) {
      Temporary value(in_.scratch, *child.shape);
      is_made = child.make(in_, frame_, extent_, value.get());
      if (is_made) part.shape->as<OptionalShape>().make(out, value.made());
    } else {
      part.shape->construct(out);
    }
    is_made ? frame_.set_made(part) : frame_.set_failed(part);
    return is_made || in_.call.failure().kind == Failure::Kind::unbuilt;
  }

  const Assembly& assembly_;
  Source& in_;
  Frame& frame_;
  Extent extent_;
  bool alike_;
};

}  // namespace

void Frame::assign(std::uint64_t& bits, const Part& part, unsigned flag, bool on) noexcept {
  if (part.index < quick_parts) {
    bits = (bits & ~(std::uint64_t{1} << part.index)) | std::uint64_t{on} << part.index;
  } else {
    std::uint8_t& flags = overflow_[part.index - quick_parts];
    flags = static_cast<std::uint8_t>(on ? flags | flag : flags & ~flag);
  }
}

void Frame::discard(const Part& part) noexcept {
  if (part.shape != nullptr && made(part) && refills == nullptr)
    destroy(*part.shape, at(part.offset));
  set_made(part, false);
}

bool Assembly::constructs() const noexcept {
  return creator.has_value() || shape->construct != nullptr ||
         (shape->form == Form::object && shape->as<ObjectShape>().build != nullptr);
}

bool Assembly::start(Source& in, Frame& frame, Pos at, void* out) const {
  if (!creator.has_value() && shape->construct != nullptr) {
    return in.guarded(at, [&] { construct_blank(*shape, out); });
  }
  const Scratch::Scope scope(in.scratch);
  auto** const values =
      reinterpret_cast<void**>(in.scratch.take(positions * sizeof(void*), alignof(void*)));
  for (const Part* part : parts) {
    if (part->position.has_value()) values[*part->position] = frame.at(part->offset);
  }
  if (!creator.has_value())
    return in.guarded(at, [&] { shape->as<ObjectShape>().build(out, values); });
  std::memset(out, 0, shape->size);
  return create(*creator, name, in, at, values, out);
}

bool Assembly::make(Source& in, Frame& frame, Extent extent, void* out) const {
  Assembler assembler(*this, in, frame, extent, !creator.has_value() && starts_alike(*shape));
  if (!assembler.supply_absent()) return false;
  const bool is_frame = in_place || frame.is_object;
  if (is_frame && !assembler.is_undecided && !frame.spoiled) return true;
  if (frame.spoiled && !(assembler.is_undecided && assembler.stand_in_for_failures())) {
    return assembler.give_up();
  }

  if (!is_frame) {
    if (!start(in, frame, extent.start, out)) return false;
    Unfinished object(*shape, out);
    if (!assembler.complete(out, true)) return false;
    object.release();
    return true;
  }

  // A prototype shows the initialisers. It takes the leading parts, and gives them back.
  Temporary prototype(in.scratch, *shape);
  const auto take_from_prototype = [&](const Part& part, void* member) {
    frame.discard(part);
    frame.set_made(part, in.guarded(extent.start, [&] {
      move_construct(*part.shape, frame.at(part.offset), member);
    }));
    return frame.made(part);
  };
  if (!start(in, frame, extent.start, prototype.get())) return false;
  const bool is_decided = assembler.decide_by(prototype.made(), take_from_prototype);
  // Even after a failure, as they may be those of a value that is to stay valid.
  const bool are_back = std::ranges::all_of(parts, [&](const Part* part) {
    return !part->position.has_value() ||
           take_from_prototype(*part, part->member.in(prototype.get()));
  });
  return is_decided && are_back && (!frame.spoiled || assembler.give_up());
}

bool Assembly::fill(Source& in, Frame& frame, Extent extent, void* object) const {
  Assembler assembler(*this, in, frame, extent, false);
  return assembler.supply_absent() && assembler.complete(object, false);
}

}  // namespace rebox::detail
