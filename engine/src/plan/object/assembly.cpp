#include "plan/object/assembly.hpp"

#include <algorithm>

#include "plan/codec/checks.hpp"
#include "plan/codec/conversion.hpp"
#include "plan/object/model.hpp"

namespace rebox::detail {
namespace {

std::string missing_message(const Assembly& assembly, const Part& part) {
  const std::string owner = name_of(*assembly.shape);
  const std::string name = in_quotes(part.names.empty() ? part.member_name : part.names.front());
  if (part.shape == nullptr) {
    return "missing the constant " + name + " of " + owner + "; expected " +
           static_cast<const CheckPlan*>(part.plan)->allowed.front();
  }
  std::string missing = "missing the required member " + name + " of " + owner;
  if (part.absent == Part::Absent::error) return missing;
  if (part.role == Part::Role::argument) {
    return missing + "; to give it a default, name it with rebox::arg(" + name + ") = value";
  }
  if (part.shape->construct == nullptr) {
    return missing + "; to give it a default, use default_value()";
  }
  if (part.position.has_value()) {
    return missing + "; " + initialiser_out_of_reach(assembly);
  }
  return missing +
         "; to give it a default, use default_value(), defaults() or Options::missing = "
         "Missing::keep";
}

/// One run of an assembly over a frame.
class Assembler {
 public:
  Assembler(const Assembly& assembly, Source& in, Frame& frame, Extent extent)
      : assembly_(assembly), in_(in), frame_(frame), extent_(extent) {}

  /// Supplies the absent parts that need no look at an object. True if others are left.
  bool supply_absent(bool objects_start_alike) {
    bool undecided = false;
    for (const Part* part : assembly_.parts) {
      if (frame_.made(*part) || frame_.failed(*part)) continue;
      if (part->flattened) {
        assemble_flattened(*part);
      } else if (frame_.waits(*part) || needs_look(*part, objects_start_alike)) {
        undecided = true;
      } else {
        supply(*part);
      }
    }
    return undecided;
  }

  /// Decides the absent parts that are left by what the class has put in `object`.
  /// `keep(part, member)` is called for those whose starting value stands.
  void decide_by(void* object, bool objects_start_alike, const auto& keep) {
    for (const Part* part : assembly_.parts) {
      if (!frame_.made(*part) && !frame_.failed(*part) && !frame_.waits(*part) &&
          !part->flattened && part->may_keep_its_start()) {
        decide(*part, object, objects_start_alike, keep);
      }
    }
  }

  /// Gives an object that has been started all its parts.
  void complete(void* object, bool undecided, bool objects_start_alike, bool started_here) {
    if (undecided) decide_by(object, objects_start_alike, leave_as_it_is);
    for (const Part* part : assembly_.parts) {
      if (!started_here || !part->position.has_value()) store(*part, object);
    }
    if (undecided) read_late(object);
    if (frame_.spoiled) throw Abandoned{extent_.past};
    for (const Part* part : assembly_.parts) {
      if (part->role == Part::Role::setter && frame_.made(*part)) call_setter(*part, object);
    }
  }

  /// While validating: gets ready to start the object, to see what else it lacks, with samples in
  /// place of the leading parts that failed. False if it cannot be started.
  bool stand_in_for_failures() {
    return !assembly_.creator.has_value() &&
           std::ranges::all_of(assembly_.parts, [this](const Part* part) {
             if (!part->position.has_value() || frame_.made(*part)) return true;
             frame_.set_made(*part, make_sample(*in_.mapper, *part, frame_.at(part->offset)));
             return frame_.made(*part);
           });
  }

 private:
  static bool needs_look(const Part& part, bool objects_start_alike) {
    return part.may_keep_its_start() &&
           !(objects_start_alike && part.starts_empty.load(std::memory_order_relaxed));
  }

  static void leave_as_it_is(const Part& /*part*/, void* /*member*/) {}

