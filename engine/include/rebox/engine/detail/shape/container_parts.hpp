#pragma once

// The shapes of lists, sets and maps.

#include <iterator>
#include <vector>

#include <rebox/engine/detail/shape/classify.hpp>
#include <rebox/engine/detail/shape/hidden_members.hpp>
#include <rebox/engine/detail/shape/library.hpp>
#include <rebox/engine/detail/shape/object_parts.hpp>
#include <rebox/engine/detail/shape/resources.hpp>

namespace rebox::detail {

template <class T>
bool is_full(const T& container) {
  if constexpr (requires { container.max_size(); }) return container.size() >= container.max_size();
  return false;
}

/// An intrusive container only links elements that live elsewhere.
template <class T>
concept OwnsElements = !requires { typename T::node_algorithms; };

template <class T>
struct Parts<T, Form::sequence> {
  using Element = Inner<T>;
  using Moving = std::move_iterator<Element*>;
  using Built = Constructed<T>;

  static constexpr bool is_vector = std::same_as<T, std::vector<Element>>;
  /// A `data()` may show storage whose order is not that of the elements.
  static constexpr bool is_contiguous = requires(const T& range) {
    { range.data() } -> std::convertible_to<const Element*>;
    range.size();
    requires std::contiguous_iterator<decltype(range.begin())> || FromLibrary<T>;
  };
  /// As a multi-index container does, whatever its first index is.
  static constexpr bool refuses_at_the_back = requires(T& list, Element&& element) {
    list.push_back(std::move(element)).second;
    requires !std::is_reference_v<decltype(list.push_back(std::move(element)))>;
  };

  static Elements view(const void* range) { return {as<T>(range).data(), as<T>(range).size()}; }
  static void each(const void* range, Visit visit, void* context) {
    for (const Element& element : as<T>(range)) visit(context, std::addressof(element), nullptr);
  }
  static bool gather([[maybe_unused]] Input& in, void* out, void* first, std::size_t count) {
    auto* const elements = static_cast<Element*>(first);
    T* list = nullptr;
    const auto build = [&](const auto&... allocator) {
      if constexpr (std::is_aggregate_v<T>) {
        list = ::new (out)
            T{ContainerBase<T>(Moving(elements), Moving(elements + count), allocator...)};
      } else {
        list = ::new (out) T(Moving(elements), Moving(elements + count), allocator...);
      }
    };
    if constexpr (UsesResource<Built> &&
                  requires(Built& other, Moving at) { Built(at, at, other.get_allocator()); }) {
      std::pmr::memory_resource* const resource = resource_of(in);
      resource != nullptr ? build(ResourceAllocator<Built>(resource)) : build();
    } else {
      build();
    }
    if constexpr (!is_vector && requires { list->size(); }) {
      if (static_cast<std::size_t>(list->size()) != count) {
        list->~T();
        return false;
      }
    }
    return true;
  }
  static std::size_t most() { return T().max_size(); }
  static void refit(void* out, void* from, const void* like) {
    T& ring = as<T>(from);
    auto capacity = as<T>(like).capacity();  // not always a number
    if (capacity < ring.size()) capacity = ring.size();
    ::new (out) T(capacity, std::make_move_iterator(ring.begin()),
                  std::make_move_iterator(ring.end()), as<T>(like).get_allocator());
  }
  static Insertion insert(void* container, void* element) {
    T& self = as<T>(container);
    if (is_full(self)) {
      if constexpr (requires {
                      self.insert(take<Element>(element)).second, self.count(as<Element>(element));
                    }) {
        if (self.count(as<Element>(element)) != 0) return Insertion::present;
      }
      return Insertion::full;
    }
    const auto size = self.size();
    if constexpr (Keyed<T>) {
      self.insert(self.end(), take<Element>(element));
    } else {
      self.push_back(take<Element>(element));
    }
    return self.size() != size ? Insertion::added : Insertion::present;
  }

  static constexpr void describe_building(SequenceShape& shape) {
    if constexpr (Keyed<T>) {
      if constexpr (requires(T& set, Element&& element) {
                      set.insert(set.end(), std::move(element)), set.size();
                    }) {
        shape.insert = &insert;
        shape.unique =
            requires(T& set, Element&& element) { set.insert(std::move(element)).second; };
      }
    } else if constexpr (refuses_at_the_back) {
      shape.insert = &insert;
    } else {
      if constexpr (state_of<T>() != State::none && !Ring<T> &&
                    requires(T& list, Element&& element) { list.push_back(std::move(element)); }) {
        shape.insert = &insert;
      }
      if constexpr (state_of<T>() != State::needed) describe_gathering(shape);
    }
  }

