#pragma once

// A segment of the stack as a fiber.

#include <windows.h>

#include <exception>
#include <new>
#include <utility>

#include "core/call_stack.hpp"

namespace rebox::detail {

struct CallStack::Segment {
  /// Only the pages that are reached take memory.
  static constexpr std::size_t size = std::size_t{8} << 20;
  /// What is left to trees and user code when the next segment is due.
  static constexpr std::size_t reserve = size / 2;

  Segment() : fiber(CreateFiberEx(0, size, FIBER_FLAG_FLOAT_SWITCH, &enter, this)) {
    if (fiber == nullptr) throw std::bad_alloc();
  }
  Segment(const Segment&) = delete;
  Segment& operator=(const Segment&) = delete;
  ~Segment() { DeleteFiber(fiber); }

  /// Runs the call, and returns what it has thrown: no exception can leave a fiber by itself.
  std::exception_ptr run(std::uintptr_t& floor) {
    floor_to_set = &floor;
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
      *self.floor_to_set = here() - (size - reserve);
      try {
        self.call(self.context);
      } catch (...) {
        self.thrown = std::current_exception();
      }
      SwitchToFiber(self.outside);
    }
  }

  /// Only the fiber itself knows where its stack lies.
  std::uintptr_t* floor_to_set = nullptr;
  void* fiber;
  void* outside = nullptr;
  Segment* next = nullptr;
  void (*call)(void*) = nullptr;
  void* context = nullptr;
  std::exception_ptr thrown;
};

}  // namespace rebox::detail
