#pragma once

// Reads names out of the signature that the compiler gives a function template. The signature is a
// parameter, so that each compiler's form can be tested with any other.

#include <string_view>

#include <rebox/engine/detail/text/config.hpp>

namespace rebox::detail {

template <class T>
constexpr const char* type_signature() {
  return REBOX_SIGNATURE;
}

/// GCC and Clang have "... [T = name]", and MSVC "...type_signature<struct name>(void)". It gives
/// the rest of the signature from the start of the name.
constexpr std::string_view from_type_name(const char* signature) {
  while (*signature != '=' && *signature != '<') ++signature;
  if (*signature == '=') return signature + 2;
  const std::string_view rest = signature + 1;
  for (const std::string_view keyword : {"class ", "struct ", "union ", "enum "}) {
    if (rest.starts_with(keyword)) return rest.substr(keyword.size());
  }
  return rest;
}

/// Before the "]", or before the ">(void)" of MSVC and the ">()" of GCC's -fno-pretty-templates.
constexpr const char* end_of_argument(std::string_view signature) {
  const char* end = signature.data() + signature.size() - 1;
  while (*end != ']' && *end != '>') --end;
  return end;
}

constexpr bool ends_with_template_arguments(std::string_view signature) {
  const std::string_view name(signature.data(), end_of_argument(signature));
  return name.ends_with('>') || name.ends_with("> ");
}

/// Of a function whose argument holds the address of a member. GCC ends it with
/// `object.Order::name))}]`, Clang with `object.name}]`, and MSVC with `object->name}>(void)`.
constexpr std::string_view last_name_in(const char* signature) {
  const char* end = end_of_argument({signature, __builtin_strlen(signature)});
  while (end[-1] == ')' || end[-1] == '}') --end;
  const char* start = end;
  while (start[-1] != ':' && start[-1] != '.' && start[-1] != '>') --start;
  return {start, end};
}

}  // namespace rebox::detail