  void decide(const Part& part, void* object, bool objects_start_alike, const auto& keep) {
    Temporary copy(in_.scratch, *part.shape);
    void* const member = copy.aligned(part.member.in(object));
    const Content content =
        guarded(in_, extent_.start, [&] { return content_of(in_.scratch, *part.shape, member); });
    if (objects_start_alike && part.shape->state == State::none &&
        (content == Content::null || content == Content::empty)) {
      part.starts_empty.store(true, std::memory_order_relaxed);
    }
    if (part.absent == Part::Absent::kept
            ? content != Content::null || !part.nullable()
            : (part.empty_if_absent && content == Content::empty) ||
                  shows_initialiser(*in_.mapper, in_.scratch, *part.shape, member)) {
      keep(part, member);
    } else {
      supply(part);
    }
  }

  REBOX_INLINE void store(const Part& part, void* object) {
    if (part.role != Part::Role::member || !frame_.made(part) || frame_.spoiled) return;
    guarded(in_, extent_.start,
            [&] { replace(*part.shape, part.member.in(object), frame_.at(part.offset)); });
  }

  void read_late(void* object) {
    std::vector<const Part*> waiting;
    for (const Part* part : assembly_.parts) {
      if (frame_.waits(*part)) waiting.push_back(part);
    }
    if (waiting.empty()) return;
    waiting.front()->reads_late->read_late(waiting, in_, extent_.start, frame_, object);
    for (const Part* part : waiting) {
      // A filter may have dropped it after all.
      if (frame_.waits(*part)) {
        part->may_keep_its_start() ? decide(*part, object, false, leave_as_it_is) : supply(*part);
      }
      store(*part, object);
    }
  }

  /// For an absent part that has no initialiser, or none within reach.
  void supply(const Part& part) {
    using enum Part::Absent;
    void* const out = frame_.at(part.offset);
    if (part.absent == declared) {
      guarded(in_, extent_.start, [&] { part.fallback.make(out); });
    } else if (part.absent != error && part.role != Part::Role::member &&
               part.role != Part::Role::argument &&
               (part.absent == kept || part.empty_if_absent || part.nullable())) {
      return;
    } else if (part.absent != error && part.nullable()) {
      make_null(part, out);
    } else if (part.absent != error && starts_as_its_type(part) &&
               part.shape->construct != nullptr) {
      guarded(in_, extent_.start, [&] { part.shape->construct(out); });
    } else {
      report(in_, failure_at(in_, closing_bracket(in_, extent_.past), Errc::missing,
                             missing_message(assembly_, part), step_to(part)));
      frame_.set_failed(part);
      return;
    }
    frame_.set_made(part);
  }

  static bool starts_as_its_type(const Part& part) {
    return part.empty_if_absent || (part.absent == Part::Absent::kept &&
                                    (part.role == Part::Role::argument ||
                                     part.starts_empty.load(std::memory_order_relaxed)));
  }

  static std::string step_to(const Part& part) {
    return part.names.empty() ? "" : pointer_step(part.names.front());
  }

  void make_null(const Part& part, void* out) {
    try {
      if (part.plan != nullptr) {
        part.plan->make_null(in_, extent_.start, out);
      } else {
        guarded(in_, extent_.start, [&] { construct_null(in_.scratch, *part.shape, out); });
      }
    } catch (const Raised& failure) {
      throw failure_at(in_, extent_.start, failure.code(), failure.message(), step_to(part),
                       failure.cause());
    }
  }

  void call_setter(const Part& part, void* object) {
    try {
      part.setter.set(object, frame_.at(part.offset));
    } catch (...) {
      Thrown thrown = user_exception();
      throw failure_at(in_, extent_.start, Errc::rejected, std::move(thrown.message), step_to(part),
                       thrown.cause);
    }
  }

  bool any_met(const Assembly& assembly) const {
    return std::ranges::any_of(assembly.parts, [this](const Part* part) {
      return part->flattened ? any_met(*part->flattened) : frame_.met(*part);
    });
  }

  void assemble_flattened(const Part& part) {
    const Assembly& child = *part.flattened;
    void* const out = frame_.at(part.offset);
    try {
      if (part.shape == child.shape) {
        child.make(in_, frame_, extent_, out);
      } else if (any_met(child)) {
        Temporary value(in_.scratch, *child.shape);
        child.make(in_, frame_, extent_, value.get());
        part.shape->as<OptionalShape>().make(out, value.made());
      } else {
        part.shape->construct(out);
      }
      frame_.set_made(part);
    } catch (const Abandoned&) {
      frame_.set_failed(part);
    }
  }

