#pragma once

// Puts the shape of a type together.

#include <memory>
#include <type_traits>

#include <rebox/engine/detail/shape/leaf.hpp>
#include <rebox/engine/detail/shape/parts.hpp>
#include <rebox/engine/detail/shape/string_form.hpp>
#include <rebox/engine/detail/shape/tag_invoke.hpp>
#include <rebox/engine/type.hpp>

namespace rebox::detail {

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
  static void assign(void* to, void* from) { as<T>(to) = take<T>(from); }
  static void destroy(void* value) { std::destroy_n(static_cast<Unit*>(value), count); }
  static Dynamic dynamic(const void* value) {
    return {&typeid(as<T>(value)), dynamic_cast<const void*>(&as<T>(value))};
  }

  static constexpr void describe(Shape& shape) {
    shape.is_abstract = std::is_abstract_v<T>;
    if constexpr (std::is_polymorphic_v<T>) shape.dynamic = &dynamic;
    if constexpr (std::is_destructible_v<T> && !std::is_abstract_v<T>) {
      shape.trivial = std::is_trivially_copyable_v<T>;
      if constexpr (std::is_default_constructible_v<T>) shape.construct = &construct;
      if constexpr (!std::is_trivially_destructible_v<T>) shape.destroy = &destroy;
      if constexpr (!std::is_trivially_copyable_v<T> && Movable<T>) {
        shape.move = &move;
        if constexpr (!std::is_nothrow_move_constructible_v<Unit> && std::is_move_assignable_v<T>) {
          shape.assign = &assign;
        }
      }
    }
  }
};

template <class T>
concept AnnotatedBeside = requires(Type<T>& type) { annotate(type); };
template <class T>
concept AnnotatedInside = requires(Type<T>& type) { T::annotate(type); };

template <class T>
void annotate_beside(Annotations& annotations) {
  Type<T> type(annotations);
  if constexpr (AnnotatedBeside<T>) {
    annotate(type);
  } else {
    T::annotate(type);
  }
}

template <class T>
void annotate_by_mapping(Annotations& annotations) {
  Type<T> type(annotations);
  MappingOf<T>::annotate(type);
}

template <class T>
constexpr Shape make_shape() {
  Shape shape{.id = &typeid(T), .form = form<T>, .size = sizeof(T), .alignment = alignof(T)};
  Lifetime<T>::describe(shape);

  if constexpr (form<T> == Form::enumeration) {
    shape.inner = &ShapeOf<std::underlying_type_t<T>>::value;
  } else if constexpr (!std::is_void_v<Inner<T>>) {
    shape.inner = &ShapeOf<Inner<T>>::value;
  }
  if constexpr (requires { Parts<T>::value; }) shape.parts = &Parts<T>::value;
  if constexpr (ReadsAsLeaf<T>) shape.read = &read_leaf<T>;
  if constexpr (CString<T> && std::is_array_v<T>) shape.read = &read_char_array;
  if constexpr (WritesAsLeaf<T>) shape.write = &write_leaf<T>;

  if constexpr (AnnotatedBeside<T> || AnnotatedInside<T>) shape.annotate = &annotate_beside<T>;
  if constexpr (HasTagInvoke<T>) shape.tag_invoke = &annotate_tag_invoke<T>;
  if constexpr (form<T> == Form::opaque && !std::is_void_v<MappingOf<T>>) {
    shape.built_in = &annotate_by_mapping<T>;
  } else if constexpr (form<T> == Form::opaque) {
    if constexpr (HasStringForm<T>) shape.built_in = &annotate_string_form<T>;
  }
  return shape;
}

template <class T>
constinit const Shape ShapeOf<T>::value = make_shape<T>();

}  // namespace rebox::detail
