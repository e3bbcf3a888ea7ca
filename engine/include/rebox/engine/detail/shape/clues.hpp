#pragma once

// What the compiler can tell `audit` about a described class.

#include <array>
#include <memory>
#include <type_traits>

#include <rebox/engine/detail/shape/aggregate.hpp>

namespace rebox {
template <class T>
class Type;
}

namespace rebox::detail {

/// A stand-in for a base or a member that holds no data.
struct EmptyInitialiser {
  template <class T>
    requires std::is_empty_v<T>
  operator T() const;  // NOLINT(google-explicit-constructor)
};

/// Whether braces for T take `Before`, `Described` and `After`, and nothing more.
template <class T, class Before, class Described, class After>
inline constexpr bool fills_braces = false;

template <class T, class... B, class... M, class... A>
inline constexpr bool fills_braces<T, mp::mp_list<B...>, mp::mp_list<M...>, mp::mp_list<A...>> =
    [] {
      if constexpr (!(std::is_array_v<M> || ...)) {
        return BracesTake<T, B..., M..., A...> && !BracesTakeMore<T, B..., M..., A...>;
      } else {
        // Braces of its own let a C array take one place.
        return requires {
          T{initialiser<B>()...,
            {initialiser<std::remove_all_extents_t<M>>()}...,
            initialiser<A>()...};
        } && !requires {
          T{initialiser<B>()...,
            {initialiser<std::remove_all_extents_t<M>>()}...,
            initialiser<A>()...,
            {}};
        } && !requires {
          T{initialiser<B>()...,
            {initialiser<std::remove_all_extents_t<M>>()}...,
            initialiser<A>()...,
            AnyInitialiser{}};
        };
      }
    }();

template <class T>
using BracesOwnValue = std::bool_constant<Movable<T> && std::is_default_constructible_v<T>>;

/// A description may leave out what holds no data, such as a tag base.
template <class T>
constexpr Coverage coverage_of() {
  if constexpr (Reflected<T> || is_complete<T>()) {
    return Coverage::whole;
  } else if constexpr (!Aggregate<T>) {
    return Coverage::unknown;
  } else {
    using Listed = decltype(Layout<T>::declared_types());
    using None = mp::mp_list<>;
    using One = mp::mp_list<EmptyInitialiser>;
    using B = Bases<T>;
    if constexpr (!Layout<T>::own_members || (mp::mp_any_of<Listed, std::is_array>::value &&
                                              !mp::mp_all_of<Listed, BracesOwnValue>::value)) {
      return Coverage::unknown;
    } else if constexpr (fills_braces<T, B, Listed, None> || fills_braces<T, B, Listed, One> ||
                         fills_braces<T, mp::mp_append<One, B>, Listed, None> ||
                         fills_braces<T, mp::mp_append<B, One>, Listed, None> ||
                         fills_braces<T, mp::mp_append<One, One, B>, Listed, None> ||
                         fills_braces<T, mp::mp_reverse<B>, Listed, None>) {
      return Coverage::whole;
    } else {
      // Many bases may be listed in any order, and one that only shares the object in none.
      return mp::mp_size<B>::value > 2 || requires(T& object) {
        object.weak_from_this();
      } ? Coverage::unknown : Coverage::partial;
    }
  }
}

struct RivalAnnotate {
  static void annotate();
};
template <class T>
struct WithRivalAnnotate : RivalAnnotate, T {};

/// Nothing can be derived from a class with a final destructor or a flexible array, and no trait
/// tells of either.
template <class T>
concept SafeAsBase = !std::is_final_v<T> && std::is_destructible_v<T> &&
                     !std::has_virtual_destructor_v<T> && !std::is_trivial_v<T>;

/// A private one makes the rival's name ambiguous; a public one must be static.
template <class T>
concept HidesAnnotate =
    !requires(Type<T>& type) { T::annotate(type); } &&
    (requires(T& object, Type<T>& type) { object.annotate(type); } ||
     (SafeAsBase<T> && !requires { &T::annotate; } && !requires { &WithRivalAnnotate<T>::annotate; }));

template <class T>
using SharingBase = std::enable_shared_from_this<
    typename decltype(std::declval<T&>().weak_from_this())::element_type>;

/// The cast holds only for a base that is public and not virtual.
template <class T>
concept SharesItself = requires(SharingBase<T>* base) { static_cast<T*>(base); };

template <class T>
constexpr auto sharing_base_of() -> void* (*)(void* object) {
  if constexpr (SharesItself<T>) {
    return [](void* object) -> void* { return static_cast<SharingBase<T>*>(&as<T>(object)); };
  }
  return nullptr;
}

template <class T, class = typename Description<T>::Statics>
struct Clues;

template <class T, class... S>
struct Clues<T, mp::mp_list<S...>> {
  static constexpr std::array<const char*, sizeof...(S)> static_members = {S::name...};
  static constexpr ObjectClues value{coverage_of<T>(),
                                     (!std::is_aggregate_v<T> || SharesItself<T>) &&
                                         !std::is_trivial_v<T> && std::is_destructible_v<T>,
                                     HidesAnnotate<T>, sharing_base_of<T>(), static_members};
};

}  // namespace rebox::detail
