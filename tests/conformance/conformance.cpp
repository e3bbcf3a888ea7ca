// Nicolas Seriot's JSONTestSuite, from the folder that REBOX_JSON_TEST_SUITE names.
#include <fstream>
#include <iostream>

#include "support/checks.hpp"
#include "support/values.hpp"

namespace {

/// The i_ files that docs/input.md says are read into a tree.
bool is_accepted_by_choice(const std::string& name) {
  return std::ranges::any_of(
      std::array{"underflow", "huge_neg_exp", "too_big", "very_big", "UTF-16", "utf16",
                 "500_nested", "UTF-8_BOM"},
      [&name](const char* part) { return name.find(part) != std::string::npos; });
}

}  // namespace

BOOST_AUTO_TEST_CASE(json_is_read_and_nothing_else) {
  const char* const folder = std::getenv("REBOX_JSON_TEST_SUITE");
  if (folder == nullptr) {
    std::cout << "skipped: set REBOX_JSON_TEST_SUITE to the folder of JSONTestSuite's files\n";
    return;
  }
  const Mapper skipping{Options{.unknown = rebox::Unknown::ignore}};
  std::map<char, int> counts;
  for (const auto& file : std::filesystem::directory_iterator(folder)) {
    if (file.path().extension() != ".json") continue;
    const std::string name = file.path().filename().string();
    const std::string json = (std::ostringstream() << std::ifstream(file.path()).rdbuf()).str();
    const bool valid = name[0] == 'y' || (name[0] == 'i' && is_accepted_by_choice(name));
    ++counts[name[0]];
    BOOST_TEST(plain.try_read<boost::json::value>(json).has_value() == valid, name);
    if (name[0] == 'i') continue;
    for (const std::string& gap : {std::string(), std::string(5000, ' ')}) {
      BOOST_TEST(plain.try_read<boost::json::value>(json + gap).has_value() == valid, name);
      const std::string holder = R"({"unknown":)" + json + R"(,"v":1})" + gap;
      BOOST_TEST(skipping.try_read<Holder<int>>(holder).has_value() == valid, name);
    }
  }
  BOOST_TEST((counts['y'] > 0 && counts['n'] > 0 && counts['i'] > 0));
}
