#include <algorithm>
#include <boost/core/demangle.hpp>
#include <cstring>

#include <rebox/engine/type_ref.hpp>

#include "core/values.hpp"

namespace rebox {
namespace {

void replace_all(std::string& text, std::string_view from, std::string_view to) {
  for (std::size_t at = 0; (at = text.find(from, at)) != std::string::npos; at += to.size()) {
    text.replace(at, from.size(), to);
  }
}

/// Removes each template argument that starts with `head`.
void erase_arguments(std::string& name, std::string_view head) {
  for (std::size_t at = 0; (at = name.find(head, at)) != std::string::npos;) {
    std::size_t end = at + head.size();
    for (int depth = 1; depth > 0 && end < name.size(); ++end) {
      depth += static_cast<int>(name[end] == '<') - static_cast<int>(name[end] == '>');
    }
    name.erase(at, end - at);
  }
}

/// The name as a programmer would write it.
std::string spelled_name(const std::type_info& type) {
  std::string name = boost::core::demangle(type.name());
  for (const std::string_view noise : {"(anonymous namespace)::", "__cxx11::", "__1::", "_V2::"}) {
    replace_all(name, noise, "");
  }
  for (const char* const argument :
       {"allocator", "char_traits", "less", "hash", "equal_to", "default_delete"}) {
    erase_arguments(name, std::string(", std::") + argument + '<');
  }
  replace_all(name, " >", ">");
  replace_all(name, "basic_string<char>", "string");
  replace_all(name, "basic_string_view<char>", "string_view");
  for (const auto& [ratio, unit] : {std::pair{"1l, 1000000000l", "nanoseconds"},
                                    {"1l, 1000000l", "microseconds"},
                                    {"1l, 1000l", "milliseconds"},
                                    {"1l, 1l", "seconds"},
                                    {"60l, 1l", "minutes"},
                                    {"3600l, 1l", "hours"},
                                    {"86400l, 1l", "days"}}) {
    replace_all(name, std::string("duration<long, std::ratio<") + ratio + ">>", unit);
  }
  replace_all(name, "time_point<std::chrono::system_clock, ", "sys_time<");
  replace_all(name, "time_point<std::chrono::local_t, ", "local_time<");
  return name;
}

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
  // Shared libraries may each have a type_info for one type, so the names decide where they can.
  if (std::strcmp(a.name(), b.name()) != 0 || is_private_to_a_file(a.name())) return false;
#if defined(__GLIBCXX__)
  return a == b;
#else
  return true;
#endif
}

std::string detail::short_name(const std::type_info& type) {
  const std::string qualified = spelled_name(type);
  std::string name;
  // Where the name being read starts, at each depth of brackets.
  std::vector<std::size_t> starts = {0};
  for (std::size_t i = 0; i < qualified.size(); ++i) {
    const char c = qualified[i];
    if (qualified.compare(i, 2, "::") == 0) {
      name.resize(starts.back());
      ++i;
      continue;
    }
    name += c;
    if (c == '<' || c == '(') starts.push_back(name.size());
    if ((c == '>' || c == ')') && starts.size() > 1) starts.pop_back();
    if (c == ' ' && i > 0 && qualified[i - 1] == ',') starts.back() = name.size();
  }
  return name;
}

std::string TypeRef::name() const { return detail::short_name(id()); }

std::string TypeRef::qualified_name() const { return spelled_name(id()); }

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
