// JSON that a release wrote reads back whole. format-1.tsv is what commit d4a049f wrote for
// catalogue.hpp: on each line a name, a tab and the JSON.
#include <fstream>

#include "compatibility/catalogue.hpp"
#include "support/checks.hpp"

BOOST_AUTO_TEST_CASE(format_version_1_reads_back) {
  std::map<std::string, std::string> written;
  std::ifstream file(REBOX_SOURCE_DIR "/tests/compatibility/format-1.tsv");
  for (std::string name, json; std::getline(file, name, '\t') && std::getline(file, json);) {
    written[name] = json;
  }
  catalogue::visit_all([&](const char* name, const Mapper& mapper, const auto& value) {
    BOOST_TEST_CONTEXT(name) { reads_as(mapper, written.at(name), value); }
    written.erase(name);
  });
  BOOST_TEST(written.empty());
}
