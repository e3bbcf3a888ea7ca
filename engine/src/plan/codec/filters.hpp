#pragma once

#include <boost/json/value.hpp>
#include <functional>
#include <vector>

#include <rebox/engine/filter.hpp>

#include "format/sink.hpp"

namespace rebox::detail {

/// A property, and the filters that see it in one direction.
class FilteredField : public Field {
 public:
  /// The functions are in the order in which they run, and outlive this.
  FilteredField(Field field, std::vector<const Filter::Function*> filters)
      : Field(std::move(field)), filters_(std::move(filters)) {}

  /// Runs the filters, which may throw. False if they drop the field.
  bool passes(boost::json::value& value) const {
    for (const Filter::Function* filter : filters_) {
      if (!(*filter)(*this, value)) return false;
    }
    return true;
  }

 private:
  std::vector<const Filter::Function*> filters_;
};

/// A FieldWriter for a FilteredField, whose key has just been written. The outermost such field
/// becomes a tree, in which each field inside it is shown to the filters as soon as it is whole.
bool write_filtered(const Field& field, Sink& out, const std::function<bool(Sink&)>& write);

}  // namespace rebox::detail
