#pragma once

#include <string>

#include <rebox/engine/token.hpp>

namespace rebox::detail {

class CustomPlan;

/// Follows a user codec through its one value, so that Reader and Writer can refuse a call that
/// is out of turn.
class Grammar {
 public:
  bool complete() const noexcept { return open_.empty() && !value_due_; }
  bool value_due() const noexcept { return value_due_; }
  bool nested() const noexcept { return !open_.empty(); }
  /// Between the members or elements of the innermost container, which is a `kind`.
  bool between(Token kind) const noexcept {
    return !value_due_ && nested() && open_.back() == static_cast<char>(kind);
  }

  void expect_value() noexcept { value_due_ = true; }
  void pass_value() noexcept { value_due_ = false; }
  void open(Token kind) {
    open_.push_back(static_cast<char>(kind));
    value_due_ = false;
  }
  void close() noexcept {
    open_.pop_back();
    pass_value();
  }

 private:
  std::string open_;  // a stack that needs no heap at ordinary depths
  bool value_due_ = true;
};

}  // namespace rebox::detail
