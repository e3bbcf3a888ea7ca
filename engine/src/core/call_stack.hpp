#pragma once

// The input decides how deeply a recursive type is read, and the type how much stack a level takes,
// so no depth limit alone can keep a call within its thread's stack. A call takes a fixed share of
// that stack, and goes on in segments of its own.

#include <cstddef>
#include <cstdint>
#include <type_traits>

#include <rebox/engine/detail/text/config.hpp>

namespace rebox::detail {

class CallStack {
 public:
  REBOX_INLINE CallStack() noexcept : floor_(here() - share) {}
  CallStack(const CallStack&) = delete;
  CallStack& operator=(const CallStack&) = delete;
  ~CallStack() {
    if (spare_ != nullptr) release();
  }

  REBOX_INLINE bool is_low() const noexcept { return here() < floor_; }
  /// Whether the call has needed a segment, and has left it again.
  bool has_been_low() const noexcept { return spare_ != nullptr; }

  /// Runs `call` on a new segment, in this thread, and returns its result. Where the system has no
  /// way to change stacks, it runs on the present one.
  template <class Call>
  REBOX_NOINLINE auto go_on(Call call) {
    if constexpr (std::is_void_v<decltype(call())>) {
      run_on_segment([](void* context) { (*static_cast<Call*>(context))(); }, &call);
    } else {
      decltype(call()) result{};
      go_on([&] { result = call(); });
      return result;
    }
  }

  /// Runs `call`, on a new segment if the stack is low.
  REBOX_INLINE auto run(auto call) { return is_low() ? go_on(call) : call(); }

 private:
  struct Segment;

  /// What a call may take of the stack that it was made on, besides what trees and user code take.
  static constexpr std::uintptr_t share = std::uintptr_t{128} << 10;

  static REBOX_INLINE std::uintptr_t here() noexcept {
#if defined(__GNUC__)
    return reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0));
#else
    const char local = 0;
    return reinterpret_cast<std::uintptr_t>(&local);
#endif
  }

  void run_on_segment(void (*call)(void*), void* context);
  void release() noexcept;

  std::uintptr_t floor_;
  /// A list of the segments that are not in use, so that the elements of a long array share one.
  Segment* spare_ = nullptr;
};

}  // namespace rebox::detail
