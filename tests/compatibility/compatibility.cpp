// What a release wrote reads back whole. format-1.tsv is the JSON that commit d4a049f wrote for
// catalogue.hpp: on each line a name, a tab and the JSON. The other files have the first version of
// their format in hexadecimal: each value that it can hold, under the key "v".
#include <fstream>

#include "compatibility/catalogue.hpp"
#include "support/checks.hpp"
#include "support/hex.hpp"

namespace {

struct Visited {};

/// Has `read` take the one member of a document in the format under test.
void read_member(const Mapper& mapper, const std::string& digits,
                 const std::function<void(rebox::Reader&)>& read) {
  Module module;
  module.type<Visited>().deserializer([&](rebox::Reader& from) {
    read(from);
    return Visited{};
  });
  in_format(mapper).with(module).read<Holder<Visited>>(from_hex(digits));
}

}  // namespace

BOOST_AUTO_TEST_CASE(format_version_1_reads_back) {
  const std::string format(format_under_test());
  std::map<std::string, std::string> written;
  std::ifstream file(REBOX_SOURCE_DIR "/tests/compatibility/" +
                     (format.empty() ? "format" : format) + "-1.tsv");
  for (std::string name, text; std::getline(file, name, '\t') && std::getline(file, text);) {
    written[name] = text;
  }
  BOOST_REQUIRE(!written.empty());
  catalogue::visit_all([&]<class T>(const char* name, const Mapper& mapper, const T& value) {
    BOOST_TEST_CONTEXT(name) {
      if (format.empty()) {
        reads_as(mapper, written.at(name), value);
      } else if (written.contains(name)) {
        read_member(mapper, written.at(name), [&](rebox::Reader& from) {
          const std::string json = mapper.write(from.read<T>());
          // Raw JSON is spelled anew.
          if (std::same_as<T, rebox::RawJson>)
            return same(plain.write(plain.read<boost::json::value>(json)), R"([1.1,"A"])");
          same(json, mapper.write(value));
        });
      }
    }
    written.erase(name);
  });
  BOOST_TEST(written.empty());
}
