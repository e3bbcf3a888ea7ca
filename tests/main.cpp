// The entry point of every test suite.
#include <boost/test/unit_test.hpp>

int main(int argc, char** argv) {
#ifdef BOOST_TEST_ALTERNATIVE_INIT_API
  const auto initialise = [] { return true; };
#else
  const auto initialise = [](int, char**) -> boost::unit_test::test_suite* { return nullptr; };
#endif
  return boost::unit_test::unit_test_main(initialise, argc, argv);
}
