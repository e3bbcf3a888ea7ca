// What the tests made from the manual's examples run on. extract.py describes the convention.
#pragma once

#include <rebox/rebox.hpp>

#include <boost/json.hpp>
#include <boost/test/unit_test.hpp>

#include <array>
#include <cassert>
#include <chrono>
#include <cstdint>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <map>
#include <memory>
#include <optional>
#include <random>
#include <set>
#include <sstream>
#include <stdexcept>
#include <string>
#include <string_view>
#include <unordered_map>
#include <variant>
#include <vector>

#define MANUAL_CHECK(expected, ...) BOOST_TEST(manual::matches(expected, __VA_ARGS__))

namespace manual {

/// Keeps the files that an example writes away from those of every other.
class InEmptyFolder {
 public:
  InEmptyFolder() {
    std::filesystem::create_directory(folder_);
    std::filesystem::current_path(folder_);
  }
  ~InEmptyFolder() {
    std::filesystem::current_path(before_);
    std::filesystem::remove_all(folder_);
  }

 private:
  std::filesystem::path before_ = std::filesystem::current_path();
  std::filesystem::path folder_ = before_ / ("run-" + std::to_string(std::random_device{}()));
};

template <class T>
std::string printed(const T& value) {
  std::ostringstream out;
  out << std::boolalpha << value;
  return out.str();
}

template <class Statement>
std::string error_of(Statement statement) {
  try {
    statement();
  } catch (const rebox::Error& error) {
    return error.what();
  }
  BOOST_ERROR("the manual says that this throws, but it did not");
  return {};
}

inline std::string with_single_spaces(const std::string& text) {
  std::istringstream words(text);
  std::string result;
  for (std::string word; words >> word;) result += (result.empty() ? "" : " ") + word;
  return result;
}

inline bool fits(std::string_view pattern, std::string_view text) {
  const auto gap = pattern.find("...");
  if (gap == std::string_view::npos) return pattern == text;
  if (!text.starts_with(pattern.substr(0, gap))) return false;
  for (auto rest = gap; rest <= text.size(); ++rest) {
    if (fits(pattern.substr(gap + 3), text.substr(rest))) return true;
  }
  return false;
}

inline boost::test_tools::assertion_result matches(const std::string& expected,
                                                   const std::string& actual) {
  boost::test_tools::assertion_result result{
      fits(with_single_spaces(expected), with_single_spaces(actual))};
  result.message() << "\n  the manual says: " << expected << "\n  the result is:   " << actual;
  return result;
}

}  // namespace manual
