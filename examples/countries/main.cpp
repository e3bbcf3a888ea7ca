// ./dev demo [FILE]
#include <iostream>

#include "country.hpp"
#include "formats.hpp"

namespace {

/// A member that is null says the same as one that is absent.
boost::json::value without_nulls(boost::json::value table) {
  for (boost::json::value& country : table.at("3166-1").as_array()) {
    for (const char* const key : {"common_name", "flag", "official_name"}) {
      const boost::json::value* const member = country.as_object().if_contains(key);
      if (member != nullptr && member->is_null()) country.as_object().erase(key);
    }
  }
  return table;
}

int run(const std::filesystem::path& file) {
  const rebox::Mapper mapper;
  const auto table = mapper.read_file<CountryTable>(file);
  const auto official = std::ranges::count_if(table.countries, [](const Country& country) {
    return country.official_name.value().has_value();
  });
  std::cout << "Read " << table.countries.size() << " countries, " << official
            << " with an official name.\n";
  if (table.countries.empty()) return 0;
  const Country& last = table.countries.back();
  std::cout << "The last is " << mapper.write(last) << "\n\n";

  std::string json = mapper.write_pretty(table);
  const bool same = mapper.read<boost::json::value>(json) ==
                    without_nulls(mapper.read_file<boost::json::value>(file));
  std::cout << "Wrote them back in " << json.size()
            << " bytes: " << (same ? "nothing was lost" : "THE DATA DIFFERS") << ".\n\n";

  std::cout << "The same mapper in each format, and read back:\n";
  const bool same_in_formats = show_formats(mapper, table);
  std::cout << '\n';

  const std::string code = R"("alpha_2": ")" + last.alpha_2.value();
  json.insert(json.rfind(code) + code.size(), "x");
  const auto damaged = mapper.try_read<CountryTable>(json);
  std::cout << "A damaged copy gives:\n" << (damaged ? "NO ERROR" : damaged.error().what()) << '\n';
  return same && same_in_formats && !damaged ? 0 : 1;
}

}  // namespace

int main(int argc, char** argv) {
  try {
    return run(argc > 1 ? argv[1] : "/usr/share/iso-codes/json/iso_3166-1.json");
  } catch (const rebox::Error& error) {
    std::cerr << "error: " << error.what() << '\n';
    return 1;
  }
}
