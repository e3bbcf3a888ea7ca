// The ISO 3166-1 table of Debian's iso-codes package, in value classes.
#pragma once

#include <algorithm>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include <rebox/rebox.hpp>

inline void require_code(const std::string& code, std::size_t length, char first, char last) {
  const auto in_range = [=](char c) { return c >= first && c <= last; };
  if (code.size() != length || !std::ranges::all_of(code, in_range)) {
    throw std::invalid_argument("expected " + std::to_string(length) + " characters from " + first +
                                " to " + last + ", found \"" + code + '"');
  }
}

struct Alpha2 : rebox::Value<Alpha2, std::string> {
  using Value::Value;
  static void validate(const std::string& code) { require_code(code, 2, 'A', 'Z'); }
};

struct Alpha3 : rebox::Value<Alpha3, std::string> {
  using Value::Value;
  static void validate(const std::string& code) { require_code(code, 3, 'A', 'Z'); }
};

struct NumericCode : rebox::Value<NumericCode, std::string> {
  using Value::Value;
  static void validate(const std::string& code) { require_code(code, 3, '0', '9'); }
};

struct OfficialName : rebox::Value<OfficialName, std::optional<std::string>> {
  using Value::Value;
  static void validate(const std::optional<std::string>& name) {
    if (name == "") throw std::invalid_argument("an official name is not empty");
  }
};

struct Country {
  Alpha2 alpha_2;
  Alpha3 alpha_3;
  std::optional<std::string> common_name;
  std::optional<std::string> flag;
  std::string name;
  NumericCode numeric;
  OfficialName official_name;
};
BOOST_DESCRIBE_STRUCT(Country, (),
                      (alpha_2, alpha_3, common_name, flag, name, numeric, official_name))

inline void annotate(rebox::Type<Country>& t) { t.include(rebox::Include::non_null); }

struct CountryTable {
  std::vector<Country> countries;
};
BOOST_DESCRIBE_STRUCT(CountryTable, (), (countries))

inline void annotate(rebox::Type<CountryTable>& t) {
  t.property(&CountryTable::countries).name("3166-1");
}