  const Assembly& assembly_;
  Source& in_;
  Frame& frame_;
  Extent extent_;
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
  if (part.shape != nullptr && made(part)) destroy(*part.shape, at(part.offset));
  set_made(part, false);
}

bool Assembly::constructs() const noexcept {
  return creator.has_value() || shape->construct != nullptr ||
         (shape->form == Form::object && shape->as<ObjectShape>().build != nullptr);
}

void Assembly::start(Source& in, Frame& frame, Pos at, void* out) const {
  if (!creator.has_value() && shape->construct != nullptr) {
    // A member that the constructor leaves alone must look like zero, not like an initialiser.
    std::memset(out, 0, shape->size);
    guarded(in, at, [&] { shape->construct(out); });
    return;
  }
  const Scratch::Scope scope(in.scratch);
  auto** const values =
      reinterpret_cast<void**>(in.scratch.take(positions * sizeof(void*), alignof(void*)));
  for (const Part* part : parts) {
    if (part->position.has_value()) values[*part->position] = frame.at(part->offset);
  }
  if (creator.has_value()) {
    std::memset(out, 0, shape->size);
    create(*creator, *shape, in, at, values, out);
  } else {
    guarded(in, at, [&] { shape->as<ObjectShape>().build(out, values); });
  }
}

void Assembly::make(Source& in, Frame& frame, Extent extent, void* out) const {
  Assembler assembler(*this, in, frame, extent);
  const bool alike = !creator.has_value() && starts_alike(*shape);
  const bool undecided = assembler.supply_absent(alike);
  if (in_place && !undecided && !frame.spoiled) return;
  if (frame.spoiled && !(undecided && assembler.stand_in_for_failures()))
    throw Abandoned{extent.past};

  if (!in_place) {
    start(in, frame, extent.start, out);
    Unfinished object(*shape, out);
    assembler.complete(out, undecided, alike, true);
    object.release();
    return;
  }

  // A model object shows the initialisers. It takes the leading parts, and gives them back.
  Temporary model(in.scratch, *shape);
  start(in, frame, extent.start, model.get());
  const auto take_from_model = [&](const Part& part, void* member) {
    frame.discard(part);
    guarded(in, extent.start, [&] { move_construct(*part.shape, frame.at(part.offset), member); });
    frame.set_made(part);
  };
  assembler.decide_by(model.made(), alike, take_from_model);
  if (frame.spoiled) throw Abandoned{extent.past};
  for (const Part* part : parts) {
    if (part->position.has_value()) take_from_model(*part, part->member.in(model.get()));
  }
}

void Assembly::fill(Source& in, Frame& frame, Extent extent, void* object) const {
  Assembler assembler(*this, in, frame, extent);
  assembler.complete(object, assembler.supply_absent(false), false, false);
}

std::string initialiser_out_of_reach(const Assembly& assembly) {
  std::string parameters;
  std::string initialisers;
  std::string names;
  for (const Part* part : assembly.parts) {
    if (!part->position.has_value() || part->shape->construct != nullptr) continue;
    const std::string name = part->member_name.substr(part->member_name.rfind(':') + 1);
    const std::string comma = names.empty() ? "" : ", ";
    parameters += comma + name_of(*part->shape) + ' ' + name;
    initialisers += comma + '.' + name + " = " + name;
    names += ", " + in_quotes(name);
  }
  return "any initialiser that it has cannot be reached, because a later member has no default "
         "constructor; declare its default with default_value(), or build the class with "
         "creator([](" +
         parameters + ") { return " + name_of(*assembly.shape) + '{' + initialisers + "}; }" +
         names + ')';
}

bool shows_initialiser(MapperState& mapper, Scratch& scratch, const Shape& shape,
                       const void* value) {
  if (shape.construct == nullptr && shape.state != State::needed) return true;
  const Content content = content_of(scratch, shape, value);
  if (content != Content::undecided) return content == Content::something;
  const auto json_of = [&](const void* shown) -> std::optional<std::string> {
    try {
      return encode(mapper, plan_for(mapper, shape, Direction::write), shown);
    } catch (const Raised&) {
      return std::nullopt;
    }
  };
  Temporary blank(scratch, shape);
  std::memset(blank.get(), 0, shape.size);
  shape.construct(blank.get());
  return json_of(blank.made()) != json_of(value);
}

}  // namespace rebox::detail
