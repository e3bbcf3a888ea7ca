// Segments of the stack as fibers.

#include "core/call_stack.hpp"

#if defined(_WIN32)

#include <windows.h>

#include <exception>
#include <new>
#include <utility>

namespace rebox::detail {

struct CallStack::Segment {
  /// Only the pages that are reached take memory.
  static constexpr std::size_t size = std::size_t{8} << 20;
  /// What is left to trees and user code when the next segment is due.
  static constexpr std::size_t reserve = size / 2;

  explicit Segment(CallStack& owner)
      : stack(owner), fiber(CreateFiberEx(0, size, FIBER_FLAG_FLOAT_SWITCH, &enter, this)) {
    if (fiber == nullptr) throw std::bad_alloc();
  }
  Segment(const Segment&) = delete;
  Segment& operator=(const Segment&) = delete;
  ~Segment() { DeleteFiber(fiber); }

  /// Runs the call, and returns what it has thrown: no exception can leave a fiber by itself.
  std::exception_ptr run() {
    outside = ConvertThreadToFiberEx(nullptr, FIBER_FLAG_FLOAT_SWITCH);
    const bool is_converted = outside != nullptr;
    if (!is_converted && GetLastError() != ERROR_ALREADY_FIBER)
      return std::make_exception_ptr(std::bad_alloc());
    if (!is_converted) outside = current_fiber();
    SwitchToFiber(fiber);
    if (is_converted) ConvertFiberToThread();
    return std::exchange(thrown, nullptr);
  }

  static void* current_fiber() {
    // GCC 12 takes MinGW's way to the thread's block for an access through a null pointer.
#if defined(__GNUC__)
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Warray-bounds"
#endif
    return GetCurrentFiber();
#if defined(__GNUC__)
#pragma GCC diagnostic pop
#endif
  }

  /// A fiber that returned would end its thread.
  static void WINAPI enter(void* segment) {
    Segment& self = *static_cast<Segment*>(segment);
    for (;;) {
      self.stack.floor_ = here() - (size - reserve);
      try {
        self.call(self.context);
      } catch (...) {
        self.thrown = std::current_exception();
      }
      SwitchToFiber(self.outside);
    }
  }

  CallStack& stack;
  void* fiber;
  void* outside = nullptr;
  Segment* next = nullptr;
  void (*call)(void*) = nullptr;
  void* context = nullptr;
  std::exception_ptr thrown;
};

void CallStack::run_on_segment(void (*call)(void*), void* context) {
  Segment& segment = spare_ != nullptr ? *std::exchange(spare_, spare_->next) : *new Segment(*this);
  segment.call = call;
  segment.context = context;
  const std::uintptr_t outer_floor = floor_;
  const std::exception_ptr thrown = segment.run();
  floor_ = outer_floor;
  segment.next = std::exchange(spare_, &segment);
  if (thrown) std::rethrow_exception(thrown);
}

void CallStack::release() noexcept {
  while (spare_ != nullptr) delete std::exchange(spare_, spare_->next);
}

}  // namespace rebox::detail

#endif
