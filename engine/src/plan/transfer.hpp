#pragma once

// Runs a plan on a value of the program's own, such as a default or a constant, in the midst of
// something else. Filters see none of it, and a failure has no position.

#include <string>

#include "core/tape.hpp"
#include "plan/plan.hpp"

namespace rebox::detail {

/// Each of these is false on failure.
bool encode(Call& call, const Plan& plan, const void* value, Tape& tape, bool keeps_floats);
bool decode(Call& call, const Plan& plan, const Tape& tape, void* out);
bool decode(Call& call, const Plan& plan, std::string_view json, void* out);

/// For people to read. With `as_in`, it is what that format would give back. Throws `Raised`.
std::string to_json(const Plan& plan, const void* value, const Context& context = no_context(),
                    const Format* as_in = nullptr);
std::string to_json(const Plan& plan, const Producer& producer,
                    const Context& context = no_context(), const Format* as_in = nullptr);

}  // namespace rebox::detail
