#pragma once

// The form-specific part of each shape. The larger ones have headers of their own.

#include <array>
#include <boost/describe/enumerators.hpp>
#include <boost/mp11/algorithm.hpp>
#include <utility>

#include <rebox/engine/detail/shape/c_strings.hpp>
#include <rebox/engine/detail/shape/classify.hpp>
#include <rebox/engine/detail/shape/container_parts.hpp>
#include <rebox/engine/detail/shape/leaf.hpp>
#include <rebox/engine/detail/shape/object_parts.hpp>
#include <rebox/engine/detail/shape/variant_parts.hpp>
#include <rebox/engine/detail/shape/wide_text.hpp>

namespace rebox::detail {

template <class T>
struct Parts<T, Form::object> : ObjectParts<T> {};

template <class T>
struct Parts<T, Form::string> {
  static bool is_empty(const void* text) {
    if constexpr (std::is_array_v<T>) {
      return as<T>(text)[0] == 0;
    } else if constexpr (std::is_pointer_v<T>) {
      return as<T>(text) == nullptr || as<T>(text)[0] == 0;
    } else {
      return as<T>(text).size() == 0;  // NOLINT(readability-container-size-empty): it may have none
    }
  }
  static void put_text(Sink& out, const void* text) { Leaf<T>::put_text(out, as<T>(text)); }

  static constexpr StringShape describe() {
    StringShape shape{&is_empty, &put_text, WideText<T>, std::is_pointer_v<T>};
    if constexpr (ViewOfText<T> && !WideText<T>) {
      if constexpr (FromLibrary<T> && TakesCharacters<T>) {
        shape.point_to = [](void* out, std::string_view text) {
          ::new (out) T(text.data(), text.size());
        };
      }
    }
    return shape;
  }
  static constexpr StringShape value = describe();
};

template <class E>
constexpr std::uint64_t enum_bits(E value) {
  return static_cast<std::uint64_t>(+static_cast<std::underlying_type_t<E>>(value));
}

template <class T>
struct Parts<T, Form::enumeration> {
  template <template <class...> class List, class... D>
  static constexpr auto list(List<D...> /*descriptors*/) {
    return std::array<Enumerator, sizeof...(D)>{Enumerator{D::name, enum_bits(D::value)}...};
  }
  static constexpr auto enumerators =
      list(mp::mp_eval_or<mp::mp_list<>, boost::describe::describe_enumerators, T>{});
  static constexpr EnumShape value{enumerators};
};

template <class T>
struct Parts<T, Form::optional> {
  static const void* get(const void* optional) {
    return as<T>(optional).has_value() ? std::addressof(*as<T>(optional)) : nullptr;
  }
  static void make(void* out, void* element) {
    if constexpr (is_instance<T, std::optional>) {
      ::new (out) T(std::in_place, take<Inner<T>>(element));
    } else {
      ::new (out) T(take<Inner<T>>(element));
    }
  }

  static constexpr OptionalShape describe() {
    OptionalShape shape{&get, nullptr};
    if constexpr (BuildsOptional<T>) shape.make = &make;
    return shape;
  }
  static constexpr OptionalShape value = describe();
};

template <class T>
struct HeapOf {
  static constexpr bool over_aligned = alignof(T) > __STDCPP_DEFAULT_NEW_ALIGNMENT__;
  static constexpr std::align_val_t alignment{alignof(T)};

