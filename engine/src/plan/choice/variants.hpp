#pragma once

#include <array>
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
  void finish() override;
  std::vector<const Plan*> delegates() const override;
  bool nullable() const override { return empty_state().has_value(); }
  bool make_null(Source& in, Pos at, void* out) const override;

  bool merge_by(Merger& merger) const override { return merger.alternative(*this); }

  /// The index of a `std::monostate` that maps as null.
  std::optional<std::size_t> empty_state() const;

 private:
  class Search;

  struct Outlook {
    Tokens tokens;
    /// The object plan that the alternative comes down to, if it does.
    const FillingPlan* object;
  };

  /// The alternatives that take one kind of value.
  struct Takers {
    std::size_t count = 0;
    std::size_t last = SIZE_MAX;

    void add(std::size_t index) noexcept {
      ++count;
      last = index;
    }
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
  /// Whether an alternative that takes strings is a rival for the number or bool at `p`.
  bool may_be_letters(Source& in, Pos p, Token token) const;
  Pos read_tagged(Source& in, Pos p, void* out) const;

  std::vector<Outlook> outlooks_;
  /// By token.
  std::array<Takers, 6> takers_;
  /// Of a string, where a number or a bool may stand in one.
  Takers quoted_takers_;
  /// Of a number that is not whole.
  Takers fraction_takers_;
  /// Of the alternatives, and last of the variant.
  SharedNames names_;
};

}  // namespace rebox::detail
