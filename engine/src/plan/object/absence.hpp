#pragma once

// What becomes of a member whose key is absent.

#include <optional>

#include "plan/object/assembly.hpp"

namespace rebox::detail {

/// Why a member that stands before one with no default constructor has no default, and the cure.
std::string initialiser_out_of_reach(const Assembly& assembly);

/// Whether a member's starting value shows that the class initialises it: it is neither zero nor
/// empty, nor what its type starts as.
bool shows_initialiser(Planner& mapper, Call& call, const Shape& shape, const void* value);

/// Whether an absent part is an error. Empty if only an object that is being read can tell.
std::optional<bool> is_required(Call& call, const ObjectReader& reader, const Part& part);

}  // namespace rebox::detail
