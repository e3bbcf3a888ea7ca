#pragma once

#include <optional>

#include "plan/choice/polymorphic.hpp"
#include "plan/choice/tags.hpp"
#include "plan/plan.hpp"

namespace rebox::detail {

/// A variant, with or without tags.
class VariantPlan : public PlanOf<VariantPlan> {
 public:
  explicit VariantPlan(const Shape& mapped);

  /// By index. With a discriminator, null for an alternative that has no tag.
  std::vector<const Plan*> alternatives;
  std::optional<Discriminator> discriminator;
  /// Filters change the tree that they read, so each attempt needs a copy.
  bool filtered = false;

  Pos read_value(Source& in, Pos p, void* out) const {
    return VariantPlan::read_like(in, p, nullptr, out);
  }
  bool reads_like() const override { return true; }
  /// Only the alternative that `like` holds gets its state.
  Pos read_like(Source& in, Pos p, const void* like, void* out) const override;
  void write_value(Emitter auto& out, const void* value) const;
  void finish(MapperState& mapper) override;
  std::vector<const Plan*> delegates() const override;
  bool nullable() const override { return empty_state().has_value(); }
  void make_null(Source& in, Pos at, void* out) const override;

  /// The index of a `std::monostate` that maps as null.
  std::optional<std::size_t> empty_state() const;

 private:
  class Search;

  struct Outlook {
    Tokens tokens;
    /// The object plan that the alternative comes down to, if it does.
    const FillingPlan* object;
  };

  /// Reads an alternative as a value of its own type.
  REBOX_INLINE Pos read_bare(std::size_t index, Source& in, Pos p, const void* like,
                             void* out) const {
    const auto& variant = shape.as<VariantShape>();
    if (like == nullptr || variant.index(like) != index)
      return read_with(*alternatives[index], in, p, out);
    return read_with_state(*alternatives[index], in, p, variant.alternatives[index].get(like), out);
  }
  Pos read_alternative(std::size_t index, Source& in, Pos p, const void* like, void* out) const;
  void fail_to_write(Sink& out, std::size_t index) const;
  Pos read_tagged(Source& in, Pos p, void* out) const;
  /// The alternative that alone takes this kind of value, if one does.
  std::optional<std::size_t> sole_taker(Token token, bool quoted_scalars) const;

  std::vector<Outlook> outlooks_;
};

}  // namespace rebox::detail