  static constexpr void describe_gathering(SequenceShape& shape) {
    if constexpr (requires(Built& list, Moving at) {
                    list.clear();  // a view has none
                    Built(at, at);
                  } && !std::is_aggregate_v<Built>) {
      shape.gather = &gather;
      if constexpr (!is_vector && requires { T().max_size(); }) shape.most = &most;
      if constexpr (Ring<T> && requires(T& ring, Moving at) {
                      T(ring.size(), at, at, ring.get_allocator());
                    }) {
        shape.refit = &refit;
      }
    }
  }

  static constexpr SequenceShape describe() {
    SequenceShape shape{};
    if constexpr (is_contiguous) {
      shape.view = &view;
    } else {
      shape.each = &each;
    }
    if constexpr (Movable<Element> && OwnsElements<T> && !HidesMembers<T>) describe_building(shape);
    return shape;
  }
  static constexpr SequenceShape value = describe();
};

template <class T>
struct Parts<T, Form::map> {
  using Key = typename T::key_type;
  using Mapped = Inner<T>;

  static constexpr bool tries = requires(T& map, Key&& key, Mapped&& mapped) {
    map.try_emplace(map.end(), std::move(key), std::move(mapped));
  };
  static constexpr bool emplaces = requires(T& map, Key&& key, Mapped&& mapped) {
    map.emplace(std::move(key), std::move(mapped));
  };
  static constexpr bool inserts = requires(T& map, Key&& key, Mapped&& mapped) {
    map.insert(typename T::value_type(std::move(key), std::move(mapped)));
  };
  static constexpr bool finds =
      requires(T& map, const Key& key) { map.find(key) == map.end(), map.size(); };
  static constexpr bool erases_by_key = requires(T& map, const Key& key) { map.erase(key); };

  static std::size_t count([[maybe_unused]] const void* map) {
    if constexpr (requires { as<T>(map).size(); })
      return static_cast<std::size_t>(as<T>(map).size());
    return 0;
  }
  static void each(const void* map, Visit visit, void* context) {
    for (const auto& entry : as<T>(map)) {
      visit(context, std::addressof(entry.first), std::addressof(entry.second));
    }
  }
  static Insertion insert(void* map, void* key, void* mapped) {
    T& self = as<T>(map);
    if ((!tries || is_full(self)) && find(map, key) != nullptr) return Insertion::present;
    if (is_full(self)) return Insertion::full;
    const auto size = self.size();
    if constexpr (tries) {
      // The hint makes sorted input linear.
      self.try_emplace(self.end(), take<Key>(key), take<Mapped>(mapped));
    } else if constexpr (emplaces) {
      self.emplace(take<Key>(key), take<Mapped>(mapped));
    } else {
      self.insert(typename T::value_type(take<Key>(key), take<Mapped>(mapped)));
    }
    // A map that had no such key and has not grown has evicted another, or refused this one.
    return self.size() != size ? Insertion::added : tries ? Insertion::present : Insertion::full;
  }
  static void* find(void* map, const void* key) {
    const auto found = as<T>(map).find(as<Key>(key));
    return found == as<T>(map).end() ? nullptr : address_of(found->second);
  }
  static void erase(void* map, const void* key) {
    if constexpr (erases_by_key) {
      as<T>(map).erase(as<Key>(key));
    } else if (const auto found = as<T>(map).find(as<Key>(key)); found != as<T>(map).end()) {
      as<T>(map).erase(found);
    }
  }
  static void respell(void* map, void* key) { as<Key>(key) = as<T>(map).find(as<Key>(key))->first; }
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
    MapShape shape{&ShapeOf<std::remove_cv_t<Key>>::value, &count, &each};
    if constexpr (Movable<Key> && Movable<Mapped> && finds && (tries || emplaces || inserts)) {
      shape.insert = &insert;
      shape.find = &find;
      if constexpr (erases_by_key || requires(T& map) { map.erase(map.begin()); }) {
        shape.erase = &erase;
        if constexpr ((Text<Key> || Text<Inner<Key>> || std::is_trivially_copyable_v<Key>) &&
                      std::is_copy_assignable_v<Key>)
          shape.respell = &respell;
      }
    }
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
