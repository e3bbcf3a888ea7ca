// The body of a 400.
#include "support/checks.hpp"

namespace {

struct Quantity : rebox::Value<Quantity, int> {
  using Value::Value;
};

struct OrderLine {
  Quantity quantity;
  std::map<std::string, bool> flags;
};
BOOST_DESCRIBE_STRUCT(OrderLine, (), (quantity, flags))

namespace app {
std::string problem(const rebox::Error& error) { return error.path(); }
std::string handle(const rebox::Error& error) { return problem(error); }
}  // namespace app

}  // namespace

BOOST_AUTO_TEST_SUITE(problem)

BOOST_AUTO_TEST_CASE(a_problem_lists_reasons_and_pointers_and_names_nothing_in_cpp) {
  const auto errors = plain.validate<OrderLine>(R"({"quantity":"2","flags":{"a/b é%":0}})");
  const std::string body =
      R"({"type":"about:blank","title":"Bad Request","status":400,"errors":[)"
      R"({"detail":"expected an integer, found the string \"2\"","pointer":"#/quantity","code":"type","line":1,"column":13},)"
      R"({"detail":"expected true or false, found the number 0","pointer":"#/flags/a~1b%20%C3%A9%25","code":"type","line":1,"column":35}]})";
  writes(plain, rebox::problem(errors), body);
  const Mapper opinionated{Options{.include = rebox::Include::non_default}, rebox::pascal_case()};
  maps(opinionated, rebox::problem(errors), body);
  BOOST_TEST(plain.audit<rebox::Problem>().empty());
}

BOOST_AUTO_TEST_CASE(the_servers_own_fault_is_a_500_that_says_nothing) {
  writes(plain, rebox::problem(rebox::Error(Errc::definition, "nothing says how to read Secret")),
         R"({"type":"about:blank","title":"Internal Server Error","status":500,"errors":[]})");
}

BOOST_AUTO_TEST_CASE(a_programs_own_function_of_that_name_has_no_rival) {
  same(app::handle(plain.try_read<std::vector<int>>("[true]").error()), "/0");
}

BOOST_AUTO_TEST_SUITE_END()
