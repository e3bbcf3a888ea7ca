#include "core/type_names.hpp"

#include <boost/core/demangle.hpp>
#include <chrono>
#include <cstdint>
#include <string_view>
#include <type_traits>
#include <vector>

#include <rebox/engine/detail/text/digits.hpp>

namespace rebox::detail {
namespace {

void replace_all(std::string& text, std::string_view from, std::string_view to) {
  for (std::size_t at = 0; (at = text.find(from, at)) != std::string::npos; at += to.size()) {
    text.replace(at, from.size(), to);
  }
}

bool is_in_identifier(char c) {
  return c == '_' || is_digit(c) || ((c | 0x20) >= 'a' && (c | 0x20) <= 'z') || (c & 0x80) != 0;
}

/// Only where `from` is no part of a longer identifier.
void replace_words(std::string& text, std::string_view from, std::string_view to) {
  for (std::size_t at = 0; (at = text.find(from, at)) != std::string::npos;) {
    const bool is_whole =
        (at == 0 || !is_in_identifier(text[at - 1])) &&
        (!is_in_identifier(from.back()) || !is_in_identifier(text[at + from.size()]));
    if (is_whole) text.replace(at, from.size(), to);
    at += is_whole ? to.size() : 1;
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

/// MSVC has "class std::pair<struct Id const ,__int64>" for "std::pair<Id const, long long>".
void respell_from_msvc(std::string& name) {
  for (const std::string_view keyword : {"class ", "struct ", "union ", "enum "})
    replace_words(name, keyword, "");
  replace_words(name, "__int64", "long long");
  for (const auto& [from, to] : {std::pair{"`anonymous namespace'::", ""},
                                 {" __ptr64", ""},
                                 {" *", "*"},
                                 {" ,", ","},
                                 {", ", ","},
                                 {",", ", "}}) {
    replace_all(name, from, to);
  }
}

std::string demangled_name(const std::type_info& type) {
  return tidied_name(boost::core::demangle(type.name()));
}

/// Each library has its own types for their counts.
void name_durations(std::string& name) {
  namespace chrono = std::chrono;
  if (name.find("duration<") == std::string::npos) return;
  for (const auto& [type, unit] : {std::pair{&typeid(chrono::nanoseconds), "nanoseconds"},
                                   {&typeid(chrono::microseconds), "microseconds"},
                                   {&typeid(chrono::milliseconds), "milliseconds"},
                                   {&typeid(chrono::seconds), "seconds"},
                                   {&typeid(chrono::minutes), "minutes"},
                                   {&typeid(chrono::hours), "hours"},
                                   {&typeid(chrono::days), "days"}}) {
    const std::string spelled = demangled_name(*type);
    replace_all(name, std::string_view(spelled).substr(spelled.find("duration<")), unit);
  }
}

/// The "3ull" of a template argument becomes "3ul".
void shorten_suffixes(std::string& name) {
  for (std::size_t at = 0; at < name.size(); ++at) {
    if (!is_digit(name[at]) || (at != 0 && is_in_identifier(name[at - 1]))) continue;
    while (is_in_identifier(name[at])) ++at;
    if (std::string_view(name).substr(0, at).ends_with("ll")) name.erase(--at, 1);
  }
}

}  // namespace

std::string tidied_name(std::string name) {
  respell_from_msvc(name);
  replace_all(name, "(anonymous namespace)::", "");
  // Also at the end of a user's name: documents hold the tag "ApiCat" for Api_V2::Cat.
  for (const std::string_view version : {"__cxx11::", "__1::", "_V2::"})
    replace_all(name, version, "");
  for (const std::string_view version : {"__ndk1::", "__fs::"}) replace_words(name, version, "");
  for (const char* const argument :
       {"allocator", "char_traits", "less", "hash", "equal_to", "default_delete"}) {
    erase_arguments(name, std::string(", std::") + argument + '<');
  }
  replace_all(name, " >", ">");
  replace_all(name, "basic_string<char>", "string");
  replace_all(name, "basic_string_view<char>", "string_view");
  return name;
}

std::string qualified_name(const std::type_info& type) {
  std::string name = demangled_name(type);
  name_durations(name);
  replace_all(name, "time_point<std::chrono::system_clock, ", "sys_time<");
  replace_all(name, "time_point<std::chrono::local_t, ", "local_time<");
  return name;
}

std::string short_name(const std::type_info& type) {
  const std::string qualified = qualified_name(type);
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

std::string portable_name(const std::type_info& type) {
  std::string name = short_name(type);
  if (!std::is_same_v<std::int64_t, long>) {
    replace_words(name, "long long", "long");
    shorten_suffixes(name);
  }
  return name;
}

}  // namespace rebox::detail
