#pragma once

#include <cstddef>
#include <functional>
#include <optional>

namespace rebox::detail {

/// The way from an object to one of its data members.
struct MemberAccess {
  /// Known for described members, unless a virtual base lies between.
  std::optional<std::size_t> offset;
  std::function<void*(void* object)> address;

  void* in(void* object) const {
    return offset.has_value() ? static_cast<std::byte*>(object) + *offset : address(object);
  }
  const void* in(const void* object) const { return in(const_cast<void*>(object)); }
};

}  // namespace rebox::detail
