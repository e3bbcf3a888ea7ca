// What a release wrote reads back whole. format-1.tsv is the JSON that commit d4a049f wrote for
// catalogue.hpp: on each line a name, a tab and the JSON. The other files have the first version of
// their format in hexadecimal: each value that it can hold, under the key "v".
#include <fstream>

#include "compatibility/catalogue.hpp"
#include "support/checks.hpp"
#include "support/hex.hpp"

namespace {

struct Visited {};

template <class T>
std::string read_as_json(const Mapper& mapper, rebox::Reader& from) {
  return mapper.write(from.read<T>());
}

/// What `read` makes of the one member of a document in the format under test.
std::string read_member(const Mapper& mapper, const std::string& digits,
                        std::string (*read)(const Mapper&, rebox::Reader&)) {
  std::string json;
  Module module;
  module.type<Visited>().deserializer([&](rebox::Reader& from) {
    json = read(mapper, from);
    return Visited{};
  });
  in_format(mapper).with(module).read<Holder<Visited>>(from_hex(digits));
  return json;
}

/// What the first version of the format under test wrote, by name.
std::map<std::string, std::string> first_version() {
  const std::string format(format_under_test());
  std::map<std::string, std::string> written;
  std::ifstream file(REBOX_SOURCE_DIR "/tests/compatibility/" +
                     (format.empty() ? "format" : format) + "-1.tsv");
  for (std::string name, text; std::getline(file, name, '\t') && std::getline(file, text);) {
    written[name] = text;
  }
  BOOST_REQUIRE(!written.empty());
  return written;
}

template <class T>
void write_to(rebox::Writer& to, const void* value) {
  to.write(*static_cast<const T*>(value));
}

/// A document in the format under test with one member, in hexadecimal.
std::string write_member(const Mapper& mapper, const void* value,
                         void (*write)(rebox::Writer&, const void*)) {
  Module module;
  module.type<Visited>().serializer([&](const Visited&, rebox::Writer& to) { write(to, value); });
  module.type<Holder<Visited>>().include(rebox::Include::always);
  return to_hex(in_format(mapper).with(module).write(Holder<Visited>{}));
}

}  // namespace

BOOST_AUTO_TEST_CASE(every_platform_writes_what_is_recorded) {
  std::map<std::string, std::string> recorded = first_version();
  if (format_under_test().empty()) {
    for (const char* const wide : {"wstring", "u16string", "u32string"})
      recorded[wide] = R"("Zoë😀")";
    recorded["C arrays"] = R"({"grid":[[1,2],[3,4]],"code":"ab","wide":"é"})";
  }
  catalogue::visit_all([&]<class T>(const char* name, const Mapper& mapper, const T& value) {
    if (!recorded.contains(name)) return;
    BOOST_TEST_CONTEXT(name) {
      same(format_under_test().empty() ? mapper.write(value)
                                       : write_member(mapper, &value, write_to<T>),
           recorded.at(name));
    }
  });
}

BOOST_AUTO_TEST_CASE(format_version_1_reads_back) {
  const std::string_view format = format_under_test();
  std::map<std::string, std::string> written = first_version();
  catalogue::visit_all([&]<class T>(const char* name, const Mapper& mapper, const T& value) {
    BOOST_TEST_CONTEXT(name) {
      if (format.empty()) {
        reads_as(mapper, written.at(name), value);
      } else if (written.contains(name)) {
        const std::string json = read_member(mapper, written.at(name), read_as_json<T>);
        if constexpr (std::same_as<T, rebox::RawJson>) {  // which is spelled anew
          same(plain.write(plain.read<boost::json::value>(json)), R"([1.1,"A"])");
        } else {
          same(json, mapper.write(value));
        }
      }
    }
    written.erase(name);
  });
  BOOST_TEST(written.empty());
}
