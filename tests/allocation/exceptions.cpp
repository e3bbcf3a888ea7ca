// Counts the exceptions that are thrown, by standing in for the runtime's function that makes one.
#if __has_include(<dlfcn.h>) && __has_include(<cxxabi.h>)
#include <dlfcn.h>

#include <bitset>
#include <boost/multiprecision/cpp_int.hpp>
#include <boost/rational.hpp>

#include "support/checks.hpp"
#include "support/everything.hpp"
#include "support/prefix_format.hpp"

namespace {

thread_local int exceptions = 0;

int exceptions_in(const std::function<void()>& action) {
  const int before = exceptions;
  action();
  return exceptions - before;
}

template <class T>
void refuses_quietly(std::initializer_list<const char*> inputs) {
  plain.check<T>();
  for (const char* const json : inputs) {
    const int count = exceptions_in([&] { BOOST_TEST(!plain.try_read<T>(json), json); });
    BOOST_TEST(count == 0, json << " throws");
  }
}

}  // namespace

// NOLINTNEXTLINE(readability-identifier-naming, bugprone-reserved-identifier)
extern "C" void* __cxa_allocate_exception(std::size_t size) noexcept {
  static const auto real =
      reinterpret_cast<void* (*)(std::size_t)>(dlsym(RTLD_NEXT, "__cxa_allocate_exception"));
  ++exceptions;
  return real(size);
}

BOOST_AUTO_TEST_CASE(user_code_that_refuses_a_value_costs_its_one_exception) {
  plain.check<std::vector<Quantity>>();
  BOOST_TEST(exceptions_in([] { BOOST_TEST(!plain.try_read<std::vector<Quantity>>("[1,0]")); }) ==
             1);
}

BOOST_AUTO_TEST_CASE(no_damage_to_a_document_throws) {
  const Mapper json = everything_mapper();
  for (const Mapper& mapper : {json, json.with(idle_filter()), json.with(prefix::module())}) {
    const std::string whole = mapper.write(mapper.read<Everything>(mapper.write(sample_value())));
    int refused = 0;
    for (std::size_t at = 0; at < whole.size(); ++at) {
      for (const char wrong : {'"', '9', 'x', '-', '}'}) {
        std::string text = whole;
        text[at] = wrong;
        const auto read = [&] {
          refused += mapper.try_read<Everything>(text) ? 0 : 1;
          static_cast<void>(mapper.validate<Everything>(text));
        };
        BOOST_TEST_REQUIRE(exceptions_in(read) == 0, text);
      }
    }
    BOOST_TEST(refused > 3000);
  }
}

BOOST_AUTO_TEST_CASE(the_built_in_mappings_refuse_with_no_exception) {
  namespace chrono = std::chrono;
  namespace big = boost::multiprecision;
  refuses_quietly<chrono::sys_seconds>({"1", R"("")", R"("2024-02-30T00:00:00Z")",
                                        R"("2024-02-29T00:00:00.5Z")", R"("99999999999-01")"});
  refuses_quietly<chrono::year_month_day>({"[]", R"("2024-13-01")"});
  refuses_quietly<chrono::seconds>(
      {"1", R"("P1Y")", R"("PT1X")", R"("PT?")", R"("PT99999999999999999999S")"});
  refuses_quietly<boost::uuids::uuid>({"1", R"("x")"});
  refuses_quietly<std::vector<std::byte>>({"1", R"("A")", R"("-_")"});
  refuses_quietly<std::bitset<2>>({"1", R"("2")", R"("111")"});
  refuses_quietly<boost::rational<int>>({"1", R"("1/0")", R"("x")"});
  refuses_quietly<big::cpp_int>({"true", "1.5", R"("x")", "1e99999999"});
  refuses_quietly<big::cpp_rational>({"1", R"("1/0")"});
  refuses_quietly<rebox::RawJson>({"[1,"});
}
#endif
