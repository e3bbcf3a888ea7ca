// Every vector kernel against its plain twin.
#include "json/kernels/kernels.hpp"

#include <boost/test/unit_test.hpp>
#include <random>
#include <string>
#include <vector>

#include <rebox/engine/detail/text/block.hpp>

namespace {

using namespace rebox::detail;  // NOLINT(google-build-using-namespace)

/// In a block of its exact size: mostly `filler`, with a few other characters and bytes.
std::vector<char> random_text(std::mt19937& random, std::size_t size, std::string_view filler) {
  static const std::vector<std::string> others{"é", "東", "😀", "\"", "\\", "\x1F", "!", "\x7F"};
  std::string text;
  while (text.size() < size) {
    const auto dice = random() % 200;
    if (dice == 0) text += static_cast<char>(random());
    text +=
        dice < 2 * others.size() ? others[dice / 2] : std::string(1, filler[dice % filler.size()]);
  }
  return {text.begin(), text.begin() + static_cast<std::ptrdiff_t>(size)};
}

bool same_run(PlainRun a, PlainRun b) { return a.size == b.size && a.non_ascii == b.non_ascii; }

}  // namespace

BOOST_AUTO_TEST_CASE(this_processor_has_vector_kernels) {
#if defined(REBOX_X86_64) || defined(REBOX_NEON)
  BOOST_TEST(available_kernels().size() > 1U);
#endif
  BOOST_TEST(std::string(available_kernels().front().name) == "plain");
}

BOOST_AUTO_TEST_CASE(a_block_finds_what_the_plain_block_finds) {
  for (int byte = 0; byte < 256; ++byte) {
    for (int place = 0; place < Block::size; ++place) {
      char text[] = "abcdefgh 12345 {";
      text[place] = static_cast<char>(byte);
      const Block block = Block::load(text);
      const PlainBlock twin = PlainBlock::load(text);
      BOOST_REQUIRE(block.special() == twin.special() && block.non_ascii() == twin.non_ascii() &&
                    block.special_or_non_ascii() == twin.special_or_non_ascii() &&
                    block.equal(' ') == twin.equal(' ') &&
                    block.either(' ', '{') == twin.either(' ', '{') &&
                    (block.same(Block::load("abcdefgh12345678")) & block).non_ascii() ==
                        (twin.same(PlainBlock::load("abcdefgh12345678")) & twin).non_ascii() &&
                    block.non_digits() == twin.non_digits() &&
                    block.equal(Block::load("abcdefgh12345678")) ==
                        twin.equal(PlainBlock::load("abcdefgh12345678")));
    }
  }
}

