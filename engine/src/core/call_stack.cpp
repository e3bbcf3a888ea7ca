#include "core/call_stack.hpp"

#include <exception>
#include <utility>

#if defined(__GLIBC__)
#include "core/stack_segment_glibc.hpp"
#elif defined(_WIN32)
#include "core/stack_segment_windows.hpp"
#endif

namespace rebox::detail {

#if defined(__GLIBC__) || defined(_WIN32)

void CallStack::run_on_segment(void (*call)(void*), void* context) {
  Segment& segment = spare_ != nullptr ? *std::exchange(spare_, spare_->next) : *new Segment;
  segment.call = call;
  segment.context = context;
  const std::uintptr_t outer_floor = floor_;
  const std::exception_ptr thrown = segment.run(floor_);
  floor_ = outer_floor;
  segment.next = std::exchange(spare_, &segment);
  if (thrown) std::rethrow_exception(thrown);
}

void CallStack::release() noexcept {
  while (spare_ != nullptr) delete std::exchange(spare_, spare_->next);
}

#else

void CallStack::run_on_segment(void (*call)(void*), void* context) {
  floor_ = 0;
  call(context);
}

void CallStack::release() noexcept {}

#endif

}  // namespace rebox::detail
