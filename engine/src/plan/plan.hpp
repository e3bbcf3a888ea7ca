#pragma once

// A plan maps one type in one direction, with everything decided. The resolver makes plans and
// fills in their public fields; from then on they do not change.

#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

#include <rebox/engine/token.hpp>

#include "binary/read/quick.hpp"
#include "binary/write/binary_emitter.hpp"
#include "core/values.hpp"
#include "format/emitter.hpp"
#include "json/numbers/numbers.hpp"
#include "json/read/spacing.hpp"
#include "json/write/json_emitter.hpp"
#include "plan/guest.hpp"
#include "plan/merger.hpp"
#include "plan/planner.hpp"

namespace rebox::detail {

/// A set of token kinds.
class Tokens {
 public:
  constexpr Tokens() = default;
  constexpr Tokens(std::initializer_list<Token> tokens) {
    for (const Token token : tokens) bits_ |= 1U << static_cast<unsigned>(token);
  }
  static constexpr Tokens any() {
    return {Token::null, Token::boolean, Token::number, Token::string, Token::array, Token::object};
  }

  constexpr bool has(Token token) const { return (bits_ & Tokens{token}.bits_) != 0; }
  constexpr Tokens operator|(Tokens other) const {
    other.bits_ |= bits_;
    return other;
  }

 private:
  unsigned bits_ = 0;
};

/// Reads over a value that exists, and that is still valid after a failure.
struct Refill {
  ReadFn read = nullptr;
  const PlanHead* plan = nullptr;

  Pos operator()(Input& in, Pos p, void* value) const { return read(*plan, in, p, value); }
};

class Plan : public PlanHead {
 public:
  explicit Plan(const Shape& mapped) : shape(mapped) {}
  Plan(const Plan&) = delete;
  Plan& operator=(const Plan&) = delete;
  virtual ~Plan();

  const Shape& shape;
  Planner* mapper = nullptr;
  /// Whether a property or a key form has replaced how the type maps.
  bool overridden = false;
  /// Whether it was made with another `Leniency` than the mapper's own.
  bool has_own_leniency = false;
  /// Whether its `read` is that of a Refill.
  bool is_refill = false;
  /// For reading: how that property is written.
  const Encoder* own_encoder = nullptr;
  const Converter* own_key = nullptr;
  /// Set if its value is flattened into an object. Unless that stands apart, it writes members
  /// only.
  const Guest* guest = nullptr;

  /// For a plan that may lead back to itself: has it move to a new segment when the stack runs low.
  /// Call it before any plan is finished.
  void watch_the_stack();

  bool writes_only_members() const noexcept { return guest != nullptr && !guest->stands_apart(); }

  /// Called once every plan that this one leads to is linked, though maybe not finished.
  virtual void finish() {}

  /// The plans that this one hands its own JSON value to.
  virtual std::vector<const Plan*> delegates() const { return {}; }
  /// The plan that it comes down to, through each that hands its value to just one other.
  const Plan& behind_delegates() const;
  /// Its delegates, and the plans of its elements and subtypes. An object's are in its properties.
  virtual std::vector<const Plan*> links() const { return delegates(); }
  /// What the value can start with, quoted scalars aside. Variants, patches and schemas trust it.
  virtual Tokens tokens() const;
  /// A plan that does exactly what this one does, with less in between.
  virtual const Plan& shortcut() const { return *this; }

  /// Whether `read_like` can differ from `read`. A plan that may hold itself does not look inside
  /// to answer.
  virtual bool reads_like() const { return false; }
  /// `like` is an existing value of the type. The new containers copy the state of its containers:
  /// their comparators, hashes, allocators and capacities.
  virtual Pos read_like(Source& in, Pos p, const void* like, void* out) const;

  /// Whether an absent member can be read as null.
  virtual bool nullable() const { return has_null(shape); }
  /// Constructs that null, and is false on failure. `at` is for errors.
  virtual bool make_null(Source& in, Pos at, void* out) const;
  /// Whether reading can end in a declined Failure.
  virtual bool may_decline() const { return false; }

  /// Has a patch go inside a value in the way that suits this plan.
  virtual bool merge_by(Merger& merger) const { return merger.written(*this); }

 protected:
  /// Makes the four functions for writing from `Write(const Self&, Emitter auto&, const void*)`.
  template <class Self, class Write>
  void writes_by(Write /*function*/) {
    write = &write_json<Self, Write, Spacing::minified>;
    write_pretty = &write_json<Self, Write, Spacing::pretty>;
    write_binary = [](const Writers& plan, BinarySink& sink, char* p, const void* value) {
      BinaryEmitter out(sink, p);
      Write{}(static_cast<const Self&>(plan), out, value);
      return out.end();
    };
    emit = [](const Writers& plan, Sink& sink, const void* value) {
      SinkEmitter out(sink);
      Write{}(static_cast<const Self&>(plan), out, value);
    };
  }
  /// The same from `Self::write_value`, which takes any emitter.
  template <class Self>
  void writes_by() {
    writes_by<Self>(
        [](const Self& self, auto& out, const void* value) { self.write_value(out, value); });
  }

 private:
  template <class Self, class Write, Spacing spacing>
  static char* write_json(const Writers& plan, JsonSink& sink, char* p, const void* value) {
    JsonEmitter<spacing> out(sink, p);
    Write{}(static_cast<const Self&>(plan), out, value);
    return out.end();
  }

  /// The functions that `watch_the_stack` has replaced.
  std::unique_ptr<const PlanHead> unwatched_;
};

/// Connects a plan's `read_value`, if it has one.
template <class Self>
class PlanOf : public Plan {
 protected:
  explicit PlanOf(const Shape& mapped) : Plan(mapped) {
    if constexpr (requires { &Self::read_value; }) read = &read_self;
  }

 private:
  static Pos read_self(const PlanHead& plan, Input& in, Pos p, void* out) {
    return static_cast<const Self&>(plan).read_value(source_of(in), p, out);
  }
};

inline Pos read_with(const Plan& plan, Source& in, Pos p, void* out) {
  return plan.read(plan, in, p, out);
}

/// Runs user code that concerns the next value, and does not write. False if it throws.
REBOX_INLINE bool guarded(Emitter auto& out, const auto& run) {
  try {
    run();
    return true;
  } catch (...) {
    out.through_sink([](Sink& sink) { sink.reject_current(); });
    return false;
  }
}

/// Constructs an empty container for the value at `p`, with the state of `like` if that is not
/// null. False on failure.
bool start_container(const Shape& shape, Source& in, Pos p, const void* like, void* out);
/// Why a container whose state is needed cannot be read.
std::string lacks_state(const Shape& shape);
/// For a container that has no room for the value at `p`.
void fail_for_room(const Shape& shape, Source& in, Pos p);

/// Reads a value whose containers are to have the state of those in `like`, which may be null.
Pos read_with_state(const Plan& plan, Source& in, Pos p, const void* like, void* out);

/// Reads an item of a container, and advances `p`: past it, or to nowhere if the container cannot
/// go on. False if nothing has been made of it.
REBOX_INLINE bool read_item(const Plan& plan, Source& in, const Items& items, Pos& p, void* out,
                            const void* like = nullptr) {
  const Pos past =
      like == nullptr ? read_with(plan, in, p, out) : read_with_state(plan, in, p, like, out);
  if (failed(past)) [[unlikely]] {
    p = in.recover(items, p);
    return false;
  }
  p = past;
  return true;
}

/// Ends a container that has gone on without one of its items.
inline Pos leave_unbuilt(Source& in, Pos past) { return in.leave(Failure::Kind::unbuilt, past); }

}  // namespace rebox::detail
