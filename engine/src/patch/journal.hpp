#pragma once

// What makes an update all or nothing.

#include <functional>
#include <memory>
#include <vector>

#include "core/values.hpp"

namespace rebox::detail {

/// The changes to one value. It holds no addresses, since a later change may move what an earlier
/// one touched: each step is given the value, and finds its way from there.
class Journal {
 public:
  using Step = std::function<void(void* value)>;
  using Settle = std::function<void(void* value, Step& undo)>;

  /// Runs `change` on a journal of `value`. Everything is undone if it is false, or throws.
  static bool transact(void* value, const std::function<bool(Journal&)>& change);

  /// Moves `fresh` over the value, and keeps the old one.
  void replace(const Shape& shape, void* value, void* fresh);
  /// The journal of a part of the value.
  Journal& below(const std::function<void*(void* value)>& way);
  void on_failure(Step undo) { steps_.push_back({std::move(undo), nullptr}); }
  /// For a change that cannot fail, and is dear to undo. If it has to be made before the end,
  /// `make_undoably` does so, and sets the way back.
  void on_success(Step commit, Settle make_undoably) {
    steps_.push_back({nullptr, std::move(commit), std::move(make_undoably)});
  }

  /// Makes those changes now, for someone who is to see the value as it will be.
  void settle(void* value);

  void undo(void* value) noexcept;

 private:
  struct Outcomes {
    Step undo;
    Step commit;
    Settle settle{};
  };

  void commit(void* value) const;

  std::vector<Outcomes> steps_;
};

}  // namespace rebox::detail
