#pragma once

// A segment of the stack as a context of glibc.

#include <sys/mman.h>
#include <ucontext.h>

#include <exception>
#include <new>
#include <utility>

#include "core/call_stack.hpp"

// AddressSanitizer must be told of a change of stacks, even if only the program is built with it.
// NOLINTBEGIN(readability-identifier-naming)
extern "C" __attribute__((weak)) void __sanitizer_start_switch_fiber(void**, const void*,
                                                                     std::size_t);
extern "C" __attribute__((weak)) void __sanitizer_finish_switch_fiber(void*, const void**,
                                                                      std::size_t*);
// NOLINTEND(readability-identifier-naming)

namespace rebox::detail {

struct CallStack::Segment {
  /// Enough for a build with sanitizers. Only the pages that are reached take memory.
  static constexpr std::size_t size = std::size_t{32} << 20;
  /// What is left to trees and user code when the next segment is due.
  static constexpr std::size_t reserve = size / 2;
  static constexpr std::size_t guard = std::size_t{64} << 10;

  Segment()
      : memory(mmap(nullptr, size, PROT_READ | PROT_WRITE,
                    MAP_PRIVATE | MAP_ANONYMOUS | MAP_STACK | MAP_NORESERVE, -1, 0)) {
    if (memory == MAP_FAILED) throw std::bad_alloc();
    mprotect(memory, guard, PROT_NONE);
  }
  Segment(const Segment&) = delete;
  Segment& operator=(const Segment&) = delete;
  ~Segment() { munmap(memory, size); }

  /// Runs the call, and returns what it has thrown: no exception can leave a segment by itself.
  std::exception_ptr run(std::uintptr_t& floor) {
    floor = reinterpret_cast<std::uintptr_t>(memory) + reserve;
    getcontext(&inside);
    inside.uc_stack.ss_sp = memory;
    inside.uc_stack.ss_size = size;
    inside.uc_link = &outside;
    makecontext(&inside, &enter, 0);
    entering = this;
    void* sanitizer_state = nullptr;
    if (is_sanitized()) __sanitizer_start_switch_fiber(&sanitizer_state, memory, size);
    swapcontext(&outside, &inside);
    if (is_sanitized()) __sanitizer_finish_switch_fiber(sanitizer_state, nullptr, nullptr);
    return std::exchange(thrown, nullptr);
  }

  /// Its variables must be on the real stack, as the sanitizer frees its own before this returns.
  __attribute__((no_sanitize("address"))) static void enter() {
    Segment& self = *entering;
    const void* outer_memory = nullptr;
    std::size_t outer_size = 0;
    if (is_sanitized()) __sanitizer_finish_switch_fiber(nullptr, &outer_memory, &outer_size);
    self.call_and_catch();
    if (is_sanitized()) __sanitizer_start_switch_fiber(nullptr, outer_memory, outer_size);
  }

  void call_and_catch() {
    try {
      call(context);
    } catch (...) {
      thrown = std::current_exception();
      if (!thrown) throw;  // the thread is being cancelled
    }
  }

  static bool is_sanitized() noexcept { return &__sanitizer_start_switch_fiber != nullptr; }

  /// `makecontext` cannot pass a pointer.
  static inline thread_local Segment* entering = nullptr;

  void* memory;
  Segment* next = nullptr;
  ucontext_t outside{};
  ucontext_t inside{};
  void (*call)(void*) = nullptr;
  void* context = nullptr;
  std::exception_ptr thrown;
};

}  // namespace rebox::detail
