// The laws of support/format_laws.hpp, on a document with every feature and on damaged copies.
#include "support/format_laws.hpp"

#include <rebox/cbor.hpp>
#include <rebox/msgpack.hpp>

#include "support/checks.hpp"
#include "support/hex.hpp"

BOOST_AUTO_TEST_CASE(the_laws_hold_for_damaged_binary_documents) {
  std::mt19937 random(13);
  for (const Module& format : {rebox::cbor(), rebox::msgpack()}) {
    const format_laws::Mappers mappers(format, rebox::Unknown::error);
    const std::string whole = mappers.main.write(sample_value());
    same(format_laws::outcome<Everything>(mappers, mappers.main, whole), sample);
    for (std::size_t size = 0; size < whole.size(); ++size) {
      const std::vector<unsigned char> exact(whole.data(), whole.data() + size);
      BOOST_TEST((mappers.main.try_read<Everything>(exact).error().code() == Errc::syntax), size);
    }
    std::map<bool, int> verdicts;
    for (int i = 0; i < 200; ++i) {
      std::string input = whole;
      input[random() % input.size()] ^= static_cast<char>(1 << random() % 8);
      const char* const broken = format_laws::broken_by(mappers, input);
      BOOST_REQUIRE_MESSAGE(broken == nullptr, (broken != nullptr ? broken : "")
                                                   << ": " << to_hex(input));
      ++verdicts[mappers.main.try_read<Everything>(input).has_value()];
    }
    BOOST_TEST(std::min(verdicts[true], verdicts[false]) > 20);
  }
}

BOOST_AUTO_TEST_CASE(a_long_binary_input_is_not_read_past_its_end) {
  for (const Module& format : {rebox::cbor(), rebox::msgpack()}) {
    const Mapper mapper = everything_mapper().with(format);
    Everything long_one = sample_value();
    long_one.nick_name = Nick{std::string(5000, 'n')};
    const std::string whole = mapper.write(long_one);
    for (std::size_t size = 5000; size <= whole.size(); ++size) {
      const std::vector<unsigned char> exact(whole.data(), whole.data() + size);
      const auto read = mapper.try_read<Everything>(exact);
      BOOST_TEST((read ? mapper.write(*read) == whole : read.error().code() == Errc::syntax), size);
      BOOST_TEST(read.has_value() == (size == whole.size()));
    }
  }
}
