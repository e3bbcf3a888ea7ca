#pragma once

// What `read_into` needs of a type to keep its storage. That is no part of a shape, so that only
// programs which call it pay to compile it.

#include <array>
#include <atomic>
#include <span>

#include <rebox/engine/detail/shape/copiers.hpp>
#include <rebox/engine/detail/shape/shape_of.hpp>

namespace rebox::detail {

/// For a map whose entries can be taken out, and put back, with no allocation.
struct NodeHandling {
  std::size_t size;
  std::size_t alignment;
  /// Moves the entry for `key`, spelled as that is, into the raw storage `node`, and gives its
  /// mapped value. Null, with nothing done, if the map has none.
  void* (*extract)(void* map, void* key, void* node);
  /// Makes the entries of these nodes the only ones of the map.
  void (*restore)(void* map, void* nodes, std::size_t count);
  void (*destroy)(void* nodes, std::size_t count);
};

struct Reuser {
  const Shape* type;
  /// For a leaf: its `Shape::read` over a value that exists, and that a failure leaves as it is.
  ReadFn refill = nullptr;
  /// For a vector: keeps the first elements, and moves a run of others in after them.
  void (*splice)(void* list, std::size_t kept, void* first, std::size_t count) = nullptr;
  const NodeHandling* nodes = nullptr;
};

/// A string of the thread's, which keeps its room from call to call.
std::string& spare_string(Input& in);

template <class T>
concept StandardString =
    form<T> == Form::string && is_instance<T, std::basic_string> && !WideText<T>;

template <class T>
concept StandardOptional = form<T> == Form::optional && std::same_as<T, std::optional<Inner<T>>>;

/// A wrapper that holds a string and nothing else.
template <class T>
concept WrapsText =
    form<T> == Form::wrapper && std::same_as<Inner<T>, std::string> &&
    sizeof(T) == sizeof(std::string) && !Parts<T>::by_value && std::is_nothrow_move_assignable_v<T>;

template <class T>
REBOX_INLINE void overwrite(T& target, std::type_identity_t<T>&& value) noexcept {
  target.~T();
  ::new (static_cast<void*>(std::addressof(target))) T(std::move(value));
}

/// False also if its accessor refuses this value.
template <WrapsText T>
bool starts_with_its_text(const T& value) noexcept {
  try {
    return static_cast<const void*>(std::addressof(MappingOf<T>::unwrap(value))) ==
           std::addressof(value);
  } catch (...) {
    return false;
  }
}

/// Builds the new value in the storage of the old one. Meanwhile the old one has a copy of its text
/// in that of `spare`, so it is whole if the constructor throws, and when it is assigned to.
template <WrapsText T>
REBOX_INLINE void rewrap(std::string& spare, T& target, const typename Leaf<T>::Scanned& scanned) {
  const auto text_of = [](T& value) -> std::string& {
    return as<std::string>(static_cast<void*>(std::addressof(value)));
  };
  // Only a new value is asked where its text lies, as the target may have been moved from.
  static std::atomic<bool> is_its_text = false;
  if (!is_its_text.load(std::memory_order_relaxed)) [[unlikely]] {
    overwrite(target, Leaf<T>::make(scanned));
    return is_its_text.store(detail::starts_with_its_text(target), std::memory_order_relaxed);
  }
  std::string& text = text_of(target);
  if (text.capacity() == std::string().capacity()) return overwrite(target, Leaf<T>::make(scanned));
  spare = text;
  spare.swap(text);
  Leaf<Inner<T>>::assign(spare, scanned);
  T made = MappingOf<T>::wrap(std::move(spare));
  if constexpr (Emplaces<T>) {
    // Its constructor has only checked the old text, so nothing is left to undo.
    spare = std::move(text);
    overwrite(target, std::move(made));
  } else {
    target = std::move(made);
    // libstdc++ leaves the old storage in what it has moved from.
    // NOLINTNEXTLINE(bugprone-use-after-move)
    if (std::string& left = text_of(made); left.empty()) spare = std::move(left);
  }
}

/// Gives `target` the value that `Leaf<T>::make` would give.
template <class T>
REBOX_INLINE void refill_with(Input& in, T& target, const typename Leaf<T>::Scanned& scanned) {
  if constexpr (StandardString<T>) {
    Leaf<T>::assign(target, scanned);
  } else if constexpr (std::is_trivially_copyable_v<T>) {
    overwrite(target, Leaf<T>::make(scanned));
  } else if constexpr (StandardOptional<T>) {
    if (scanned.is_null) {
      target.reset();
    } else if (target.has_value()) {
      refill_with(in, *target, scanned.element);
    } else {
      target.emplace(Leaf<Inner<T>>::make(scanned.element));
    }
  } else if constexpr (OnlyStores<T>) {
    refill_with(in, as<Inner<T>>(static_cast<void*>(std::addressof(target))), scanned);
  } else if constexpr (WrapsText<T>) {
    rewrap(spare_string(in), target, scanned);
  } else {
    overwrite(target, Leaf<T>::make(scanned));
  }
}

struct Refilling {
  template <class T>
  static REBOX_INLINE void put(Input& in, void* target, const typename Leaf<T>::Scanned& scanned) {
    refill_with(in, as<T>(target), scanned);
  }
};

template <class T>
REBOX_NOINLINE void append(T& self, Inner<T>* more, std::size_t count) {
  self.reserve(self.size() + count);
  if constexpr (std::is_arithmetic_v<Inner<T>>) {
    self.insert(self.end(), more, more + count);
  } else {
    for (std::size_t i = 0; i < count; ++i) self.push_back(std::move(more[i]));
  }
}

template <class T>
void splice(void* list, std::size_t kept, void* first, std::size_t count) {
  T& self = as<T>(list);
  while (self.size() > kept) self.pop_back();
  if (count != 0) detail::append(self, static_cast<Inner<T>*>(first), count);
}

template <class T>
struct NodesOf {
  using Node = typename T::node_type;
  using Key = typename T::key_type;

