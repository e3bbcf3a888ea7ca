#pragma once

// What a value hands on when a patch changes its tag.

#include <boost/json/value.hpp>

#include "patch/patcher.hpp"

namespace rebox::detail {

/// Removes from `old`, which is all the JSON of `value`, the members that do not go on to the
/// object that `successor` reads: those that it has no room for, and those that the patch gives
/// under another spelling.
void keep_inherited(Patcher& patcher, const Shape& type, const void* value, const Plan& successor,
                    const boost::json::value& patch, boost::json::value& old);

}  // namespace rebox::detail
