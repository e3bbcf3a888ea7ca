#pragma once

// A `std::atomic` as the value that it holds.

#include <atomic>
#include <utility>

#include <rebox/engine/type.hpp>

namespace rebox::detail {

template <class T>
concept Atomic = is_instance<T, std::atomic>;

template <class T>
struct AtomicMapping {
  using Payload = typename T::value_type;

  static Payload unwrap(const T& atomic) { return atomic.load(); }
  static T wrap(Payload&& payload) noexcept { return T(std::move(payload)); }
};

}  // namespace rebox::detail
