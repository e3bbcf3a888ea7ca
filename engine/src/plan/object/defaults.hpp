#pragma once

// `Include::non_default` leaves out a property only if reading would put the same JSON back.

#include <array>
#include <atomic>
#include <optional>
#include <string>
#include <vector>

#include "plan/object/member_access.hpp"
#include "plan/plan.hpp"

namespace rebox::detail {

struct Entry;

/// What reading gives a property that is absent.
class Default {
 public:
  enum class Kind {
    unknown,  ///< An error, or what a creator or a factory chooses.
    null,
    declared,
    start,  ///< What the class starts it with.
  };

  Kind kind = Kind::unknown;
  Producer declared;

  Default() = default;
  Default(const Default&) = delete;
  Default& operator=(const Default&) = delete;
  ~Default();

 private:
  friend class ObjectDefaults;

  /// The JSON of a default that never varies, once it is known: as text, and as it is written on
  /// the way to a tree. It is empty if the default cannot be written.
  mutable std::array<std::atomic<const std::string*>, 2> json_{};
};

/// The members that `ObjectShape::build` needs, by position.
using LeadingMembers = std::vector<std::pair<const Shape*, MemberAccess>>;

/// The defaults of one object that is being written. They may depend on that object, as in
/// `int shard = id.value();`, and on the time of the call.
class ObjectDefaults {
 public:
  ObjectDefaults(const Shape& shape, const LeadingMembers& leading, const void* object) noexcept
      : shape_(shape), leading_(leading), object_(object) {}

  bool is_default(const Entry& entry, Sink& out, std::string_view json);

 private:
  std::string json_of(const Entry& entry, Sink& out);
  /// The object as reading would start it; null if that cannot be had.
  const void* model(MapperState& mapper);
  bool build_model(MapperState& mapper, void* out) const;

  const Shape& shape_;
  const LeadingMembers& leading_;
  const void* object_;
  std::optional<Box> model_;
};

}  // namespace rebox::detail
