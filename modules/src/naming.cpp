#include <rebox/modules/naming.hpp>

#include <string>
#include <string_view>
#include <vector>

namespace rebox {
namespace {

bool is_capital(char c) { return c >= 'A' && c <= 'Z'; }
bool is_small(char c) { return c >= 'a' && c <= 'z'; }

/// In small letters.
std::vector<std::string> words_of(std::string_view name) {
  std::vector<std::string> words;
  bool in_word = false;
  for (std::size_t i = 0; i < name.size(); ++i) {
    const char c = name[i];
    if (c == '_' || c == '-') {
      in_word = false;
      continue;
    }
    const bool small_follows = i + 1 < name.size() && is_small(name[i + 1]);
    if (!in_word || (is_capital(c) && (!is_capital(name[i - 1]) || small_follows))) {
      words.emplace_back();
    }
    words.back() += is_capital(c) ? static_cast<char>(c - 'A' + 'a') : c;
    in_word = true;
  }
  return words;
}

struct Style {
  std::string_view separator;
  /// Words from this one on start with a capital.
  std::size_t capitals_from = std::string_view::npos;

  std::string apply(const std::string& name) const {
    std::vector<std::string> words = words_of(name);
    std::string joined;
    for (std::size_t i = 0; i < words.size(); ++i) {
      char& initial = words[i].front();
      if (i >= capitals_from && is_small(initial)) initial = static_cast<char>(initial - 'a' + 'A');
      if (i > 0) joined += separator;
      joined += words[i];
    }
    return joined.empty() ? name : joined;
  }
};

Module naming_module(std::string name, Style style) {
  Module module(std::move(name));
  module.introspector([style](TypeInfo& type) {
    for (PropertyInfo& property : type.properties()) {
      property.name(style.apply(property.member_name()));
    }
  });
  return module;
}

}  // namespace

Module camel_case() { return naming_module("camel_case", {"", 1}); }
Module snake_case() { return naming_module("snake_case", {"_"}); }
Module kebab_case() { return naming_module("kebab_case", {"-"}); }
Module pascal_case() { return naming_module("pascal_case", {"", 0}); }

}  // namespace rebox
