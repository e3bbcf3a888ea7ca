#pragma once

// The names of C++ types, spelled alike by every compiler and standard library.

#include <string>
#include <typeinfo>

namespace rebox::detail {

/// A demangled name, of any compiler, without the default arguments of the standard library and
/// without what no programmer writes.
std::string tidied_name(std::string name);

/// See `TypeRef::qualified_name`.
std::string qualified_name(const std::type_info& type);
/// See `TypeRef::name`.
std::string short_name(const std::type_info& type);
/// The same for a name that is written into documents: `std::int64_t` is "long" on every system.
std::string portable_name(const std::type_info& type);

}  // namespace rebox::detail
