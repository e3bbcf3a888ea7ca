#pragma once

// Naming strategies. Each renames things of every type, and yields to an explicit name.
//
// A member's name is split into words at underscores and hyphens, before a capital that follows a
// small letter or a digit, and before the last capital of a run that a small letter follows:
// `parseHTTPHeader2_` is parse, HTTP and Header2.

#include <string>
#include <string_view>

#include <rebox/engine/module.hpp>

namespace rebox {

// <windows.h> has a macro of that name.
#pragma push_macro("pascal")
#undef pascal

/// How the words of a name are joined.
enum class Case {
  camel,            ///< petWeight
  snake,            ///< pet_weight
  kebab,            ///< pet-weight
  pascal,           ///< PetWeight
  screaming_snake,  ///< PET_WEIGHT
  lower,            ///< petweight
  upper,            ///< PETWEIGHT
};

#pragma pop_macro("pascal")

/// What becomes of a word in capitals.
enum class Capitals {
  fold,  ///< `clusterIP` in camel case is "clusterIp".
  keep,  ///< It stays "clusterIP".
};

/// A name in that case, for an introspector of your own.
std::string in_case(std::string_view name, Case style, Capitals capitals = Capitals::fold);

/// Renames the data members of every class. The four functions below are short for it.
Module member_names(Case style, Capitals capitals = Capitals::fold);

/// Renames the described enumerators of every enum: `in_progress` may be "IN_PROGRESS".
Module enum_names(Case style, Capitals capitals = Capitals::fold);

/// `pet_weight` is "petWeight".
Module camel_case();
/// `petWeight` is "pet_weight".
Module snake_case();
/// `pet_weight` is "pet-weight".
Module kebab_case();
/// `pet_weight` is "PetWeight".
Module pascal_case();

}  // namespace rebox
