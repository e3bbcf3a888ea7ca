#pragma once

// What all sources together say of one type: the rule of precedence lives here and nowhere else.

#include "plan/settings.hpp"
#include "resolve/registry.hpp"

namespace rebox::detail {

/// Runs the type's `annotate` and the introspectors.
TypeModel make_type_model(const Registry& registry, const Shape& shape);
Validator for_derived(Validator of_base, std::function<void*(void* derived)> upcast);

/// Whether the model of `derived` takes over the settings of `base`, or is that of `base`.
bool is_described_with(const Shape& derived, const Shape& base);

/// An object whose one property is a whole value of the shape.
TypeModel make_envelope_model(const Shape& shape, const std::string& key);

}  // namespace rebox::detail