BOOST_AUTO_TEST_CASE(a_block_spells_numbers_as_to_string_does) {
  // Every four digits stand once in each place.
  for (std::uint64_t n = 0; n < 10000; ++n) {
    const std::uint64_t first = n * 10000 + 9999 - n;
    const std::uint64_t second = n * 10000 + 9999;
    const std::string expected =
        std::to_string(100'000'000'000'000'000 + first * 100'000'000 + second);
    std::string text = "10" + std::string(Block::size, ' ');
    Block::digits(first, second).store(text.data() + 2);
    BOOST_REQUIRE(text == expected);
    const std::size_t whole = n % 17;
    const std::string pointed = expected.substr(2).insert(whole, ".") + "77777777";
    const PointedDigits digits{pointed.data(), whole, whole + static_cast<std::size_t>(n % 5)};
    BOOST_REQUIRE(Block::sixteen(digits) == PlainBlock::sixteen(digits));
    BOOST_REQUIRE(Block::sixteen({pointed.data(), whole, 16}) == first * 100'000'000 + second);
    const std::string negative = '-' + expected.substr(3);
    const std::string signed_digits = '-' + pointed;
    const PointedDigits after_sign{signed_digits.data(), std::min<std::size_t>(whole + 1, 16),
                                   std::min<std::size_t>(whole + 1, 16)};
    BOOST_REQUIRE(Block::sixteen(after_sign) == PlainBlock::sixteen(after_sign));
    BOOST_REQUIRE(Block::load(negative.data()).filled_number(whole) ==
                  PlainBlock::load(negative.data()).filled_number(whole));
    PlainBlock::digits(first, second).store(text.data() + 2);
    BOOST_REQUIRE(text == expected);
  }
}

BOOST_AUTO_TEST_CASE(runs_and_spaces_end_where_the_plain_ones_do) {
  const Kernels& twin = available_kernels().front();
  std::mt19937 random(1);
  for (int round = 0; round < 20000; ++round) {
    const auto size = static_cast<std::size_t>(round % 100);
    const std::vector<char> text = random_text(random, size, round % 3 == 0 ? " \t\r\n" : "abc");
    const PlainRun expected = twin.scan(text.data(), size);
    for (const Kernels& kernels : available_kernels()) {
      std::vector<char> copy(size);
      BOOST_REQUIRE(same_run(kernels.scan(text.data(), size), expected));
      BOOST_REQUIRE(same_run(kernels.copy(copy.data(), text.data(), size), expected));
      BOOST_REQUIRE(std::equal(copy.data(), copy.data() + expected.size, text.data()));
      BOOST_REQUIRE(kernels.count_space(text.data(), size) == twin.count_space(text.data(), size));
      BOOST_REQUIRE(kernels.valid_utf8(text.data(), size, false) ==
                    twin.valid_utf8(text.data(), size, false));
    }
  }
}

BOOST_AUTO_TEST_CASE(escaping_and_unescaping_start_as_the_plain_ones_do) {
  const Kernels& twin = available_kernels().front();
  std::mt19937 random(2);
  // What a kernel writes, and what its twin then makes of the rest.
  const auto whole = [&twin](const Kernels& kernels, auto kernel, const std::vector<char>& text) {
    std::vector<char> out(6 * text.size() + escape_slack);
    const char* const end = text.data() + text.size();
    const Transcoded start = (kernels.*kernel)(out.data(), text.data(), end);
    const Transcoded rest = (twin.*kernel)(start.to, start.from, end);
    BOOST_REQUIRE(end - start.from < std::ptrdiff_t{escape_slack} || rest.from == start.from);
    BOOST_REQUIRE(start.non_ascii ||
                  std::all_of(text.data(), start.from, [](char c) { return (c & 0x80) == 0; }));
    return std::pair(std::vector<char>(out.data(), rest.to), end - rest.from);
  };
  for (int round = 0; round < 3000; ++round) {
    const std::vector<char> text =
        random_text(random, static_cast<std::size_t>(round % 400), round % 3 == 0 ? "a\n" : "abc");
    const std::vector<char> escaped = whole(twin, &Kernels::escape, text).first;
    for (const Kernels& kernels : available_kernels()) {
      BOOST_REQUIRE(whole(kernels, &Kernels::escape, text).first == escaped);
      BOOST_REQUIRE(whole(kernels, &Kernels::unescape, escaped).first == text);
      BOOST_REQUIRE(whole(kernels, &Kernels::unescape, text) ==
                    whole(twin, &Kernels::unescape, text));
    }
  }
}

BOOST_AUTO_TEST_CASE(utf8_is_judged_alike_across_every_block_edge) {
  const unsigned char edges[] = {0x00, 0x7F, 0x80, 0x8F, 0x90, 0x9F, 0xA0, 0xBF, 0xC0, 0xC1,
                                 0xC2, 0xDF, 0xE0, 0xE1, 0xED, 0xEF, 0xF0, 0xF1, 0xF4, 0xF5};
  constexpr std::size_t count = std::size(edges);
  int valid = 0;
  for (std::size_t n = 0; n < count * count * count * count; ++n) {
    std::string text(28 + n % 5, 'a');
    for (std::size_t rest = n, i = 0; i < 4; ++i, rest /= count) {
      text += static_cast<char>(edges[rest % count]);
    }
    const std::size_t size = text.size();
    const bool expected = find_invalid_utf8(text.data(), size) == size;
    valid += static_cast<int>(expected);
    text.append(utf8_padding, '\x80');
    for (const Kernels& kernels : available_kernels()) {
      if (kernels.valid_utf8(text.data(), size, true) != expected) {
        BOOST_FAIL(kernels.name << ' ' << n);
      }
    }
  }
  // By table 3-7 of the Unicode standard, these bytes make 2 characters of one byte, 12 of two, 108
  // of three and 432 of four.
  BOOST_TEST(valid == 2 * 2 * 2 * 2 + 3 * 2 * 2 * 12 + 12 * 12 + 2 * 2 * 108 + 432);
}
