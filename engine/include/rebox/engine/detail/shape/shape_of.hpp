#pragma once

// Puts the shape of a type together.

#include <type_traits>

#include <rebox/engine/detail/shape/leaf.hpp>
#include <rebox/engine/detail/shape/lifetime.hpp>
#include <rebox/engine/detail/shape/parts.hpp>
#include <rebox/engine/detail/shape/string_form.hpp>
#include <rebox/engine/detail/shape/tag_invoke.hpp>
#include <rebox/engine/type.hpp>

namespace rebox::detail {

template <class T>
concept AnnotatedBeside = requires(Type<T>& type) { annotate(type); };
template <class T>
concept AnnotatedInside = requires(Type<T>& type) { T::annotate(type); };

template <class T>
struct GlobalType : Type<T>, ReboxGlobalLookup {
  using Type<T>::Type;
};
template <class T>
concept TakenByGlobalAnnotate = requires(GlobalType<T>& type) { annotate(type); };
/// A global function template that takes any type at all is meant for the global namespace.
template <class T>
concept AnnotatedGlobally =
    TakenByGlobalAnnotate<T> && !TakenByGlobalAnnotate<std::conditional_t<true, Unrelated, T>>;

template <class T>
concept Annotated = AnnotatedBeside<T> || AnnotatedInside<T> || AnnotatedGlobally<T>;

namespace last_resort {
struct AnyType {
  template <class U>
  AnyType(U& type);  // NOLINT(google-explicit-constructor)
};
void annotate(AnyType type);

/// There is always a function to call, so the call fails only if two are equally good, or the best
/// is deleted.
template <class T>
concept FindsOneAnnotate = requires(Type<T>& type, GlobalType<T>& global) {
  annotate(type);
  annotate(global);
};

/// Its friend beats any template, and ties with a plain function that has been deleted.
template <class T>
struct Befriended : GlobalType<T> {
  friend void annotate(Type<T>& /*type*/) {}
};

template <class T>
concept HasRivalTemplates =
    !FindsOneAnnotate<T> && requires(Befriended<T>& type) { annotate(type); };
}  // namespace last_resort

template <class T>
void annotate_beside(Annotations& annotations) {
  Type<T> type(annotations);
  if constexpr (AnnotatedBeside<T>) {
    annotate(type);
  } else if constexpr (AnnotatedInside<T>) {
    T::annotate(type);
  } else {
    GlobalType<T> global(annotations);
    annotate(global);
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
  shape.hides_members = HidesMembers<T>;
  if constexpr (NamedForReflection<T> && !Described<T> && !DeclaresMapping<T>) {
    static_cast<void>(&Reflection<T>::insist);
  } else if constexpr (form<T> == Form::opaque && std::is_void_v<MappingOf<T>>) {
    if constexpr (CaughtByNamespace<T>) shape.unseen = Reflection<T>::unseen;
  }

  if constexpr (form<T> == Form::enumeration) {
    shape.inner = &ShapeOf<std::underlying_type_t<T>>::value;
  } else if constexpr (!std::is_void_v<Inner<T>>) {
    shape.inner = &ShapeOf<Inner<T>>::value;
  }
  if constexpr (requires { Parts<T>::value; }) shape.parts = &Parts<T>::value;
  if constexpr (ReadsAsLeaf<T>) shape.read = &read_leaf<T>;
  if constexpr (CString<T> && std::is_array_v<T>) shape.read = &read_char_array;
  if constexpr (WideCString<T> && std::is_array_v<T>) shape.read = &read_wide_array<T>;
  if constexpr (WritesAsLeaf<T>) {
    shape.write = &write_leaf<T, JsonSink>;
    shape.write_binary = &write_leaf<T, BinarySink>;
  }

  if constexpr (Annotated<T>) {
    shape.annotate = &annotate_beside<T>;
  } else {
    shape.has_ambiguous_annotate = last_resort::HasRivalTemplates<T>;
  }
  if constexpr (AnnotatedInside<T>)
    shape.has_two_annotates = AnnotatedBeside<T> || AnnotatedGlobally<T>;
  if constexpr (HasTagInvoke<T>) shape.tag_invoke = &annotate_tag_invoke<T>;
  if constexpr (form<T> == Form::opaque && !std::is_void_v<MappingOf<T>>) {
    shape.built_in = &annotate_by_mapping<T>;
    shape.has_mapping = true;
  } else if constexpr (form<T> == Form::opaque) {
    if constexpr (HasStringForm<T>) {
      shape.built_in = &annotate_string_form<T>;
      if constexpr (!FromLibrary<T>) {
        shape.guesses_reading = !Parses<T> && !ParsesFromString<T> && ConstructsFromString<T>;
        shape.guesses_writing = !HasToString<T> && !HasFreeToString<T> && Streams<T>;
      }
    }
  }
  return shape;
}

template <class T>
constinit const Shape ShapeOf<T>::value = make_shape<T>();

}  // namespace rebox::detail
