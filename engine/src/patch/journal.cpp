#include "patch/journal.hpp"

#include <utility>

namespace rebox::detail {

bool Journal::transact(void* value, const std::function<bool(Journal&)>& change) {
  Journal journal;
  bool is_done = false;
  try {
    is_done = change(journal);
  } catch (...) {
    journal.undo(value);
    throw;
  }
  is_done ? journal.commit(value) : journal.undo(value);
  return is_done;
}

void Journal::replace(const Shape& shape, void* value, void* fresh) {
  const auto old = std::make_shared<Box>(shape);
  on_failure([&shape, old](void* target) {
    if (old->made) detail::replace(shape, target, old->get());
  });
  move_construct(shape, old->get(), value);
  old->made = true;
  detail::replace(shape, value, fresh);
}

Journal& Journal::below(const std::function<void*(void* value)>& way) {
  const auto part = std::make_shared<Journal>();
  steps_.push_back({[part, way](void* value) { part->undo(way(value)); },
                    [part, way](void* value) { part->commit(way(value)); },
                    [part, way](void* value, Step& /*undo*/) { part->settle(way(value)); }});
  return *part;
}

void Journal::undo(void* value) noexcept {
  for (; !steps_.empty(); steps_.pop_back()) {
    try {
      if (steps_.back().undo) steps_.back().undo(value);
    } catch (...) {
      // A setter refuses what its own getter gave. The other steps can still be undone.
    }
  }
}

void Journal::settle(void* value) {
  for (Outcomes& step : steps_) {
    if (!step.settle) continue;
    std::exchange(step.settle, nullptr)(value, step.undo);
    step.commit = nullptr;
  }
}

void Journal::commit(void* value) const {
  for (const Outcomes& step : steps_) {
    if (step.commit) step.commit(value);
  }
}

}  // namespace rebox::detail
