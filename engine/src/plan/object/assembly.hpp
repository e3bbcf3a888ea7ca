#pragma once

// An object is read in two steps. Its values, the parts, are gathered in a frame of raw storage as
// their keys come. The assembly then supplies what is absent and makes the object. For a plain
// aggregate the frame is the object itself, and there is nothing left to make.

#include <atomic>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "plan/choice/leniency.hpp"
#include "plan/codec/filters.hpp"
#include "plan/object/member_access.hpp"
#include "plan/plan.hpp"

namespace rebox::detail {

class ObjectReader;
struct Assembly;

struct Part {
  /// Where the value goes.
  enum class Role { member, argument, setter, nowhere };
  /// What happens when its key is absent.
  enum class Absent {
    error,
    declared,  ///< `fallback` makes it.
    inferred,  ///< Its initialiser if it has one, else null if it is nullable, else an error.
    kept,      ///< Whatever the class starts it with; a setter is not called.
  };

  /// What takes the place of an absent value that does not keep its start; see `decide_absence`.
  enum class Supply {
    missing,   ///< An error.
    fallback,  ///< The declared default.
    nothing,   ///< No value: its setter is not called.
    null,
    blank,  ///< A default-constructed value.
  };

  /// The JSON name, then the aliases. Empty if no key leads here.
  std::vector<std::string> names;
  /// The name in C++, for messages.
  std::string member_name;
  /// Null if the value is not kept.
  const Shape* shape = nullptr;
  /// Null if the key is only skipped.
  const Plan* plan = nullptr;
  std::size_t index = 0;
  std::size_t offset = 0;  // in the frame

  Role role = Role::nowhere;
  MemberAccess member;
  Setter setter;
  /// The part's place among the values of the creator or of `ObjectShape::build`. The class's
  /// initialiser for such a member is out of reach.
  std::optional<std::size_t> position;

  Absent absent = Absent::error;
  Producer fallback;
  Supply supply = Supply::missing;
  /// That is null, and `construct_null` makes it with no code that could refuse it.
  bool has_plain_null = false;
  /// Why it is missing, if it is.
  Words if_missing;
  /// When writing leaves it out.
  Inclusion include = Include::always;
  /// It is left out when empty, and so must read as empty when absent.
  bool empty_if_absent = false;
  AbsentValues absent_values;
  /// It is neither read nor written.
  bool is_ignored = false;

  /// Set for a container that must have the comparator or capacity which the class gives it. It is
  /// read late, once the object exists and has its other members, which a comparator may look at.
  const ObjectReader* reads_late = nullptr;

  /// Set if filters are to see it; it stands before `plan`.
  std::unique_ptr<FilterPlan> filtered;
  /// A flattened object, whose parts lie in the same frame. `shape` may be an optional around it.
  std::unique_ptr<Assembly> flattened;
  /// Set if it is flattened, and read by its own plan.
  const Guest* guest = nullptr;
  const Assembly* owner = nullptr;
  /// Null for a tag, and for an argument that no property stands for.
  const PropertyModel* property = nullptr;

  // What the class starts this member with. Finding out runs its initialisers, so that waits until
  // it is needed. It is kept only if all objects of the class start alike.
  enum class Start : std::uint8_t { unknown, blank, initialised };
  mutable std::atomic<Start> start = Start::unknown;
  /// It starts null or empty, and so can be supplied without a look at the class.
  mutable std::atomic<bool> starts_empty = false;

  /// Whether its absence may leave it as the class starts it.
  bool may_keep_its_start() const noexcept {
    return role == Role::member && !position.has_value() &&
           (absent == Absent::inferred || absent == Absent::kept);
  }

  bool nullable() const {
    return plan != nullptr ? plan->nullable() : shape != nullptr && has_null(*shape);
  }
  /// The rules of absence, for reading and for all that tells of it. Call it once plans are linked.
  void decide_absence();
};

/// What has been gathered so far. The sets are bits for the first 64 parts, and bytes after that.
class Frame {
 public:
  static constexpr std::size_t quick_parts = 64;

