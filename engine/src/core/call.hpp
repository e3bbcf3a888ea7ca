#pragma once

#include <algorithm>
#include <memory_resource>
#include <rebox/engine/format.hpp>
#include <type_traits>
#include <utility>

#include <rebox/engine/options.hpp>

#include "core/attempt.hpp"
#include "core/call_stack.hpp"
#include "core/context.hpp"
#include "core/lender.hpp"
#include "core/workspace.hpp"

namespace rebox::detail {

/// Sets a variable until the end of a scope.
template <class T>
class Temporarily {
 public:
  Temporarily(T& variable, std::type_identity_t<T> value)
      : variable_(variable), saved_(std::exchange(variable, value)) {}
  Temporarily(const Temporarily&) = delete;
  Temporarily& operator=(const Temporarily&) = delete;
  ~Temporarily() { variable_ = saved_; }

 private:
  T& variable_;
  T saved_;
};

/// Calls a function at the end of a scope.
template <class Function>
class Finally {
 public:
  explicit Finally(Function function) : function_(function) {}
  Finally(const Finally&) = delete;
  Finally& operator=(const Finally&) = delete;
  ~Finally() { function_(); }

 private:
  Function function_;
};

/// What the sources and sinks of one call of a mapper share.
class Call {
 public:
  REBOX_INLINE explicit Call(const Options& given, const Context& values = no_context(),
                             const Format* spoken = nullptr)
      : options(given),
        context(&values),
        format(spoken),
        // Two codecs a level, and a few for shallow limits.
        codecs_left(std::max(options.max_depth, 2 * options.max_depth + 16)) {}
  Call(const Call&) = delete;
  Call& operator=(const Call&) = delete;
  /// A failure may hold a user's exception, which the thread must not keep.
  ~Call() {
    if (failure().words) failure() = {};
  }

  const WorkspaceLease workspace;
  const Options& options;
  const Context* context;
  /// What the document is in, or is on its way to. Null for JSON, as text or as a tree.
  const Format* format;
  /// How many more user codecs may be entered, one inside the other.
  std::size_t codecs_left;
  /// For the strings and containers of `std::pmr` that are read. May be null.
  std::pmr::memory_resource* resource = nullptr;
  /// Null but in `read_borrowed`.
  Lender* lender = nullptr;
  CallStack stack;
  Attempt attempt;

  bool is_human_readable() const noexcept { return format == nullptr || format->is_text; }
  Scratch& scratch() const noexcept { return workspace->scratch; }
  /// Why the last thing that failed did so.
  Failure& failure() const noexcept { return workspace->failure; }
  Failure take_failure() const noexcept { return std::exchange(failure(), {}); }
};

}  // namespace rebox::detail
