#pragma once

#include <utility>

#include <rebox/engine/context.hpp>

namespace rebox::detail {

/// For work that serves every call, such as making a plan or a schema.
const Context& no_context() noexcept;

/// A copy of a context that notices whether anyone looks at it. What is worked out without a look
/// holds in every context, and can be kept.
class WatchedContext {
 public:
  explicit WatchedContext(Context original) noexcept : copy_(std::move(original)) {
    copy_.watcher_.was_consulted = &was_consulted_;
  }
  WatchedContext(const WatchedContext&) = delete;
  WatchedContext& operator=(const WatchedContext&) = delete;
  ~WatchedContext() = default;

  const Context& get() const noexcept { return copy_; }
  bool was_consulted() const noexcept { return was_consulted_; }

 private:
  Context copy_;
  bool was_consulted_ = false;
};

}  // namespace rebox::detail
