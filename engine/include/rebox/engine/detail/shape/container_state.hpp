#pragma once

// What a container has besides its elements: a comparator, a hash, an allocator, a capacity. JSON
// holds none of it, so it can only come from another container of the type.

#include <algorithm>
#include <new>
#include <type_traits>

#include <rebox/engine/detail/shape/library.hpp>
#include <rebox/engine/detail/shape/null_rule.hpp>
#include <rebox/engine/detail/shape/shape.hpp>

namespace rebox::detail {

template <class T>
using OrderOf = std::decay_t<decltype(std::declval<const T&>().key_comp())>;
template <class T>
using HashOf = std::decay_t<decltype(std::declval<const T&>().hash_function())>;
template <class T>
using EqualityOf = std::decay_t<decltype(std::declval<const T&>().key_eq())>;

template <class T>
concept Ordered = requires { typename OrderOf<T>; };

template <class T>
concept Hashed = requires {
  typename HashOf<T>;
  typename EqualityOf<T>;
};

/// It overwrites its oldest element when it is full.
template <class T>
concept Ring = requires(T& ring) { ring.full(), ring.set_capacity(ring.capacity()); };

/// The allocator of one with a `static_capacity` is only its own storage.
template <class T>
concept Allocating = requires(const T& container) { container.get_allocator(); } &&
                     !requires { T::static_capacity; };

/// Of a comparator or a hash.
template <class F>
constexpr State state_of_rule() {
  if constexpr (!std::is_default_constructible_v<F> || MayBeNull<F> || StartsWithNull<F>) {
    return State::needed;
  }
  return std::is_empty_v<F> ? State::none : State::rules;
}

template <class T>
constexpr State state_of() {
  State state = Ring<T> ? State::rules : State::none;
  if constexpr (Ordered<T>) {
    state = state_of_rule<OrderOf<T>>();
  } else if constexpr (Hashed<T>) {
    state = (std::max)(state_of_rule<HashOf<T>>(), state_of_rule<EqualityOf<T>>());
  }
  if constexpr (Allocating<T>) {
    using Allocator = std::decay_t<decltype(std::declval<const T&>().get_allocator())>;
    if (!std::is_empty_v<Allocator>) state = (std::max)(state, State::memory);
    if (!std::is_default_constructible_v<Allocator>) state = State::needed;
  }
  // The constructor of a user's class may supply what is needed; see `Shape::has_null_rule`.
  if (!FromLibrary<T> && std::is_default_constructible_v<T>) return (std::min)(state, State::rules);
  return state;
}

/// The standard containers claim a default constructor even where it would not compile.
template <class T>
concept Startable = state_of<T>() != State::needed && std::is_default_constructible_v<T>;

/// They claim to be assignable too, even with a comparator that is not.
template <class T>
constexpr bool has_assignable_rules() {
  if constexpr (Ordered<T>) {
    return std::is_copy_assignable_v<OrderOf<T>>;
  } else if constexpr (Hashed<T>) {
    return std::is_copy_assignable_v<HashOf<T>> && std::is_copy_assignable_v<EqualityOf<T>>;
  }
  return true;
}

template <class T>
bool has_null_rule(const void* container) {
  [[maybe_unused]] const T& self = *static_cast<const T*>(container);
  if constexpr (Ordered<T>) {
    return is_null_rule(self.key_comp());
  } else if constexpr (Hashed<T>) {
    return is_null_rule(self.hash_function()) || is_null_rule(self.key_eq());
  }
  return false;
}

/// See `Shape::start_like`.
template <class T>
void start_like(void* out, const void* other)
  requires Ordered<T> && requires(const T& like) { T(like.key_comp(), like.get_allocator()); }
{
  const T& like = *static_cast<const T*>(other);
  ::new (out) T(like.key_comp(), like.get_allocator());
}

template <class T>
void start_like(void* out, const void* other)
  requires Hashed<T> && requires(const T& like) {
    T(std::size_t{}, like.hash_function(), like.key_eq(), like.get_allocator());
  }
{
  const T& like = *static_cast<const T*>(other);
  ::new (out) T(std::size_t{}, like.hash_function(), like.key_eq(), like.get_allocator());
}

template <class T>
void start_like(void* out, const void* other)
  requires(!Ordered<T> && !Hashed<T>) && requires(const T& like) { T(like.get_allocator()); }
{
  const T& like = *static_cast<const T*>(other);
  ::new (out) T(like.get_allocator());
}

}  // namespace rebox::detail
