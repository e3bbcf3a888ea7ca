// The TOML authors' toml-test, for TOML 1.0.
#include <rebox/toml.hpp>

#include "format_suites/suites.hpp"
#include "support/hex.hpp"

namespace {

using boost::json::value;

/// The suite pads and trims fractions of a second as it likes.
std::string without_idle_zeros(std::string time) {
  const std::size_t point = time.find('.');
  if (point == std::string::npos) return time;
  const std::size_t end = std::min(time.find_first_of("Z+-", point), time.size());
  const std::size_t last = time.find_last_not_of('0', end - 1);
  const std::size_t kept = last == point ? point : last + 1;
  return time.erase(kept, end - kept);
}

bool is_as_tagged(const value& read, const value& tagged) {
  if (tagged.is_array())
    return read.is_array() &&
           std::ranges::equal(read.get_array(), tagged.get_array(), is_as_tagged);
  const boost::json::object& members = tagged.as_object();
  if (!members.contains("type") || !members.at("type").is_string()) {
    return read.is_object() && read.get_object().size() == members.size() &&
           std::ranges::all_of(members, [&](const auto& member) {
             return read.get_object().contains(member.key()) &&
                    is_as_tagged(read.at(member.key()), member.value());
           });
  }
  const std::string type(members.at("type").as_string());
  const std::string text(members.at("value").as_string());
  if (type == "float")
    return read.is_double() && same_data(read, std::strtod(text.c_str(), nullptr));
  if (type == "integer" || type == "bool") return plain.write(read) == text;
  if (!read.is_string()) return false;
  const std::string string(read.get_string());
  return type == "string" ? string == text : without_idle_zeros(string) == without_idle_zeros(text);
}

}  // namespace

BOOST_AUTO_TEST_CASE(toml_is_read_and_nothing_else) {
  const auto file = suite_file("toml.jsonl");
  if (!file.has_value()) return;
  const Mapper toml{rebox::toml()};
  std::ifstream cases(*file);
  std::string differing;
  int count = 0;
  for (const boost::json::object& given : plain.read_lines<boost::json::object>(cases)) {
    ++count;
    const std::string name(given.at("name").as_string());
    const auto read = toml.try_read<value>(from_hex(given.at("hex").as_string()));
    if (given.contains("expected") ? !read || !is_as_tagged(*read, given.at("expected"))
                                   : read.has_value())
      differing += name + ' ';
    if (read) BOOST_TEST(same_data(toml.read<value>(toml.write(*read)), *read), name);
  }
  // docs/formats.md has the reason.
  same(differing,
       "invalid/encoding/utf16-bom invalid/encoding/utf16-comment invalid/encoding/utf16-key ");
  BOOST_TEST(count == 709);
}
