#pragma once

#include "json/numbers/number_runs.hpp"
#include "plan/list.hpp"

namespace rebox::detail {

/// A list, a set or a view.
class SequencePlan : public ListPlan {
 public:
  explicit SequencePlan(const Shape& mapped);

  void link(const Plan& element_plan);
  void finish() override;
  bool reads_like() const override;
  Pos read_like(Source& in, Pos p, const void* like, void* out) const override;

  Pos read_lone(Source& in, Pos p, const void* like, void* out) const override;

  // See quick_lists.hpp. Both give the elements to `build(first, count)`, which is false on
  // failure.

  /// Reads the element at `p`, and one more each time that `advance(p)` is true.
  Pos read_elements(Source& in, const Items& items, Pos p, bool is_binary, auto&& advance,
                    const auto& build) const;
  /// See `ReadNumbers`. None are read unless the elements are plain numbers in JSON text.
  std::size_t read_numbers(Source& in, Pos& p, void* out, std::size_t room) const;
  /// Empty unless a typed array is at `p` whose numbers need only be copied.
  std::optional<Pos> read_typed_array(Source& in, Pos p, const auto& build) const;

 private:
  static Pos read_list(const PlanHead& plan, Input& in, Pos p, void* out);
  Pos read_any_list(Source& in, Pos p, void* out) const;
  /// The same in a mapper whose format is CBOR or MessagePack.
  static Pos read_binary_list(const PlanHead& plan, Input& in, Pos p, void* out);
  Pos read_other_binary_list(Source& in, Pos p, void* out) const;
  /// Builds the list of the array at `p` from its elements. False on failure.
  bool gather(Source& in, Pos p, void* first, std::size_t count, void* out) const;
  Pos read_one_by_one(Source& in, Pos p, const void* like, void* out) const;
  Pos fail_to_gather(Source& in, Pos p, std::size_t count) const;
  void write_contiguous(Emitter auto& out, const void* value) const;
  void write_visited(Emitter auto& out, const void* value) const;
  template <class Float>
  void write_floats_together();

  /// For a run of floats: how many make one element, if that is a fixed array of them.
  std::size_t row_ = 0;
  std::size_t most_ = SIZE_MAX;
  const Plan* quick_element_ = nullptr;
  ReadFn read_binary_element_ = nullptr;
  ReadNumbers read_numbers_ = nullptr;
  WriteIntegers write_integers_ = nullptr;
};

}  // namespace rebox::detail
