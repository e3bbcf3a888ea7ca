#pragma once

// The shapes of lists, sets and maps.

#include <iterator>

#include <rebox/engine/detail/shape/classify.hpp>
#include <rebox/engine/detail/shape/object_parts.hpp>

namespace rebox::detail {

template <class T>
struct Parts<T, Form::sequence> {
  using Element = Inner<T>;
  using Moving = std::move_iterator<Element*>;

  static Elements view(const void* range) { return {as<T>(range).data(), as<T>(range).size()}; }
  static void each(const void* range, Visit visit, void* context) {
    for (const Element& element : as<T>(range)) visit(context, std::addressof(element), nullptr);
  }
  static void gather(void* out, void* first, std::size_t count) {
    auto* const elements = static_cast<Element*>(first);
    ::new (out) T(Moving(elements), Moving(elements + count));
  }
  static bool insert(void* set, void* element) {
    const auto size = as<T>(set).size();
    as<T>(set).insert(as<T>(set).end(), take<Element>(element));
    return as<T>(set).size() != size;
  }

  static constexpr SequenceShape describe() {
    SequenceShape shape{};
    if constexpr (requires(const T& range) {
                    { range.data() } -> std::convertible_to<const Element*>;
                    range.size();
                  }) {
      shape.view = &view;
    } else {
      shape.each = &each;
    }
    if constexpr (Movable<Element> && Keyed<T>) {
      shape.insert = &insert;
      shape.unique = requires(T& set, Element&& element) { set.insert(std::move(element)).second; };
    } else if constexpr (Movable<Element> && requires(T& list, Moving at) {
                           list.clear();  // a view has none
                           T(at, at);
                         }) {
      shape.gather = &gather;
    }
    return shape;
  }
  static constexpr SequenceShape value = describe();
};

template <class T>
struct Parts<T, Form::map> {
  using Key = typename T::key_type;

  static void each(const void* map, Visit visit, void* context) {
    for (const auto& entry : as<T>(map)) {
      visit(context, std::addressof(entry.first), std::addressof(entry.second));
    }
  }
  static bool insert(void* map, void* key, void* mapped) {
    // The hint makes sorted input linear.
    const auto size = as<T>(map).size();
    as<T>(map).try_emplace(as<T>(map).end(), take<Key>(key), take<Inner<T>>(mapped));
    return as<T>(map).size() != size;
  }
  static void* find(void* map, const void* key) {
    const auto found = as<T>(map).find(as<Key>(key));
    return found == as<T>(map).end() ? nullptr : address_of(found->second);
  }
  static void erase(void* map, const void* key) { as<T>(map).erase(as<Key>(key)); }
  static bool before(const void* map, const void* a, const void* b) {
    return as<T>(map).key_comp()(as<Key>(a), as<Key>(b));
  }
  static bool same([[maybe_unused]] const void* map, const void* a, const void* b) {
    if constexpr (Hashed<T>) {
      return as<T>(map).key_eq()(as<Key>(a), as<Key>(b));
    } else {
      return as<Key>(a) == as<Key>(b);
    }
  }
  static std::size_t hash(const void* map, const void* key) {
    return as<T>(map).hash_function()(as<Key>(key));
  }

  static constexpr MapShape describe() {
    MapShape shape{&ShapeOf<std::remove_cv_t<Key>>::value, &each, nullptr, &find, &erase};
    if constexpr (Movable<Key> && Movable<Inner<T>>) shape.insert = &insert;
    if constexpr (Ordered<T>) {
      shape.before = &before;
    } else if constexpr (Hashed<T> || std::equality_comparable<Key>) {
      shape.same = &same;
      if constexpr (Hashed<T>) shape.hash = &hash;
    }
    return shape;
  }
  static constexpr MapShape value = describe();
};

}  // namespace rebox::detail
