#include <rebox/modules/naming.hpp>

#include <algorithm>
#include <array>
#include <string>
#include <string_view>
#include <vector>

namespace rebox {
namespace {

bool is_capital(char c) { return c >= 'A' && c <= 'Z'; }
bool is_small(char c) { return c >= 'a' && c <= 'z'; }

char small(char c) { return is_capital(c) ? static_cast<char>(c - 'A' + 'a') : c; }
char capital(char c) { return is_small(c) ? static_cast<char>(c - 'a' + 'A') : c; }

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
    words.back() += c;
    in_word = true;
  }
  return words;
}

struct Style {
  const char* module_name;
  std::string_view separator;
  /// Words from this one on start with a capital.
  std::size_t capitals_from = std::string_view::npos;
  bool is_all_capitals = false;
};

const Style& style_of(Case style) {
  static constexpr std::array<Style, 7> styles{{{"camel_case", "", 1},
                                                {"snake_case", "_"},
                                                {"kebab_case", "-"},
                                                {"pascal_case", "", 0},
                                                {"screaming_snake_case", "_", 0, true},
                                                {"lower_case", ""},
                                                {"upper_case", "", 0, true}}};
  return styles.at(static_cast<std::size_t>(style));
}

}  // namespace

std::string in_case(std::string_view name, Case style, Capitals capitals) {
  const Style& rules = style_of(style);
  std::vector<std::string> words = words_of(name);
  std::string joined;
  for (std::size_t i = 0; i < words.size(); ++i) {
    std::string& word = words[i];
    if (capitals == Capitals::fold || std::ranges::count_if(word, is_capital) < 2)
      std::ranges::transform(word, word.begin(), small);
    if (rules.is_all_capitals) std::ranges::transform(word, word.begin(), capital);
    if (i >= rules.capitals_from) word.front() = capital(word.front());
    if (i > 0) joined += rules.separator;
    joined += word;
  }
  return joined.empty() ? std::string(name) : joined;
}

Module member_names(Case style, Capitals capitals) {
  Module module(style_of(style).module_name);
  module.introspector([style, capitals](TypeInfo& type) {
    for (PropertyInfo& property : type.properties())
      property.name(in_case(property.member_name(), style, capitals));
  });
  return module;
}

Module enum_names(Case style, Capitals capitals) {
  Module module("enum_names");
  module.introspector([style, capitals](TypeInfo& type) {
    for (EnumeratorInfo& enumerator : type.enumerators())
      enumerator.name(in_case(enumerator.member_name(), style, capitals));
  });
  return module;
}

Module camel_case() { return member_names(Case::camel); }
Module snake_case() { return member_names(Case::snake); }
Module kebab_case() { return member_names(Case::kebab); }
Module pascal_case() { return member_names(Case::pascal); }

}  // namespace rebox
