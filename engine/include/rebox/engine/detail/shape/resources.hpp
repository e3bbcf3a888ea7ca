#pragma once

// Strings and containers that take their memory from a `std::pmr::memory_resource`.

#include <concepts>
#include <memory_resource>
#include <new>
#include <type_traits>
#include <utility>

#include <rebox/engine/detail/shape/shape.hpp>

namespace rebox::detail {

template <class T>
using ResourceAllocator = std::pmr::polymorphic_allocator<typename T::value_type>;

template <class T>
concept UsesResource = requires(T& container) {
  { container.get_allocator() } -> std::same_as<ResourceAllocator<T>>;
  T(container.get_allocator());
  T(std::move(container), container.get_allocator());
};

template <class T>
using UsesResourceFlag = std::bool_constant<UsesResource<T>>;

/// What the call was given. Null if it was given none.
std::pmr::memory_resource* resource_of(Input& in) noexcept;

struct ResourceShape {
  void (*construct)(void* out, std::pmr::memory_resource* resource);
  void (*move)(void* out, void* from, std::pmr::memory_resource* resource);
};

template <UsesResource T>
inline constexpr ResourceShape resource_shape = {
    [](void* out, std::pmr::memory_resource* resource) {
      ::new (out) T(ResourceAllocator<T>(resource));
    },
    [](void* out, void* from, std::pmr::memory_resource* resource) {
      ::new (out) T(std::move(*static_cast<T*>(from)), ResourceAllocator<T>(resource));
    }};

/// For a leaf to keep between scanning and making; nothing, for a type that uses no resource.
template <class T>
struct ResourceFor {
  void take_resource(Input& /*in*/) noexcept {}
};

template <UsesResource T>
struct ResourceFor<T> {
  void take_resource(Input& in) noexcept { resource = resource_of(in); }
  std::pmr::memory_resource* resource;
};

}  // namespace rebox::detail
