#pragma once

#include <boost/json/value.hpp>
#include <functional>
#include <vector>

#include <rebox/engine/filter.hpp>

#include "plan/choice/leniency.hpp"
#include "plan/plan.hpp"
#include "tree/shown_scalar.hpp"
#include "tree/tree_source.hpp"

namespace rebox::detail {

/// A property, and the filters that see it in one direction.
class FilteredField : public Field {
 public:
  /// The functions are in the order in which they run, and outlive this.
  FilteredField(Field field, std::span<const Filter::Function* const> filters)
      : Field(std::move(field)) {
    for (const Filter::Function* filter : filters)
      filters_.emplace_back(filter, filter->target<FilterInContext>());
  }

  /// Runs the filters, which may throw. False if they drop the field.
  bool passes(boost::json::value& value, const Context& context) const {
    for (const auto& [plain, in_context] : filters_) {
      if (!(in_context != nullptr ? in_context->function(*this, value, context)
                                  : (*plain)(*this, value)))
        return false;
    }
    return true;
  }

 private:
  /// The second is null unless the function takes the context.
  std::vector<std::pair<const Filter::Function*, const FilterInContext*>> filters_;
};

/// Shows a field to its filters, and reads what they leave. If they drop it, or leave a null that
/// stands for absence, the failure is of the kind `dropped`.
class FilterPlan : public PlanOf<FilterPlan> {
 public:
  FilterPlan(FilteredField field, const Plan& inner, AbsentValues absent_values)
      : PlanOf(inner.shape),
        field_(std::move(field)),
        inner_(inner),
        absent_values_(absent_values) {}

  Pos read_value(Source& in, Pos p, void* out) const {
    return FilterPlan::read_like(in, p, nullptr, out);
  }
  bool reads_like() const override { return inner_.reads_like(); }
  Pos read_like(Source& in, Pos p, const void* like, void* out) const override;

  /// Runs the filters on the value at `p`, and gives `p` if they keep it.
  Pos filter(TreeSource& in, Pos p) const;

 private:
  Pos read_filtered(Source& in, Pos p, const void* like, void* out) const;
  Pos read_in_draft(Source& in, Pos p, const void* like, void* out) const;
  Pos read_changed(Source& in, Pos p, Pos past, const Datum& before, boost::json::value& value,
                   const void* like, void* out) const;
  Pos read_scalar_copy(TreeSource& in, Pos p, const void* like, void* out) const;

  FilteredField field_;
  const Plan& inner_;
  AbsentValues absent_values_;
};

/// Writes a value with a plan that is a leaf, and holds it as JSON text would give it to a tree.
/// False if it is not of a kind that can be held.
bool show_leaf(Call& call, const Plan& plan, const void* value, ShownScalar& shown);

/// A FieldWriter for a FilteredField, whose key has just been written. The outermost such field
/// becomes a tree, in which each field inside it is shown to the filters as soon as it is whole.
bool write_filtered(const Field& field, Sink& out, const std::function<bool(Sink&)>& write);
/// The same for a value that is simply written with a plan.
bool write_filtered_value(const FilteredField& field, Sink& out, const Plan& plan,
                          const void* value);

}  // namespace rebox::detail
