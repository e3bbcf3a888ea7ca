#pragma once

// How a value of any type is made, moved and destroyed.

#include <atomic>
#include <cstddef>
#include <memory>
#include <type_traits>

#include <rebox/engine/detail/shape/classify.hpp>
#include <rebox/engine/detail/shape/copiers.hpp>
#include <rebox/engine/detail/shape/data_size.hpp>
#include <rebox/engine/detail/shape/hidden_members.hpp>
#include <rebox/engine/detail/shape/resources.hpp>

namespace rebox::detail {

template <class T>
using Assigns = std::bool_constant<std::is_move_assignable_v<std::remove_all_extents_t<T>> &&
                                   has_assignable_rules<T>()>;

template <class T>
struct WithTable : T {
  virtual ~WithTable() = default;
};

/// Only a class that has a pointer to a table already does not grow by getting a virtual function.
template <class T>
constexpr bool has_virtual_base_only() {
  if constexpr (std::is_class_v<T> && !std::is_aggregate_v<T> && !std::is_final_v<T> &&
                !std::is_standard_layout_v<T> && !std::is_polymorphic_v<T>) {
    return sizeof(WithTable<T>) == sizeof(T);
  }
  return false;
}

template <class T>
concept LinksToOwners = requires(const T& object) { object.weak_from_this().expired(); };
template <class T>
concept CountsOwners = requires(T* object) { intrusive_ptr_add_ref(object); };
template <class T>
concept HasHook = requires(const T& object) { static_cast<bool>(object.is_linked()); };
/// Only such a hook of Boost.Intrusive can answer, and another `is_linked` may mean anything.
template <class T>
concept HasSafeHook = HasHook<T> && requires { requires T::hooktags::safemode_or_autounlink; };

template <class T>
using KnowsHolders = std::bool_constant<LinksToOwners<T> || CountsOwners<T> || HasHook<T>>;

/// The parts that stay where they are when T is assigned.
template <class T>
using HeldInPlace = mp::mp_if_c<form<T> == Form::object || form<T> == Form::array ||
                                    form<T> == Form::tuple || form<T> == Form::optional,
                                Held<T>, mp::mp_list<>>;

template <class T>
concept MayBeHeld =
    mp::mp_any_of<decltype(close_over<HeldInPlace, mp::mp_list<T>>()), KnowsHolders>::value;

/// Containers claim to be assignable whatever they hold, so this looks inside.
template <class T>
concept AssignsThroughout =
    mp::mp_all_of<decltype(close_over<HeldByValue, mp::mp_list<T>>()), Assigns>::value;

template <class T>
concept HoldsResource =
    mp::mp_any_of<decltype(close_over<HeldByValue, mp::mp_list<T>>()), UsesResourceFlag>::value;

/// Any other value is destroyed and constructed again, which also serves const members.
template <class T>
constexpr bool is_replaced_by_assignment() {
  if constexpr (!std::is_move_assignable_v<T> || !has_assignable_rules<T>()) {
    return false;
  } else if constexpr (!std::is_nothrow_move_assignable_v<T> || MayBeHeld<T>) {
    // Such an assignment is a copy, or keeps the target's allocator, owners or neighbours.
    return AssignsThroughout<T>;
  } else if constexpr (!std::is_nothrow_move_constructible_v<T>) {
    return true;  // an exception must leave a value behind
  } else if constexpr (form<T> == Form::object || form<T> == Form::opaque) {
    // It may be the base of a larger object, whose virtual bases lie elsewhere.
    return has_virtual_base_only<T>();
  }
  return false;
}

/// A C array is handled as the run of its innermost elements.
template <class T>
struct Lifetime {
  using Unit = std::remove_cv_t<std::remove_all_extents_t<T>>;
  // NOLINTNEXTLINE(bugprone-sizeof-expression): 1 unless T is an array
  static constexpr std::size_t count = sizeof(T) / sizeof(Unit);

