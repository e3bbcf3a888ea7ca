// yaml-test-suite, by Ingy döt Net and others.
#include <rebox/yaml.hpp>

#include "format_suites/suites.hpp"

namespace {

using boost::json::value;

struct Case {
  std::string name;
  std::string yaml;
  std::optional<std::string> json;
  std::optional<bool> error;
};
BOOST_DESCRIBE_STRUCT(Case, (), (name, yaml, json, error))

/// Each of the documents starts a line, and its end does too or is on the same one.
boost::json::array documents_in(const std::string& json) {
  boost::json::array documents;
  std::istringstream lines(json);
  std::string text;
  for (std::string line; std::getline(lines, line);) {
    if (const auto document = plain.try_read<value>(text += line)) {
      documents.push_back(*document);
      text.clear();
    }
  }
  return documents;
}

}  // namespace

BOOST_AUTO_TEST_CASE(yaml_is_read_and_nothing_else) {
  const auto file = suite_file("yaml.jsonl");
  if (!file.has_value()) return;
  const Mapper yaml{rebox::yaml()};
  std::ifstream cases(*file);
  std::string differing;
  int count = 0;
  for (const Case& given : plain.read_lines<Case>(cases)) {
    ++count;
    std::optional<boost::json::array> read(std::in_place);
    std::istringstream in(given.yaml);
    try {
      for (value document : yaml.read_lines<value>(in)) read->push_back(std::move(document));
    } catch (const rebox::Error&) {
      read.reset();
    }
    if (given.json.has_value() ? !read.has_value() || !same_data(*read, documents_in(*given.json))
                               : read.has_value())
      differing += given.name + ' ';
    const auto alone = yaml.try_read<value>(given.yaml);
    if (!read.has_value()) {
      BOOST_TEST(!alone, given.name);
    } else if (read->size() == 1) {
      BOOST_TEST((alone && *alone == read->front()), given.name);
      BOOST_TEST(same_data(yaml.read<value>(yaml.write(read->front())), read->front()), given.name);
    }
  }
  // docs/formats.md has the reason.
  same(differing, "565N ");
  BOOST_TEST(count == 373);
}