  Frame(std::byte* bytes, std::uint8_t* overflow) noexcept : bytes_(bytes), overflow_(overflow) {}

  void* at(std::size_t offset) const noexcept { return bytes_ + offset; }
  /// The same notes for a new object in other storage. Both share those of the later parts.
  Frame with_storage(std::byte* bytes) const noexcept {
    Frame other = *this;
    other.bytes_ = bytes;
    other.is_object = true;
    other.refills = nullptr;
    return other;
  }

  /// Its value is constructed.
  bool made(const Part& part) const noexcept { return test(made_bits, part, 1); }
  /// Its key has been met.
  bool met(const Part& part) const noexcept { return made(part) || test(met_bits_, part, 2); }
  void set_made(const Part& part, bool on = true) noexcept { assign(made_bits, part, 1, on); }
  void set_met(const Part& part) noexcept { assign(met_bits_, part, 2, true); }
  /// Its value was there, but nothing was made of it, and reading has gone on.
  bool failed(const Part& part) const noexcept { return test(failed_bits_, part, 4); }
  void set_failed(const Part& part) noexcept {
    assign(failed_bits_, part, 4, true);
    spoiled = true;
  }
  /// Its key has been met, or it is a flattened map, and its value waits for the object.
  bool waits(const Part& part) const noexcept {
    return part.reads_late != nullptr && (met(part) || part.names.empty()) && !made(part) &&
           !failed(part);
  }
  /// Whether any of the parts with these bits has been met, and is not made.
  bool has_left_out(std::uint64_t bits) const noexcept {
    return (bits & met_bits_ & ~made_bits) != 0;
  }
  /// Destroys the part's value, if it has one, and that is not to be read over.
  void discard(const Part& part) noexcept;

  std::uint64_t made_bits = 0;
  /// Reading has gone on without some value, so no object will come of this.
  bool spoiled = false;
  /// It is the object, though the assembly is only one that `fits_in_place`.
  bool is_object = false;
  /// Set, by the index of the part, if every part has an old value that is to be read over.
  const Refill* refills = nullptr;

 private:
  bool test(std::uint64_t bits, const Part& part, unsigned flag) const noexcept {
    if (part.index < quick_parts) return (bits >> part.index & 1) != 0;
    return (overflow_[part.index - quick_parts] & flag) != 0;
  }
  void assign(std::uint64_t& bits, const Part& part, unsigned flag, bool on) noexcept;

  std::byte* bytes_;
  std::uint8_t* overflow_;
  std::uint64_t met_bits_ = 0;
  std::uint64_t failed_bits_ = 0;
};

/// The object being read, for error positions.
struct Extent {
  Pos start;
  Pos past;
};

struct Assembly {
  const Shape* shape = nullptr;
  /// Of the type, for messages.
  std::string name;
  Planner* mapper = nullptr;
  std::vector<const Part*> parts;
  /// Otherwise the default constructor, or else `ObjectShape::build`, starts the object.
  std::optional<Creator> creator;
  /// How many values the creator or `build` is passed.
  std::size_t positions = 0;
  /// The frame is the object.
  bool in_place = false;
  /// The frame is laid out as the object is. It is not the object only if the class may give a
  /// member an allocator.
  bool fits_in_place = false;
  /// A resource would take the place of every such allocator.
  bool in_place_with_resource = false;

  bool constructs() const noexcept;

  // Each of these is false on failure.

  /// Makes the object in `out`. Unless it is made in place, the parts are left in the frame.
  bool make(Source& in, Frame& frame, Extent extent, void* out) const;
  /// Moves the parts into an object that exists already.
  bool fill(Source& in, Frame& frame, Extent extent, void* object) const;

  /// Constructs the object from its leading parts or arguments.
  bool start(Source& in, Frame& frame, Pos at, void* out) const;
};

}  // namespace rebox::detail
