#pragma once

#include <vector>

#include "plan/list.hpp"
#include "plan/scalar/enums.hpp"

namespace rebox::detail {

/// An enum of bits, as the array of their names.
class FlagsPlan : public ListPlan {
 public:
  explicit FlagsPlan(const Shape& mapped);

  void link(const EnumPlan& names);
  Pos read_lone(Source& in, Pos p, const void* /*like*/, void* out) const override {
    return read_with(*element, in, p, out);
  }

 private:
  Pos read_all(Source& in, Pos p, void* out) const;
  void write_all(Emitter auto& out, const void* value) const;
  void fail_unnamed(Sink& out, std::uint64_t bits) const;

  const EnumPlan* names_ = nullptr;
  /// The values that have a name, from the fewest bits to the most. So a name for several bits is
  /// written only if one of them has none.
  std::vector<std::uint64_t> values_;
};

}  // namespace rebox::detail
