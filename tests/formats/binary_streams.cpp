#include "formats/model.hpp"
#include "support/trickle.hpp"

namespace {

/// It must not matter how the bytes arrive.
std::string records_in(const Mapper& mapper, const std::string& digits, bool in_array = false) {
  std::set<std::string> transcripts;
  for (const std::size_t step : {1, 3, 1000}) {
    Trickle in(from_hex(digits), step, step);
    transcripts.insert(
        transcript(plain, in_array ? mapper.read_array<Point>(in) : mapper.read_lines<Point>(in)));
  }
  BOOST_TEST(transcripts.size() == 1);
  return *transcripts.begin();
}

const std::string point = "a2617801617902";
const std::string json = "{\"x\":1,\"y\":2}\n";

}  // namespace

BOOST_AUTO_TEST_CASE(a_sequence_goes_on_after_a_bad_record_that_is_well_formed) {
  same(records_in(cbor, ""), "");
  same(records_in(cbor, point + "a26178f5617902 bf617801617902ff"),
       json + "/x (record 2, byte 10): expected an integer, found true\n" + json);
  same(records_in(msgpack, "82a17801a17902 a1ff 82a17801a17902"),
       json + "record 2, byte 7: the string \"\\xFF\" is not valid UTF-8\n" + json);
  same(records_in(cbor, point + "1c" + point),
       json + "record 2, byte 7: expected a CBOR value, found the byte 0x1C\n");
  BOOST_TEST(records_in(cbor.with(Options{.max_record_size = 7}), "1c" + point + point)
                 .ends_with("0x1C\n"));
  same(records_in(cbor, point + "a26178016179"),
       json + "/y (record 2, byte 13): the input ends too early\n");
  BOOST_TEST(records_in(cbor.with(Options{.max_record_size = 7}),
                        point + "5b8000000000000000 0000" + point)
                 .ends_with("record 2, byte 7: the size of a record exceeds the limit of 7 "
                            "(Options::max_record_size)\n"));
}

BOOST_AUTO_TEST_CASE(a_record_is_handed_over_as_soon_as_it_has_arrived) {
  Trickle in(from_hex(point + point), 1, 1);
  auto records = cbor.read_lines<Point>(in);
  BOOST_TEST((records.next() == Point{1, 2}));
  BOOST_TEST(in.given == 7);
}

BOOST_AUTO_TEST_CASE(the_elements_of_a_binary_array_are_records) {
  same(records_in(cbor, "80", true), "");
  same(records_in(cbor, "d9d9f7 9f" + point + "01" + point + "ff", true),
       json + "/1 (record 2, byte 11): expected an object for Point, found the number 1\n" + json);
  same(records_in(cbor, "82" + point, true), json + "byte 8: the input ends too early\n");
  same(records_in(cbor, "9f" + point, true), json + "byte 8: the input ends too early\n");
  same(records_in(msgpack, "dc0001 82a17801a17902 00", true),
       json + "byte 10: expected the end of the input after the array\n");
  same(records_in(msgpack, "c1", true),
       "byte 0: expected an array, found a byte that starts no value\n");
  BOOST_TEST(records_in(cbor, "c48221196ab3", true).starts_with("byte 0: expected an array"));
  BOOST_TEST(records_in(cbor, point, true).starts_with("byte 0: expected an array; read_lines"));
}

BOOST_AUTO_TEST_CASE(binary_records_are_written_one_after_the_other_or_as_an_array) {
  const auto all_ways = [](const Mapper& mapper) {
    std::ostringstream out;
    mapper.write_lines(std::vector{10, 13}, out);
    mapper.write_array(std::vector{1, 2}, out);
    mapper.write_array(std::vector<int>{}, out);
    rebox::RecordWriter writer = mapper.array_writer(out);
    writer.write(3);
    fails([&] { writer.write(std::vector<std::string>{"\xFF"}); }, {Errc::range, "/1/0"});
    writer.write(4);
    writer.finish();
    return to_hex(out.str());
  };
  same(all_ways(cbor), "0a0d820102809f0304ff");
  same(all_ways(msgpack), "0a0d92010290920304");
  same(all_ways(Mapper{rebox::cbor({.deterministic = true})}), "0a0d82010280820304");
}
