#pragma once

// What a part is when the input does not have it.

#include <string>

#include "plan/object/object_reader.hpp"
#include "resolve/resolver.hpp"

namespace rebox::detail {

void set_absence(Resolver& resolver, Part& part, const TypeModel& model,
                 const PropertyModel& property, const Parameter* parameter);

/// A value of another type, such as an int for a long, goes through JSON. `what` names it in
/// errors.
void declare_default(Resolver& resolver, Part& part, const Producer& value,
                     const std::string& what);

}  // namespace rebox::detail
