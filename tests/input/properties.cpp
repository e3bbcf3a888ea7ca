// Seeded properties that must hold of any input.
#include <bit>
#include <charconv>

#include "support/checks.hpp"
#include "support/everything.hpp"
#include "support/oracle.hpp"

namespace {

using Random = std::mt19937_64;

struct Record {
  std::int64_t number;
  std::uint32_t small;
  std::string text;
  std::optional<double> real;
  std::map<std::string, bool> flags;
  std::vector<Record> children;
  bool operator==(const Record&) const = default;
};
BOOST_DESCRIBE_STRUCT(Record, (), (number, small, text, real, flags, children))

std::string random_text(Random& random) {
  static const std::array<std::string, 10> pieces{
      "a", "plain text ", "\"", "\\", "\n", std::string(1, '\0'), "é", "東", "😀", "\x7F"};
  std::string text;
  for (auto count = random() % 12; count > 0; --count) text += pieces[random() % pieces.size()];
  return text;
}

template <class Float, class Bits>
Float random_float(Random& random) {
  const auto value = std::bit_cast<Float>(static_cast<Bits>(random()));
  return std::isfinite(value) ? value : 0;
}

Record random_record(Random& random, int depth) {
  Record record{static_cast<std::int64_t>(random()) >> random() % 64,
                static_cast<std::uint32_t>(random()) >> random() % 32, random_text(random)};
  if (random() % 2 == 0) record.real = random_float<double, std::uint64_t>(random);
  for (auto count = random() % 3; count > 0; --count) {
    record.flags[random_text(random)] = count == 1;
  }
  for (auto count = random() % 4; depth > 0 && count > 0; --count) {
    record.children.push_back(random_record(random, depth - 1));
  }
  return record;
}

std::string mutated(std::string json, Random& random) {
  static constexpr std::string_view bytes = "\"\\{}[]:,01-+.eEutn \n\x01\x80\xC3\xED";
  for (auto count = 1 + random() % 2; count > 0; --count) {
    json.replace(random() % json.size(), random() % 2, random() % 2,
                 bytes[random() % bytes.size()]);
  }
  return json;
}

std::size_t significant_digits(std::string text) {
  text = text.substr(0, text.find('e'));
  std::erase_if(text, [](char c) { return c == '.' || c == '-'; });
  return text.find_last_not_of('0') + 1 - text.find_first_not_of('0');
}

template <class Float>
void check_float(Float value) {
  const std::string json = plain.write(value);
  char shortest[64];
  char* const end =
      std::to_chars(shortest, std::end(shortest), value, std::chars_format::scientific).ptr;
  Float by_library = 0;
  std::from_chars(json.data(), json.data() + json.size(), by_library);
  BOOST_REQUIRE_MESSAGE(by_library == value && plain.read<Float>(json) == value &&
                            significant_digits(json) == significant_digits({shortest, end}),
                        json);
}

}  // namespace

BOOST_AUTO_TEST_CASE(random_values_come_back_equal) {
  Random random(1);
  for (int i = 0; i < 300; ++i) {
    const Record record = random_record(random, i % 5);
    const std::string json = plain.write(record);
    BOOST_REQUIRE((plain.read<Record>(json) == record));
    BOOST_REQUIRE((plain.read<Record>(plain.write_pretty(record)) == record));
    BOOST_REQUIRE((plain.from_tree<Record>(plain.to_tree(record)) == record));
    BOOST_REQUIRE(oracle::alike(plain.to_tree(record), boost::json::parse(json)));
  }
}

BOOST_AUTO_TEST_CASE(random_floats_come_back_bit_for_bit_in_the_fewest_digits) {
  Random random(2);
  for (int i = 0; i < 20000; ++i) {
    check_float(random_float<double, std::uint64_t>(random));
    check_float(random_float<float, std::uint32_t>(random));
    const auto digits = static_cast<double>(random() >> random() % 64);
    check_float(digits / std::pow(10.0, static_cast<double>(random() % 24)));
  }
}

BOOST_AUTO_TEST_CASE(random_decimals_are_rounded_as_the_standard_library_rounds_them) {
  Random random(3);
  for (int i = 0; i < 40000; ++i) {
    std::string json = std::to_string(random() >> random() % 64);
    if (i % 8 != 0) {
      json += '.' + std::string(random() % 3, '0') + std::to_string(random() >> random() % 64);
    }
    if (i % 3 == 0) json += 'e' + std::to_string(static_cast<int>(random() % 30) - 15);
    BOOST_REQUIRE_MESSAGE(plain.read<double>('-' + json) == -std::strtod(json.c_str(), nullptr) &&
                              plain.read<float>(json) == std::strtof(json.c_str(), nullptr),
                          json);
  }
}

BOOST_AUTO_TEST_CASE(every_prefix_of_a_document_is_a_syntax_error) {
  const Mapper mapper = everything_mapper();
  maps(mapper, sample_value(), sample);
  const std::string pretty = mapper.write_pretty(mapper.read<Everything>(sample));
  // After a long gap, the text is read where it lies, in a block of its exact size.
  for (const std::string& json :
       {std::string(5000, ' ') + sample, std::string(5000, ' ') + pretty}) {
    for (auto end = json.begin() + 5000; end != json.end(); ++end) {
      const std::vector<char> exact(json.begin(), end);
      const auto result = mapper.try_read<Everything>(std::string_view(exact.data(), exact.size()));
      BOOST_REQUIRE(!result);
      // A number that is cut may be one that its member refuses.
      BOOST_REQUIRE_MESSAGE(result.error().code() == Errc::syntax || std::isdigit(end[-1]) != 0,
                            result.error().what());
    }
  }
}

BOOST_AUTO_TEST_CASE(mutated_documents_get_the_verdict_of_boost_json) {
  Random random(4);
  const Mapper mapper = everything_mapper({.unknown = rebox::Unknown::ignore});
  for (int i = 0; i < 3000; ++i) {
    const std::string json = mutated(sample, random);
    BOOST_REQUIRE_MESSAGE(oracle::agrees_on(json), json);
    const auto typed = mapper.try_read<Everything>(json);
    const bool is_json = plain.try_read<rebox::RawJson>(json).has_value();
    BOOST_REQUIRE_MESSAGE(typed ? is_json : typed.error().code() != Errc::syntax || !is_json, json);
    BOOST_REQUIRE_MESSAGE(mapper.validate<Everything>(json).empty() == typed.has_value(), json);
  }
}
