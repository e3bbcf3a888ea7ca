#pragma once

#include <stdexcept>
#include <utility>
#include <variant>

#include <rebox/engine/error.hpp>

namespace rebox {

/// A value, or the error that stands in its place. Asking a failed result for its value throws
/// that error.
template <class T>
class [[nodiscard]] Result {
 public:
  explicit Result(T&& value) : state_(std::in_place_index<0>, std::move(value)) {}
  explicit Result(const Error& error) : state_(std::in_place_index<1>, error) {}

  bool has_value() const noexcept { return state_.index() == 0; }
  explicit operator bool() const noexcept { return has_value(); }

  T& value() & { return *checked(&state_); }
  const T& value() const& { return *checked(&state_); }
  T value() && { return std::move(*checked(&state_)); }
  T& operator*() & { return value(); }
  const T& operator*() const& { return value(); }
  T operator*() && { return std::move(value()); }
  T* operator->() { return checked(&state_); }
  const T* operator->() const { return checked(&state_); }

  /// Throws `std::logic_error` if there is a value.
  const Error& error() const {
    if (has_value()) throw std::logic_error("rebox::Result::error() on a result with a value");
    return std::get<1>(state_);
  }

 private:
  static auto* checked(auto* state) {
    if (state->index() != 0) throw Error(std::get<1>(*state));
    return std::get_if<0>(state);
  }

  std::variant<T, Error> state_;
};

}  // namespace rebox
