#pragma once

// Strings and containers that take their memory from a `std::pmr::memory_resource`.

#include <concepts>
#include <memory_resource>
#include <new>
#include <type_traits>
#include <utility>

#include <rebox/engine/detail/shape/container_state.hpp>

namespace rebox::detail {

template <class T>
using ResourceAllocator = std::pmr::polymorphic_allocator<typename T::value_type>;

/// The class whose constructors make a container: its base, if it is an aggregate.
template <class T>
using Constructed = std::conditional_t<std::is_aggregate_v<T>, ContainerBase<T>, T>;

template <class T>
concept UsesResource = requires(T& container) {
  { container.get_allocator() } -> std::same_as<ResourceAllocator<T>>;
  Constructed<T>(container.get_allocator());
};

template <class T>
using UsesResourceFlag = std::bool_constant<UsesResource<T>>;

/// What the call was given. Null if it was given none.
std::pmr::memory_resource* resource_of(Input& in) noexcept;

/// Whether it can be started in a resource with the text, or the comparator or hash, of another.
template <class T, bool is_text>
constexpr bool starts_in_resource() {
  using Base = Constructed<T>;
  using Allocator = ResourceAllocator<T>;
  if constexpr (is_text) {
    return std::is_constructible_v<Base, const typename T::value_type*, std::size_t, Allocator>;
  } else if constexpr (Ordered<T>) {
    return std::is_constructible_v<Base, const OrderOf<T>&, Allocator>;
  } else if constexpr (Hashed<T>) {
    return std::is_constructible_v<Base, std::size_t, const HashOf<T>&, const EqualityOf<T>&,
                                   Allocator>;
  }
  return true;
}

/// See `Shape::start_in`. It names no constructor that takes elements, as that may not compile.
template <UsesResource T, bool is_text>
void start_in(void* out, const void* other, std::pmr::memory_resource* resource) {
  const auto start = [&](const auto&... arguments) {
    using Base = Constructed<T>;
    const ResourceAllocator<T> allocator(resource);
    if constexpr (std::is_aggregate_v<T>) {
      ::new (out) T{Base(arguments..., allocator)};
    } else {
      ::new (out) T(arguments..., allocator);
    }
  };
  [[maybe_unused]] const T* const like = static_cast<const T*>(other);
  if constexpr (state_of<T>() != State::needed) {
    if (like == nullptr) return start();
  }
  if constexpr (is_text) {
    start(like->data(), like->size());
  } else if constexpr (Ordered<T>) {
    start(like->key_comp());
  } else if constexpr (Hashed<T>) {
    start(std::size_t{}, like->hash_function(), like->key_eq());
  } else {
    start();
  }
}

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
