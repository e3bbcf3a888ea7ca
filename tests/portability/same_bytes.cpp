// Every platform writes the same bytes for the same values, and reads the same values from them.
#include <bit>
#include <cmath>

#include <rebox/cbor.hpp>

#include "support/checks.hpp"

namespace {

namespace chrono = std::chrono;

struct Sample {
  double real;
  float narrow;
  double price;
  std::int64_t signed_count;
  std::uint64_t unsigned_count;
  std::int16_t level;
  char letter;
  std::string text;
  std::wstring wide;
  std::vector<std::byte> bytes;
  std::vector<std::uint32_t> counts;
  std::vector<double> samples;
  chrono::sys_time<chrono::microseconds> at;
  chrono::duration<double, std::milli> took;
  std::map<std::int32_t, bool> flags;

  bool operator==(const Sample&) const = default;
};
BOOST_DESCRIBE_STRUCT(Sample, (),
                      (real, narrow, price, signed_count, unsigned_count, level, letter, text, wide,
                       bytes, counts, samples, at, took, flags))

struct Log {
  std::vector<Sample> entries;
};
BOOST_DESCRIBE_STRUCT(Log, (), (entries))

/// It takes only the raw output of the generator, which the standard fixes, and does no arithmetic
/// on floats that could round.
class Sampler {
 public:
  Sample sample() {
    Sample made{.real = finite<double>(),
                .narrow = finite<float>(),
                .price = std::ldexp(static_cast<double>(bits(40)), -4),
                .signed_count = static_cast<std::int64_t>(random_()) >> bits(6),
                .unsigned_count = 0,
                .level = static_cast<std::int16_t>(bits(16)),
                .letter = static_cast<char>(bits(8))};
    // TOML has no larger integers.
    made.unsigned_count = bits(1 + static_cast<int>(bits(16) % 63));
    for (auto count = bits(6); count > 0; --count) {
      const auto& [narrow, wide] = letters[bits(4) % letters.size()];
      made.text += narrow;
      made.wide += wide;
    }
    for (auto count = bits(3); count > 0; --count) {
      made.bytes.push_back(static_cast<std::byte>(bits(8)));
      made.counts.push_back(static_cast<std::uint32_t>(bits(32)));
      made.samples.push_back(finite<double>());
      made.flags[static_cast<std::int32_t>(bits(32))] = count % 2 == 0;
    }
    made.at += chrono::microseconds(bits(52));
    made.took = decltype(made.took)(std::ldexp(static_cast<double>(bits(53)), -30));
    return made;
  }

 private:
  static constexpr std::array<std::pair<const char*, const wchar_t*>, 9> letters{
      {{"a", L"a"},
       {" ", L" "},
       {"é", L"é"},
       {"東", L"東"},
       {"😀", L"😀"},
       {"\"", L"\""},
       {"\n", L"\n"},
       {"\x01", L"\x01"},
       {"plain words", L"plain words"}}};

  std::uint64_t bits(int count) { return random_() >> (64 - count); }

  template <class Float>
  Float finite() {
    using Bits = std::conditional_t<sizeof(Float) == 4, std::uint32_t, std::uint64_t>;
    // Without the lowest bit of its exponent, it is neither infinite nor NaN.
    constexpr Bits spoiler = Bits{1} << (std::numeric_limits<Float>::digits - 1);
    return std::bit_cast<Float>(static_cast<Bits>(random_() & ~spoiler));
  }

  std::mt19937_64 random_{14};
};

/// The size and the FNV-1a hash.
std::string digest_of(std::string_view bytes) {
  std::uint64_t hash = 0xCBF29CE484222325;
  for (const unsigned char byte : bytes) hash = (hash ^ byte) * 0x100000001B3;
  return std::to_string(bytes.size()) + ' ' + std::to_string(hash);
}

void check_digest(const Mapper& mapper, std::string_view expected) {
  Log log;
  Sampler sampler;
  for (int i = 0; i < 3000; ++i) log.entries.push_back(sampler.sample());
  const std::string written = mapper.write(log);
  same(digest_of(written), expected);
  BOOST_TEST((mapper.read<Log>(written).entries == log.entries));
}

}  // namespace

// The digests are those of GCC 12 on x86-64 Linux.
BOOST_AUTO_TEST_CASE(seeded_values_are_the_same_bytes_everywhere) {
  const std::map<std::string_view, std::string_view> digests{
      {"", "1986770 3634525429429679450"},
      {"cbor", "1281873 15144057982781790579"},
      {"msgpack", "1223064 14225220101383628385"},
      {"yaml", "2348494 15144191839878966879"},
      {"toml", "2051203 9847526837931402027"}};
  check_digest(in_format(plain), digests.at(format_under_test()));
  if (format_under_test() == "cbor") {
    check_digest(Mapper{rebox::cbor({.deterministic = true, .typed_arrays = true})},
                 "1274051 4453657485296771180");
  }
}
