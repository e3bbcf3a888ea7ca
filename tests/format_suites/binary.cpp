// The examples of RFC 8949's appendix A, and Yusuke Kawasaki's msgpack-test-suite.
#include <rebox/cbor.hpp>
#include <rebox/msgpack.hpp>

#include "format_suites/suites.hpp"
#include "support/hex.hpp"

using boost::json::value;

BOOST_AUTO_TEST_CASE(the_cbor_examples_are_read_and_written) {
  const auto file = suite_file("cbor.json");
  if (!file.has_value()) return;
  // What JSON has no notation for. docs/formats.md has the reasons for the errors.
  const std::map<std::string, std::string> by_diagnostic = {
      {"Infinity", R"("Infinity")"},
      {"-Infinity", R"("-Infinity")"},
      {"NaN", R"("NaN")"},
      {"undefined", "null"},
      {"simple(16)", "type byte 0: the simple value 16 has no meaning here"},
      {"simple(24)", "syntax byte 0: a simple value below 32 cannot take two bytes"},
      {"simple(255)", "type byte 0: the simple value 255 has no meaning here"},
      {R"(0("2013-03-21T20:04:00Z"))", R"("2013-03-21T20:04:00Z")"},
      {"1(1363896240)", R"("2013-03-21T20:04:00Z")"},
      {"1(1363896240.5)", R"("2013-03-21T20:04:00.500Z")"},
      {"23(h'01020304')", R"("AQIDBA==")"},
      {"24(h'6449455446')", R"("ZElFVEY=")"},
      {R"(32("http://www.example.com"))", R"("http://www.example.com")"},
      {"h''", R"("")"},
      {"h'01020304'", R"("AQIDBA==")"},
      {"{1: 2, 3: 4}", R"({"1":2,"3":4})"},
      {"(_ h'0102', h'030405')", R"("AQIDBAU=")"}};
  const Mapper cbor{rebox::cbor()};
  const auto examples = plain.read_file<std::vector<std::map<std::string, rebox::RawJson>>>(*file);
  for (const auto& example : examples) {
    const auto digits = plain.read<std::string>(example.at("hex").text());
    const std::string bytes = from_hex(digits);
    if (!example.contains("decoded")) {
      same(outcome<value>(cbor, bytes),
           by_diagnostic.at(plain.read<std::string>(example.at("diagnostic").text())));
      continue;
    }
    const rebox::RawJson& decoded = example.at("decoded");
    BOOST_TEST(same_data(cbor.read<value>(bytes), plain.read<value>(decoded.text())), digits);
    if (example.at("roundtrip").text() != "true") continue;
    same(to_hex(cbor.write(decoded)), digits);
    same(to_hex(cbor.write(cbor.read<rebox::RawJson>(bytes))), digits);
  }
  BOOST_TEST(examples.size() == 82);
}

BOOST_AUTO_TEST_CASE(every_msgpack_encoding_is_read_and_the_shortest_written) {
  const auto file = suite_file("msgpack.json");
  if (!file.has_value()) return;
  const Mapper msgpack{rebox::msgpack()};
  int count = 0;
  const auto groups =
      plain.read_file<std::map<std::string, std::vector<boost::json::object>>>(*file);
  for (const auto& group : groups) {
    for (boost::json::object example : group.second) {
      std::vector<std::string> encodings;
      for (const value& digits : example.at("msgpack").as_array())
        encodings.push_back(from_hex(digits.as_string()));
      example.erase("msgpack");
      const auto* const big = example.if_contains("bignum");
      const value expected =
          big != nullptr ? plain.read<value>(big->as_string()) : example.begin()->value();
      for (const std::string& bytes : encodings) {
        ++count;
        std::string written = encodings.front();
        if (example.contains("ext")) {
          BOOST_TEST(outcome(msgpack, bytes).starts_with("type byte 0: the extension type"));
        } else if (example.contains("binary")) {
          const auto read = msgpack.read<std::vector<std::byte>>(bytes);
          same({reinterpret_cast<const char*>(read.data()), read.size()},
               from_hex(expected.as_string()));
          written = msgpack.write(read);
        } else if (example.contains("timestamp")) {
          // Nanoseconds since 1970 do not fit 64 bits in all of these years.
          const auto text = msgpack.read<std::string>(bytes);
          const std::chrono::sys_seconds whole{std::chrono::seconds(expected.at(0).as_int64())};
          same(text.substr(0, 19), plain.write(whole).substr(1, 19));
          const std::string fraction = text.size() > 20 ? text.substr(20, text.size() - 21) : "";
          BOOST_TEST(std::stoll((fraction + "000000000").substr(0, 9)) ==
                     expected.at(1).as_int64());
          written = with_type<std::string>([](auto& t) {
                      t.serializer([](const std::string& time, rebox::Writer& to) {
                        to.string_of(rebox::Datum::Meaning::timestamp, time);
                      });
                    })
                        .with(rebox::msgpack())
                        .write(text);
        } else {
          BOOST_TEST(same_data(msgpack.read<value>(bytes), expected), to_hex(bytes));
          written = msgpack.write(expected);
        }
        BOOST_TEST(std::ranges::count(encodings, written) == 1, to_hex(written));
        // A double keeps its width, and an integer stays one where a float would be shorter.
        const auto is_shorter = [&](const std::string& other) {
          return other.size() < written.size() && other[0] != '\xCA';
        };
        BOOST_TEST(std::ranges::none_of(encodings, is_shorter), to_hex(written));
      }
    }
  }
  BOOST_TEST(count > 200);
}
