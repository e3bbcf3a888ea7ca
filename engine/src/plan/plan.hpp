#pragma once

// A plan maps one type in one direction, with everything decided. The resolver makes plans and
// fills in their public fields; from then on they do not change.

#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

#include <rebox/engine/token.hpp>

#include "core/values.hpp"
#include "format/emitter.hpp"
#include "json/read/tokens.hpp"
#include "json/write/json_emitter.hpp"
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
  /// For reading: how that property is written.
  const Encoder* own_encoder = nullptr;
  const Converter* own_key = nullptr;

  /// For a plan that may lead back to itself: has it move to a new segment when the stack runs low.
  /// Call it before any plan is finished.
  void watch_the_stack();

  /// Called once every plan that this one leads to is linked, though maybe not finished.
  virtual void finish(MapperState& /*mapper*/) {}

  /// The plans that this one hands its own JSON value to.
  virtual std::vector<const Plan*> delegates() const { return {}; }
  /// The plan that it comes down to, through each that hands its value to just one other.
  const Plan& behind_delegates() const;
  /// Its delegates, and the plans of its elements and subtypes. An object's are in its properties.
  virtual std::vector<const Plan*> links() const { return delegates(); }
  /// What the value can start with, quoted scalars aside.
  virtual Tokens tokens() const;
  /// A plan that does exactly what this one does, with less in between.
  virtual const Plan& shortcut() const { return *this; }

  /// Whether it may give the containers that it reads the state of others, with `read_like`. A
  /// plan that may hold itself does not look inside to answer.
  virtual bool reads_like() const { return false; }
  virtual Pos read_like(Source& in, Pos p, const void* like, void* out) const;

  /// Whether an absent member can be read as null.
  virtual bool nullable() const { return has_null(shape); }
  /// Constructs that null. `at` is for errors.
  virtual void make_null(Source& in, Pos at, void* out) const;
  /// Whether reading can end in a declined Raised.
  virtual bool may_decline() const { return false; }

 protected:
  /// Makes the three functions for writing from `Write(const Self&, Emitter auto&, const void*)`.
  template <class Self, class Write>
  void writes_by(Write /*function*/) {
    write = &write_json<Self, Write, Spacing::minified>;
    write_pretty = &write_json<Self, Write, Spacing::pretty>;
    emit = [](const Writers& plan, Sink& sink, const void* value) {
      SinkEmitter out(sink);
      Write{}(static_cast<const Self&>(plan), out, value);
    };
  }
  /// The same from `Self::write_value`, which takes any emitter or, where speed matters less, a
  /// sink.
  template <class Self>
  void writes_by() {
    writes_by<Self>([](const Self& self, auto& out, const void* value) {
      if constexpr (requires { self.write_value(out, value); }) {
        self.write_value(out, value);
      } else {
        out.through_sink([&](Sink& sink) { self.write_value(sink, value); });
      }
    });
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
  static Pos read_self(const Plan& plan, Input& in, Pos p, void* out) {
    return static_cast<const Self&>(plan).read_value(source_of(in), p, out);
  }
};

/// The plan of a type in a mapper, resolved on first use.
const Plan& plan_for(MapperState& mapper, const Shape& shape, Direction direction);

/// The JSON of a value, as a mapper's filters would first see it.
std::string encode(MapperState& mapper, const Plan& plan, const void* value,
                   bool mark_floats = false);
std::string encode(MapperState& mapper, const Plan& plan, const Producer& producer);
/// The other way: reads JSON that `encode` gave.
void decode(MapperState& mapper, const Plan& plan, std::string_view json, void* out);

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
/// null.
void start_container(const Shape& shape, Source& in, Pos p, const void* like, void* out);
/// Why a container whose state is needed cannot be read.
std::string lacks_state(const Shape& shape);
/// For a container that has no room for the value at `p`.
Raised no_room(const Shape& shape, Source& in, Pos p);

/// " for Quantity", or nothing.
std::string for_label(const Plan& plan);
/// "expected an integer for Quantity, found the string "2"", with `advice` after it.
[[noreturn]] void fail_mismatch(const Plan& plan, Source& in, Pos p, std::string_view expected,
                                std::string_view advice = {});

void expect_slowly(const Plan& plan, Source& in, Pos p, Token container);

/// Enters the array or object that must be at `p`.
REBOX_INLINE void enter(const Plan& plan, Source& in, Pos p, Token container) {
  if (!(p < in.fast_end && *p == (container == Token::array ? '[' : '{'))) [[unlikely]] {
    expect_slowly(plan, in, p, container);
  }
  enter(in, p);
}

/// Reads a value whose containers are to have the state of those in `like`, which may be null.
Pos read_with_state(const Plan& plan, Source& in, Pos p, const void* like, void* out);

/// While validating: runs `read`, and if the value at `p` does not fit, notes why and skips it.
Read<bool> read_or_note(Source& in, Pos p, const std::function<Pos()>& read);
Read<bool> read_or_note_like(const Plan& plan, Source& in, Pos p, const void* like, void* out);

/// Reads an element, key or member, and advances `p`. False only while validating, if it failed.
REBOX_INLINE bool read_item(const Plan& plan, Source& in, Pos& p, void* out) {
  if (in.findings == nullptr) [[likely]] {
    p = read_with(plan, in, p, out);
    return true;
  }
  const Read<bool> item =
      read_or_note(in, p, [&plan, &in, at = p, out] { return read_with(plan, in, at, out); });
  p = item.next;
  return item.value;
}

/// The same for a value whose containers are to have the state of those in `like`, if that is
/// given.
REBOX_INLINE bool read_item_like(const Plan& plan, Source& in, Pos& p, const void* like,
                                 void* out) {
  if (like == nullptr || !plan.reads_like()) [[likely]] {
    return read_item(plan, in, p, out);
  }
  const Read<bool> item = read_or_note_like(plan, in, p, like, out);
  p = item.next;
  return item.value;
}

}  // namespace rebox::detail
