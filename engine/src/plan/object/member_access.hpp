#pragma once

#include <cstddef>
#include <functional>
#include <optional>

#include <rebox/engine/detail/shape/shape.hpp>

namespace rebox::detail {

/// The way from an object to one of its data members.
struct MemberAccess {
  /// Known for described members, unless a virtual base lies between.
  std::optional<std::size_t> offset;
  std::function<void*(void* object)> address;

  /// Whether it has an offset, at which every `owner` has room for a `type`.
  bool lies_aligned(const Shape& owner, const Shape& type) const noexcept {
    return offset.has_value() && *offset % type.alignment == 0 && type.alignment <= owner.alignment;
  }

  /// It may be misaligned; see `Temporary::aligned`.
  void* in(void* object) const {
    return offset.has_value() ? static_cast<std::byte*>(object) + *offset : address(object);
  }
  const void* in(const void* object) const { return in(const_cast<void*>(object)); }
};

}  // namespace rebox::detail
