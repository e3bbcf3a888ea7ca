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
  /// A success.
  explicit Result(T&& value) : state_(std::in_place_index<0>, std::move(value)) {}
  /// A failure.
  explicit Result(const Error& error) : state_(std::in_place_index<1>, error) {}

  /// Whether it is a success.
  bool has_value() const noexcept { return state_.index() == 0; }
  /// The same.
  explicit operator bool() const noexcept { return has_value(); }

  /// The value. It throws the error if there is none.
  T& value() & { return *checked(&state_); }
  /// The same.
  const T& value() const& { return *checked(&state_); }
  /// The same, moved out.
  T value() && { return std::move(*checked(&state_)); }
  /// Short for `value()`, and so it throws too.
  T& operator*() & { return value(); }
  /// The same.
  const T& operator*() const& { return value(); }
  /// The same, moved out.
  T operator*() && { return std::move(value()); }
  /// For a member of the value. It throws the error if there is none.
  T* operator->() { return checked(&state_); }
  /// The same.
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
