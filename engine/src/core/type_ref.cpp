#include <algorithm>
#include <boost/core/demangle.hpp>
#include <cstring>

#include <rebox/engine/type_ref.hpp>

#include "core/values.hpp"

namespace rebox {
namespace {

/// Whether the name may mean another type in another file: one in an anonymous namespace, one
/// with no name of its own, or one that is declared in, or refers to, something static.
bool is_private_to_a_file(std::string_view mangled) {
  if (mangled.find("_GLOBAL__N") != mangled.npos || mangled.find('$') != mangled.npos) return true;
  // Z starts the name of a function or variable, and a later L marks it as static.
  const std::size_t entity = mangled.find('Z');
  if (entity == mangled.npos) return false;
  bool is_static = mangled.find("ZL") != mangled.npos;
  for (std::size_t i = entity; i + 1 < mangled.size(); ++i) {
    is_static |= mangled[i] == 'L' && mangled[i + 1] >= '1' && mangled[i + 1] <= '9';
  }
  if (!is_static) return false;
  // If each Z is only a letter of some identifier, the name stays well formed with another.
  std::string respelled(mangled);
  std::ranges::replace(respelled, 'Z', 'Y');
  return boost::core::demangle(respelled.c_str()) == respelled;
}

}  // namespace

bool detail::same_type(const std::type_info& a, const std::type_info& b) noexcept {
  if (&a == &b) return true;
#if defined(_MSC_VER)
  // Its names are not mangled as below, and its comparison is right across DLLs.
  return a == b;
#endif
  // Shared libraries may each have a type_info for one type, so the names decide where they can.
  if (std::strcmp(a.name(), b.name()) != 0 || is_private_to_a_file(a.name())) return false;
#if defined(__GLIBCXX__)
  return a == b;
#else
  return true;
#endif
}

std::string TypeRef::name() const { return detail::short_name(id()); }

std::string TypeRef::qualified_name() const { return detail::qualified_name(id()); }

const std::type_info& TypeRef::id() const noexcept { return *shape_->id; }

std::size_t TypeRef::size() const noexcept { return shape_->size; }

Kind TypeRef::kind() const noexcept {
  using enum detail::Form;
  switch (shape_->form) {
    case boolean:
      return Kind::boolean;
    case signed_integer:
    case unsigned_integer:
      return Kind::integer;
    case floating:
      return Kind::floating;
    case string:
      return Kind::string;
    case enumeration:
      return Kind::enumeration;
    case optional:
      return Kind::optional;
    case pointer:
      return Kind::pointer;
    case wrapper:
      return Kind::value_class;
    case sequence:
    case array:
    case tuple:
      return Kind::array;
    case map:
      return Kind::map;
    case variant:
      return Kind::variant;
    case object:
      return Kind::object;
    case tree:
      return Kind::tree;
    case null:
    case opaque:
      break;
  }
  return Kind::other;
}

std::optional<TypeRef> TypeRef::payload() const noexcept {
  return is_value_class() ? std::optional(TypeRef(*shape_->inner)) : std::nullopt;
}

std::optional<TypeRef> TypeRef::element() const noexcept {
  if (shape_->inner == nullptr || is_value_class() || kind() == Kind::enumeration) {
    return std::nullopt;
  }
  return TypeRef(*shape_->inner);
}

}  // namespace rebox