  static void* extract(void* map, void* key, void* storage) {
    T& self = as<T>(map);
    auto found = self.begin();
    // Where the keys come in the map's order, each is its first by then.
    if constexpr (Ordered<T>) {
      if (found != self.end() && (self.key_comp()(found->first, as<Key>(key)) ||
                                  self.key_comp()(as<Key>(key), found->first)))
        found = self.find(as<Key>(key));
    } else {
      found = self.find(as<Key>(key));
    }
    if (found == self.end()) return nullptr;
    Node node = self.extract(found);
    if constexpr (std::same_as<Key, std::string>) {
      node.key() = as<Key>(key);
    } else {
      node.key() = take<Key>(key);
    }
    return address_of((::new (storage) Node(std::move(node)))->mapped());
  }
  static void restore(void* map, void* nodes, std::size_t count) {
    T& self = as<T>(map);
    self.clear();
    for (Node& node : std::span(static_cast<Node*>(nodes), count))
      self.insert(self.end(), std::move(node));
  }
  static void destroy(void* nodes, std::size_t count) {
    std::destroy_n(static_cast<Node*>(nodes), count);
  }
  static constexpr NodeHandling value{sizeof(Node), alignof(Node), &extract, &restore, &destroy};
};

template <class T>
constexpr Reuser reuser_of() {
  Reuser reuser{&ShapeOf<T>::value};
  if constexpr (ReadsAsLeaf<T> && std::is_nothrow_move_constructible_v<T>) {
    if constexpr (std::is_trivially_copyable_v<T> && !Leaf<T>::may_refuse) {
      reuser.refill = &read_leaf<T>;
    } else {
      reuser.refill = &read_leaf<T, Refilling>;
    }
  } else if constexpr (is_instance<T, std::vector> && form<T> == Form::sequence) {
    // A vector that grows would copy any other elements, which may not compile.
    if constexpr (Parts<T>::is_contiguous && std::is_nothrow_move_constructible_v<Inner<T>> &&
                  state_of<T>() != State::needed)
      reuser.splice = &splice<T>;
  } else if constexpr (form<T> == Form::map && is_named<T>("std::")) {
    if constexpr (state_of<T>() <= State::memory && requires { typename T::node_type; } &&
                  std::is_nothrow_move_assignable_v<typename T::key_type>)
      reuser.nodes = &NodesOf<T>::value;
  }
  return reuser;
}

template <class... T>
constexpr std::array<Reuser, sizeof...(T)> list_reusers(mp::mp_list<T...> /*types*/) {
  return {reuser_of<T>()...};
}

/// For every type that can be reached from T.
template <class T>
std::span<const Reuser> reusers_from() noexcept {
  static_assert(
      std::is_move_constructible_v<std::remove_all_extents_t<T>>,
      "rebox: an abstract or immovable type cannot be read into; use a std::unique_ptr<T>");
  static constexpr auto reusers = list_reusers(close_over<Held, mp::mp_list<T>>());
  return reusers;
}

}  // namespace rebox::detail
