// The numbers whose conversion differs between processors and standard libraries.
#include <cfloat>
#include <cmath>

#include "core/float_text.hpp"
#include "support/checks.hpp"
#include "support/values.hpp"

namespace {

std::string searched(long double value) {
  std::array<char, 64> text{};
  const auto [count, point] = rebox::detail::search_shortest_digits(text.data(), value);
  return std::string(text.data(), static_cast<std::size_t>(count)) + 'e' + std::to_string(point);
}

}  // namespace

BOOST_AUTO_TEST_CASE(a_subnormal_number_keeps_its_value) {
  maps(plain, 1e-310, "1e-310");
  maps(plain, -5e-324, "-5e-324");
  maps(plain, 1e-45F, "1e-45");
  maps(plain, std::map<std::string, double>{{"1e-310", 2e-310}}, R"({"1e-310":2e-310})");
  reads_as(plain, "2.4703282292062328e-324", 5e-324);
  reads_as(plain, "2.4703282292062327e-324", 0.0);
}

#if LDBL_MANT_DIG >= 64
BOOST_AUTO_TEST_CASE(a_long_double_keeps_what_a_double_would_lose) {
  in_json([] {
    maps(plain, 1e400L, "1e400");
    maps(plain, -1.5e-400L, "-1.5e-400");
    maps(plain, 1e-4940L, "1e-4940");
    maps(plain, 9007199254740993.0L, "9007199254740993");
    maps(plain, 0.1234567890123456789L, "0.1234567890123456789");
    refuses<long double>(plain, "1e5000", {Errc::range});
    reads_as(plain, "1e-99999999999", 0.0L);
    for (int power = -1020; power <= 1020; ++power) {
      const long double below = std::nextafter(std::ldexp(1.0L, power), 0.0L);
      BOOST_TEST((plain.read<long double>(plain.write(below)) == below), "below 2^" << power);
    }
  });
}
#endif

BOOST_AUTO_TEST_CASE(the_search_for_digits_finds_the_shortest) {
  same(searched(0.1L), "1e0");
  same(searched(1250.0L), "125e4");
  same(searched(1e23L), "1e24");
#if defined(__GLIBCXX__)
  for (int power = -1020; power <= 1020; power += 3) {
    for (const long double significand : {1.0L, 1.0L / 3}) {
      const long double value = std::ldexp(significand, power);
      std::array<char, 64> text{};
      const auto [count, point] = rebox::detail::put_shortest_digits(text.data(), value);
      same(searched(value),
           std::string(text.data(), static_cast<std::size_t>(count)) + 'e' + std::to_string(point));
    }
  }
#endif
}

BOOST_AUTO_TEST_CASE(a_char_is_signed_on_every_processor) {
  enum class Code : char { high = '\x80' };
  maps(plain, '\xE9', "-23");
  maps(plain, std::vector{'a', '\xFF'}, "[97,-1]");
  maps(plain, std::map<char, Code>{{'\xE9', Code::high}}, R"({"-23":-128})");
  refuses<char>(plain, "-129", {Errc::range, "", "from -128 to 127"});
  refuses<char>(plain, "256", {Errc::range, "", "from -128 to 127"});
  writes(with_type<Point>([](auto& t) {
           t.serializer([](const Point&, rebox::Writer& to) { to.integer('\xE9'); });
         }),
         Point{}, "-23");
  if constexpr (std::is_unsigned_v<char>) reads_as(plain, "233", '\xE9');
}

BOOST_AUTO_TEST_CASE(a_constant_is_compared_exactly_with_a_float) {
  const Mapper mapper = with_type<Holder<double>>([](auto& t) {
    t.property(&Holder<double>::v).one_of({boost::json::value(9007199254740993), 2});
  });
  reads<Holder<double>>(mapper, R"({"v":2.0})", R"({"v":2})");
  in_json([&] {
    refuses<Holder<double>>(mapper, R"({"v":9007199254740992.0})", {Errc::rejected, "/v"});
  });
}
