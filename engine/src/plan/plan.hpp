#pragma once

// A plan maps one type in one direction, with everything decided. The resolver makes plans and
// fills in their public fields; from then on they do not change.

#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

#include <rebox/engine/token.hpp>

#include "core/values.hpp"
#include "format/sink.hpp"
#include "json/read/tokens.hpp"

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

class Plan {
 public:
  explicit Plan(const Shape& mapped) : shape(mapped) {}
  Plan(const Plan&) = delete;
  Plan& operator=(const Plan&) = delete;
  virtual ~Plan();

  /// Only the one for the plan's direction may be called.
  ReadFn read = nullptr;
  WriteFn write = nullptr;
  const Shape& shape;
  /// What error messages call the type; empty for the types that need no name.
  std::string label;
  /// Whether a property or a key form has replaced how the type maps.
  bool overridden = false;
  /// For reading: how that property is written.
  const Encoder* own_encoder = nullptr;
  const Converter* own_key = nullptr;

  /// For a plan that may lead back to itself: has it move to a new segment when the stack runs low.
  /// Call it before any plan is finished.
  void watch_the_stack() noexcept;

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

 private:
  ReadFn unwatched_read_ = nullptr;
  WriteFn unwatched_write_ = nullptr;
};

/// Connects a plan's `read_value` and `write_value`, whichever it has.
template <class Self>
class PlanOf : public Plan {
 protected:
  explicit PlanOf(const Shape& mapped) : Plan(mapped) {
    if constexpr (requires { &Self::read_value; }) read = &read_self;
    if constexpr (requires { &Self::write_value; }) write = &write_self;
  }

 private:
  static Pos read_self(const Plan& plan, Input& in, Pos p, void* out) {
    return static_cast<const Self&>(plan).read_value(source_of(in), p, out);
  }
  static char* write_self(const Plan& plan, Output& out, char* p, const void* value) {
    return static_cast<const Self&>(plan).write_value(sink_of(out), p, value);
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
inline char* write_with(const Plan& plan, Sink& out, char* p, const void* value) {
  return plan.write(plan, out, p, value);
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
