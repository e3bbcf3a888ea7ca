#pragma once

#include <memory>
#include <typeinfo>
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
  /// Null if there is no V. The value lasts as long as the mapper that carries it.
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
    std::shared_ptr<const void> value;
  };

  void set(Entry entry);
  const void* find(const std::type_info& type) const noexcept;
  [[noreturn]] static void fail_to_get(const std::type_info& type);

  /// It stands apart, so that the usual one value costs one allocation.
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
