#pragma once

// A flattened class joins its owner's frame, member by member. That will not do for a tagged
// variant, a pointer or a value class, which has to be made by its own plan. Such a property is a
// guest: its plan goes over the object of its host a second time, and takes the keys that are its
// own.

#include <string>
#include <string_view>

#include "core/names.hpp"

namespace rebox::detail {

struct Shape;

/// What the plans of one such property share, in one direction.
struct Guest {
  const Shape* type = nullptr;
  /// Before each of its keys. It starts with the host's.
  std::string prefix{};
  /// The keys of the host and of all its guests. Null if the value is written as an object of its
  /// own, as a patch needs it.
  const Names* host_keys = nullptr;
  /// Set if the host is itself a guest.
  const Guest* outer = nullptr;
  /// Whether the outermost host refuses unknown keys.
  bool is_strict = true;

  /// Every key that any of its alternatives has.
  Names keys{};
  /// Those of them that hold a value, and so can be no other property's.
  Names firm_keys{};
  /// Those of which one shows that the value is there, and not null.
  Names signs{};
  /// Any key that is not foreign shows that.
  bool any_key_is_a_sign = false;
  bool may_be_null = false;
  /// Its signs are tags.
  bool is_tagged = false;
  /// Some alternative has a flattened map, or ignores unknown keys.
  bool has_map = false;
  bool ignores_keys = false;

  bool stands_apart() const noexcept { return host_keys == nullptr; }

  /// Whether the key is for a host, or for another of their guests.
  bool is_foreign(std::string_view key, bool ignore_case) const {
    if (stands_apart()) return false;
    return (host_keys->find(key, ignore_case).has_value() &&
            !keys.find(key, ignore_case).has_value()) ||
           (outer != nullptr && outer->is_foreign(key, ignore_case));
  }

  bool is_shown_by(std::string_view key, bool ignore_case) const {
    return signs.find(key, ignore_case).has_value() ||
           (any_key_is_a_sign && !is_foreign(key, ignore_case));
  }
};

/// The keys that a flattened map cannot have.
struct TakenKeys {
  const Names* own = nullptr;
  const Guest* guest = nullptr;

  bool has(std::string_view key, bool ignore_case) const {
    return (own != nullptr && own->find(key, ignore_case).has_value()) ||
           (guest != nullptr && guest->is_foreign(key, ignore_case));
  }
};

}  // namespace rebox::detail
