// Prints, as JSON Lines, a schema for each of several mappers, each followed by seeded documents
// with that mapper's verdict; then the schema of its responses, and what it writes.
#include <boost/json.hpp>
#include <iostream>
#include <random>
#include <set>

#include "support/everything.hpp"
#include "support/grafting.hpp"
#include "support/wire.hpp"

namespace {

namespace json = boost::json;

void mutate(json::value& document, std::mt19937& random) {
  static const json::array values = json::parse(R"([null, true, 0, 1, -1, 2.0, 2.5, 127, 128, 255,
      256, 65535, 65536, 2147483648, 9223372036854775808, 1e39, "", "x", "1", "300", "true", "NaN",
      "red", "RED", "fast", "circle", "square", "id", "point", "Zg==", "Zh==", [], [1], [1, 1],
      [true], [1, "x"], {}, {"x": 1, "y": 2}, {"low": 1}, {"type": "square", "side": 1}])")
                                        .as_array();
  static const std::array keys{"key", "level", "label", "other", "0",    "255",  "256",
                               "-1",  "red",   "Green", "PORT",  "side", "value"};
  std::vector<json::value*> nodes;
  list_nodes(document, nodes);
  json::value& node = *nodes[random() % nodes.size()];
  const json::value& value = values[random() % values.size()];
  json::object* const members = node.is_object() ? &node.get_object() : &document.as_object();
  const auto action = random() % 5;
  if (action == 0) {
    members->emplace(keys[random() % keys.size()], value);
  } else if (action == 1 && !members->empty()) {
    members->erase(members->begin() + random() % members->size());
  } else if (action == 2 && node.is_array()) {
    node.get_array().push_back(value);
  } else if (&node != &document) {
    node = value;
  }
}

template <class T>
void print_case(const rebox::Mapper& mapper, const std::string& text) {
  const auto result = mapper.try_read<T>(text);
  std::cout << R"({"document":)" << text << R"(,"error":)"
            << (result ? "null" : mapper.write(result.error())) << "}\n";
}

/// The schema of a response, as a document of its own, and what is written of each text that reads.
template <class T>
void print_responses(const rebox::Mapper& mapper, const std::vector<std::string>& texts) {
  const json::value schemas = rebox::schemas<T>(mapper, rebox::Direction::write);
  json::object schema{
      {"$ref", "#/components/schemas/" + std::string(schemas.as_object().begin()->key())}};
  schema["components"].emplace_object()["schemas"] = schemas;
  std::cout << json::object{{"schema", schema}} << '\n';
  std::set<std::string> written;
  for (const std::string& text : texts) {
    try {
      written.insert(mapper.write(mapper.read<T>(text)));
    } catch (const rebox::Error&) {
      // Most of the texts are wrong on purpose.
    }
  }
  for (const std::string& text : written) std::cout << R"({"response":)" << text << "}\n";
}

void print_cases(const rebox::Options& options, unsigned seed) {
  const rebox::Mapper mapper = everything_mapper(options);
  std::cout << json::object{{"schema", rebox::schema<Everything>(mapper)}} << '\n';
  std::mt19937 random(seed);
  const json::value original = mapper.read<json::value>(sample);
  std::vector<std::string> texts;
  for (int i = 0; i < 1000; ++i) {
    json::value document = original;
    for (int count = i == 0 ? 0 : 1 + i % 4 / 3; count > 0; --count) mutate(document, random);
    print_case<Everything>(mapper, texts.emplace_back(mapper.write(document)));
  }
  print_responses<Everything>(mapper, texts);
}

void print_wire_cases(const rebox::Options& options, unsigned seed) {
  const rebox::Mapper mapper = wire::mapper(options);
  std::cout << json::object{{"schema", rebox::schema<wire::Message>(mapper)}} << '\n';
  Grafter grafter(wire::samples, seed);
  std::vector<std::string> texts;
  for (int i = 0; i < 3000; ++i) {
    texts.push_back(mapper.write(grafter.changed(grafter.sample())));
    print_case<wire::Message>(mapper, texts.back());
  }
  print_responses<wire::Message>(mapper, texts);
}

}  // namespace

int main() {
  print_cases({}, 1);
  print_cases({.unknown = rebox::Unknown::ignore,
               .missing = rebox::Missing::keep,
               .include = rebox::Include::non_empty},
              2);
  print_cases({.non_finite = rebox::NonFinite::string,
               .case_insensitive_names = true,
               .case_insensitive_enums = true,
               .allow_quoted_scalars = true},
              3);
  print_wire_cases({}, 4);
  print_wire_cases({.unknown = rebox::Unknown::ignore}, 5);
  print_wire_cases({.allow_quoted_scalars = true, .one_or_many = true, .empty_is_null = true}, 6);
}