  static void construct(void* out) {
    if constexpr (std::is_array_v<T>) {
      std::uninitialized_value_construct_n(static_cast<Unit*>(out), count);
    } else {
      ::new (out) T();
    }
  }
  static void move(void* out, void* from) {
    if constexpr (std::is_array_v<T>) {
      std::uninitialized_move_n(static_cast<Unit*>(from), count, static_cast<Unit*>(out));
    } else {
      ::new (out) T(take<T>(from));
    }
  }
  static void assign(void* to, void* from) {
    std::move(static_cast<Unit*>(from), static_cast<Unit*>(from) + count, static_cast<Unit*>(to));
  }
  static void destroy(void* value) { std::destroy_n(static_cast<Unit*>(value), count); }
  static Dynamic dynamic(const void* value) {
    return {&typeid(as<T>(value)), dynamic_cast<const void*>(&as<T>(value))};
  }

  static constexpr bool is_container =
      form<T> == Form::sequence || form<T> == Form::map || form<T> == Form::string;

  static constexpr bool can_construct() {
    if constexpr (is_container) {
      return Startable<T>;
    } else {
      return std::is_default_constructible_v<T>;
    }
  }

  static constexpr void describe_state(Shape& shape) {
    shape.state = state_of<T>();
    if constexpr (UsesResource<T>) {
      constexpr bool is_text = form<T> == Form::string;
      if constexpr (!HidesMembers<T> && !LargerThan<T, ContainerBase<T>> &&
                    starts_in_resource<T, is_text>()) {
        shape.start_in = &start_in<T, is_text>;
        shape.has_own_constructors = !FromLibrary<Constructed<T>>;
      }
    }
    if constexpr (state_of<T>() != State::none && form<T> != Form::string) {
      if constexpr (requires { start_like<T>(nullptr, nullptr); }) {
        shape.start_like = [](void* out, const void* like) { start_like<T>(out, like); };
      }
      if constexpr (Ordered<T> || Hashed<T>) shape.has_null_rule = &has_null_rule<T>;
    }
  }

  static constexpr void describe(Shape& shape) {
    shape.data_size = data_size<T>();
    shape.is_abstract = std::is_abstract_v<T>;
    if constexpr (std::is_polymorphic_v<T>) shape.dynamic = &dynamic;
    if constexpr (std::is_destructible_v<T> && !std::is_abstract_v<T>) describe_handling(shape);
    if constexpr (is_instance<T, std::atomic>) {
      // It has no move, but a load and a store serve, and other threads may be looking.
      shape.trivial = false;
      shape.move = [](void* out, void* from) { ::new (out) T(as<T>(from).load()); };
      shape.assign = [](void* to, void* from) { as<T>(to).store(as<T>(from).load()); };
    }
  }

  static constexpr void describe_handling(Shape& shape) {
    shape.trivial = std::is_trivially_copyable_v<T>;
    shape.pinned = !Movable<T>;
    if constexpr (is_container) describe_state(shape);
    if constexpr (can_construct()) {
      shape.construct = &construct;
    }
    if constexpr (!std::is_trivially_destructible_v<T>) shape.destroy = &destroy;
    if constexpr (!std::is_trivially_copyable_v<T> && Movable<T>) {
      shape.move = &move;
      if constexpr (is_replaced_by_assignment<Unit>()) {
        shape.assign = &assign;
        if constexpr (!MayBeHeld<Unit> &&
                      (std::is_nothrow_move_constructible_v<Unit> || can_construct()))
          shape.assigns_across_resources = HoldsResource<Unit>;
      } else if constexpr (form<T> == Form::object || form<T> == Form::opaque) {
        shape.has_virtual_base_only = has_virtual_base_only<T>();
        describe_owners(shape);
      } else if constexpr (form<T> == Form::wrapper) {
        describe_owners(shape);
      }
    }
  }

  static constexpr void describe_owners([[maybe_unused]] Shape& shape) {
    if constexpr (LinksToOwners<T>) {
      shape.knows_an_owner = [](const void* value) {
        return !as<T>(value).weak_from_this().expired();
      };
    } else if constexpr (CountsOwners<T> &&
                         requires(const T& object) { object.use_count() != 0; }) {
      shape.knows_an_owner = [](const void* value) { return as<T>(value).use_count() != 0; };
    } else if constexpr (HasSafeHook<T>) {
      shape.knows_an_owner = [](const void* value) {
        return static_cast<bool>(as<T>(value).is_linked());
      };
    }
  }
};

}  // namespace rebox::detail
