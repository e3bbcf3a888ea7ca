#pragma once

#include <array>
#include <cstddef>
#include <memory>
#include <new>
#include <type_traits>
#include <typeinfo>
#include <utility>
#include <vector>

#include <rebox/engine/type_ref.hpp>

namespace rebox {

namespace detail {
class WatchedContext;
}

class Mapper;

/// The values that `Mapper::in_context` has given to a call, at most one of each type. A function
/// that is handed to rebox gets them by taking a last parameter `const rebox::Context&`.
///
///     t.property("own", [](const Post& post, const rebox::Context& context) {
///       return post.author == context.get<UserId>();
///     });
class Context {
 public:
  /// Null if there is no V. The pointer is good for the call.
  template <class V>
  const V* find() const noexcept {
    return static_cast<const V*>(find(typeid(V)));
  }

  /// Throws a `definition` error if there is no V.
  template <class V>
  const V& get() const {
    const V* const value = find<V>();
    if (value == nullptr) fail_to_get(typeid(V));
    return *value;
  }

 private:
  friend class Mapper;
  friend class detail::WatchedContext;

  struct Entry {
    const std::type_info* type = nullptr;
    std::shared_ptr<const void> shared{};
    /// A role, an id or a pointer lies here, and costs no allocation.
    alignas(8) std::array<std::byte, 16> in_place{};

    template <class Kept, class V>
    static Entry of(V&& given) {
      Entry entry{&typeid(Kept)};
      if constexpr (std::is_trivially_copyable_v<Kept> && sizeof(Kept) <= sizeof in_place &&
                    alignof(Kept) <= 8) {
        ::new (entry.in_place.data()) Kept(std::forward<V>(given));
      } else {
        entry.shared = std::make_shared<const Kept>(std::forward<V>(given));
      }
      return entry;
    }

    const void* value() const noexcept { return shared ? shared.get() : in_place.data(); }
  };

  void set(Entry entry);
  const void* find(const std::type_info& type) const noexcept;
  [[noreturn]] static void fail_to_get(const std::type_info& type);

  /// It stands apart, so that the usual one value needs no list.
  Entry latest_;
  std::shared_ptr<const std::vector<Entry>> earlier_;
  /// See WatchedContext. A copy is not watched, as it may outlive the watcher, and so counts as a
  /// look.
  struct Watcher {
    bool* was_consulted = nullptr;

    Watcher() = default;
    Watcher(const Watcher& other) noexcept { other.note(); }
    // NOLINTNEXTLINE(bugprone-unhandled-self-assignment): nothing is assigned
    Watcher& operator=(const Watcher& other) noexcept {
      other.note();
      return *this;
    }
    ~Watcher() = default;

    void note() const noexcept {
      if (was_consulted != nullptr) *was_consulted = true;
    }
  } watcher_;
};

}  // namespace rebox