  static void* allocate() {
    if constexpr (over_aligned && requires { T::operator new(sizeof(T), alignment); }) {
      return T::operator new(sizeof(T), alignment);
    } else if constexpr (requires { T::operator new(sizeof(T)); }) {
      return T::operator new(sizeof(T));
    } else if constexpr (over_aligned) {
      return ::operator new(sizeof(T), alignment);
    } else {
      return ::operator new(sizeof(T));
    }
  }
  static void deallocate(void* storage) {
    if constexpr (over_aligned && requires { T::operator delete(storage, alignment); }) {
      T::operator delete(storage, alignment);
    } else if constexpr (over_aligned &&
                         requires { T::operator delete(storage, sizeof(T), alignment); }) {
      T::operator delete(storage, sizeof(T), alignment);
    } else if constexpr (requires { T::operator delete(storage); }) {
      T::operator delete(storage);
    } else if constexpr (requires { T::operator delete(storage, sizeof(T)); }) {
      T::operator delete(storage, sizeof(T));
    } else if constexpr (over_aligned) {
      ::operator delete(storage, alignment);
    } else {
      ::operator delete(storage);
    }
  }
  static constexpr Heap value{&allocate, &deallocate};
};

template <class T>
struct Parts<T, Form::pointer> {
  static const void* get(const void* pointer) { return as<T>(pointer).get(); }
  static void adopt(void* out, void* pointee) { ::new (out) T(static_cast<Inner<T>*>(pointee)); }
  static bool shared([[maybe_unused]] const void* pointer) {
    if constexpr (std::is_const_v<typename T::element_type>) return true;
    if constexpr (is_instance<T, std::shared_ptr>) return as<T>(pointer).use_count() > 1;
    return false;
  }
  static void join(void* out, const std::shared_ptr<void>& owner, void* pointee) {
    ::new (out) T(owner, static_cast<Inner<T>*>(pointee));
  }

  static constexpr PointerShape describe() {
    PointerShape shape{&get, &adopt, nullptr, HeapOf<Inner<T>>::value, &shared};
    if constexpr (is_instance<T, std::shared_ptr>) shape.join = &join;
    return shape;
  }
  static constexpr PointerShape value = describe();
};

template <class T>
struct Parts<T, Form::wrapper> {
  using Mapping = MappingOf<T>;
  using Payload = Inner<T>;
  using Unwrapped = decltype(Mapping::unwrap(std::declval<const T&>()));
  static constexpr bool by_value = !std::is_lvalue_reference_v<Unwrapped> ||
                                   !std::same_as<std::remove_cvref_t<Unwrapped>, Payload>;

  static const void* unwrap(const void* wrapper, [[maybe_unused]] void* storage) {
    if constexpr (by_value) {
      return ::new (storage) Payload(Mapping::unwrap(as<T>(wrapper)));
    } else {
      return std::addressof(Mapping::unwrap(as<T>(wrapper)));
    }
  }
  static void wrap(void* out, void* payload) {
    ::new (out) T(Mapping::wrap(take<Payload>(payload)));
  }

  static constexpr WrapperShape describe() {
    WrapperShape shape{&unwrap, nullptr, by_value, false};
    if constexpr (Wraps<T>) {
      shape.wrap = &wrap;
      shape.may_refuse = !noexcept(Mapping::wrap(std::declval<Payload>()));
    }
    if constexpr (requires { Mapping::transparent; }) shape.transparent = Mapping::transparent;
    shape.only_stores = OnlyStores<T>;
    return shape;
  }
  static constexpr WrapperShape value = describe();
};

template <class T>
struct Parts<T, Form::array> {
  static constexpr ArrayShape value{FixedArray<T>::count};
};

template <class T, class = std::make_index_sequence<std::tuple_size_v<T>>>
struct TupleParts;

template <class T, std::size_t... I>
struct TupleParts<T, std::index_sequence<I...>> {
  template <std::size_t Index>
  using Element = std::remove_cvref_t<std::tuple_element_t<Index, T>>;

  static const void* get([[maybe_unused]] const void* tuple, std::size_t index) {
    return std::array<const void*, sizeof...(I)>{
        std::addressof(std::get<I>(as<T>(tuple)))...}[index];
  }
  static void make(void* out, [[maybe_unused]] void* const* values) {
    ::new (out) T(take<Element<I>>(values[I])...);
  }
  static constexpr std::array<const Shape*, sizeof...(I)> elements = {
      &ShapeOf<Element<I>>::value...};

  static constexpr TupleShape describe() {
    TupleShape shape{elements, &get, nullptr};
    if constexpr (((Movable<Element<I>> && std::is_object_v<std::tuple_element_t<I, T>>) && ...)) {
      shape.make = &make;
    }
    return shape;
  }
  static constexpr TupleShape value = describe();
};

template <class T>
struct Parts<T, Form::tuple> : TupleParts<T> {};

}  // namespace rebox::detail
