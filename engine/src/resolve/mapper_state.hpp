#pragma once

#include <atomic>
#include <memory>
#include <mutex>
#include <vector>

#include "resolve/resolver.hpp"

namespace rebox::detail {

/// From shapes to finished plans. Looking up takes no lock, and may run beside one insertion.
class PlanIndex {
 public:
  PlanIndex();

  const Plan* find(const Shape& shape) const noexcept {
    const Table& table = *current_.load(std::memory_order_acquire);
    for (std::size_t i = home_of(shape);; ++i) {
      const Plan* const plan = table[i & (table.size() - 1)].load(std::memory_order_acquire);
      if (plan == nullptr || &plan->shape == &shape) return plan;
    }
  }
  void insert(const Plan& plan);

 private:
  using Table = std::vector<std::atomic<const Plan*>>;

  static std::size_t home_of(const Shape& shape) noexcept {
    return static_cast<std::size_t>(
        reinterpret_cast<std::uintptr_t>(&shape) * std::uint64_t{0x9E3779B97F4A7C15} >> 40);
  }
  static void place(Table& table, const Plan& plan) noexcept;

  std::atomic<const Table*> current_;
  /// A table that has been outgrown stays, as a reader may still be in it.
  std::vector<std::unique_ptr<Table>> tables_;
  std::size_t count_ = 0;
};

/// What the copies of one Mapper share.
class MapperState final : public Planner {
 public:
  MapperState(const Options& given, Registry modules, Purpose purpose = Purpose::general);

  const Registry registry;
  /// Whether output is JSON text just as the plans write it.
  const bool writes_directly;

  const Plan& plan(const Shape& shape, Direction direction) override {
    const Plan* const known = index_[static_cast<std::size_t>(direction)].find(shape);
    return known != nullptr ? *known : resolve(shape, direction);
  }
  const TypeModel& model(const Shape& shape) override;
  const Plan& overridden_by(const CustomPlan& codec) override;
  MapperState& verbatim() override { return sibling(verbatim_, Purpose::verbatim); }
  /// This one if it reads the type. Otherwise a second set of plans, whose containers take their
  /// comparators and the like from the object that is patched.
  MapperState& for_patching(const Shape& shape);
  MapperState& for_borrowing() { return sibling(borrowing_, Purpose::borrowing); }
  /// The verbatim plan that writes a `type` for `reader`, under the settings of its property.
  const Plan& writer_for(const Plan& reader, const Shape& type);
  /// The plan of `read_into`. Null until one has been kept.
  const Plan* find_refill(const Shape& shape) const noexcept { return refill_index_.find(shape); }
  const Plan& keep_refill(std::unique_ptr<Plan> refill);

 private:
  struct Sibling {
    std::unique_ptr<MapperState> state;
    /// The same, for a look with no lock.
    std::atomic<MapperState*> known = nullptr;
  };

  const Plan& resolve(const Shape& shape, Direction direction);
  MapperState& sibling(Sibling& other, Purpose purpose);

  PlanIndex index_[2];
  PlanIndex refill_index_;
  std::vector<std::unique_ptr<Plan>> refills_;
  Purpose purpose_;
  /// Recursive, because finishing a plan may run a user's serializer, which may need another.
  std::recursive_mutex mutex_;
  std::size_t resolutions_ = 0;
  PlanStore store_;
  Sibling verbatim_;
  Sibling patching_;
  Sibling borrowing_;
};

}  // namespace rebox::detail
