#pragma once

// Naming strategies. Each renames the data members of every class, and yields to an explicit name.
//
// A member's name is split into words at underscores and hyphens, before a capital that follows a
// small letter or a digit, and before the last capital of a run that a small letter follows:
// `parseHTTPHeader2_` is parse, HTTP and Header2.

#include <rebox/engine/module.hpp>

namespace rebox {

/// `pet_weight` is "petWeight".
Module camel_case();
/// `petWeight` is "pet_weight".
Module snake_case();
/// `pet_weight` is "pet-weight".
Module kebab_case();
/// `pet_weight` is "PetWeight".
Module pascal_case();

}  // namespace rebox
