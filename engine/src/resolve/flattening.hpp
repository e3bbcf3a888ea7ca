#pragma once

#include <string>
#include <vector>

#include "resolve/resolver.hpp"

namespace rebox::detail {

/// Whether it is a map or a `boost::json::object`.
bool has_entries(const Shape& type);

/// What a flattened property spreads into its owner. Just one of these is set.
struct Flattening {
  const TypeModel* object = nullptr;
  /// It takes the keys that are left.
  const Plan* map = nullptr;
  /// See plan/guest.hpp.
  const Plan* guest = nullptr;
};

/// The object that is being built, as the properties that are flattened into it see it.
class Host {
 public:
  /// `keys` are to be all that the object and its guests have, once it is built. `role` may make it
  /// a guest itself.
  Host(Resolver& resolver, const Role& role, const Names& keys, bool is_strict);

  /// Before each key of the object whose properties are being added.
  const std::string& prefix() const noexcept { return prefix_; }
  /// Whether that object is the outermost.
  bool is_at_top() const noexcept { return enclosing_.size() == 1; }

  /// Adds the properties of an object with `add()`.
  void inside(const Shape& object, const std::string& prefix, const std::function<void()>& add);
  bool is_inside(const Shape& object) const { return std::ranges::count(enclosing_, &object) != 0; }

  Flattening flatten(const PropertyModel& property, const Shape& type, Direction direction,
                     bool has_state_from_owner = false);

  /// Only one map, of the object or of a guest, can take the keys that are left.
  void take_other_keys(const std::string& member);
  /// The same on writing, where there may be several.
  void note_map() { taker_ = "a member"; }

  /// Once the object is built: if it is a guest, tells of its keys.
  void report(const Names& firm_keys, bool ignores_keys) const;

 private:
  bool joins_the_frame(const PropertyModel& property, const Shape& type, Direction direction);
  bool has_guests(const TypeModel& object, Direction direction);

  Resolver& resolver_;
  Role role_;
  const Names& keys_;
  bool is_strict_;
  std::string prefix_;
  std::vector<const Shape*> enclosing_;
  /// The member that takes the other keys; empty if none does.
  std::string taker_;
};

}  // namespace rebox::detail
