#pragma once

#include <rebox/engine/context.hpp>

namespace rebox::detail {

/// For work that serves every call, such as making a plan or a schema.
const Context& no_context() noexcept;

/// A copy of a context that notices whether anyone looks at it. What is worked out without a look
/// holds in every context, and can be kept.
class WatchedContext {
 public:
  /// If the original is watched too, only a look at the copy counts as one at it.
  explicit WatchedContext(const Context& original) noexcept : original_(original) {
    copy_.latest_ = original.latest_;
    copy_.earlier_ = original.earlier_;
    copy_.watcher_.was_consulted = &was_consulted_;
  }
  WatchedContext(const WatchedContext&) = delete;
  WatchedContext& operator=(const WatchedContext&) = delete;
  ~WatchedContext() {
    if (was_consulted_) original_.watcher_.note();
  }

  const Context& get() const noexcept { return copy_; }
  bool was_consulted() const noexcept { return was_consulted_; }

 private:
  const Context& original_;
  Context copy_;
  bool was_consulted_ = false;
};

}  // namespace rebox::detail
