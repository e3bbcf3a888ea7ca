#include "support/checks.hpp"
#include "support/values.hpp"

namespace {

struct Chain {
  std::shared_ptr<Chain> next;
};
BOOST_DESCRIBE_STRUCT(Chain, (), (next))

}  // namespace

BOOST_AUTO_TEST_CASE(a_pointer_cycle_is_a_limit_error) {
  const auto loop = std::make_shared<Chain>();
  loop->next = loop;
  cannot_write(Mapper{Options{.max_depth = 3}}, loop, {Errc::limit, "/next/next/next", "a cycle"});
  loop->next.reset();
}

BOOST_AUTO_TEST_CASE(each_limit_holds_exactly) {
  const Mapper strict{Options{.unknown = rebox::Unknown::ignore,
                              .max_depth = 2,
                              .max_number_length = 3,
                              .max_string_length = 2}};
  reads_as(strict, R"({"v":[123]})", Holder<std::vector<int>>{{123}});
  refuses<Holder<int>>(strict, R"({"v":1234})", {Errc::limit, "/v", "max_number_length"});
  refuses<Holder<double>>(strict, R"({"v":1.25})", {Errc::limit, "/v"});
  reads<Sku>(strict, R"("\u00e9")", R"("é")");
  refuses<Sku>(strict, R"("abc")", {Errc::limit, "", "max_string_length"});
  refuses<Sku>(strict, R"("a\nc")", {Errc::limit});
  refuses<Holder<int>>(strict, R"({"w":[[]],"v":1})", {Errc::limit, "/w/0", "max_depth"});
  refuses<Holder<std::vector<std::vector<int>>>>(strict, R"({"v":[[]]})", {Errc::limit, "/v/0"});
}

BOOST_AUTO_TEST_CASE(a_message_quotes_only_a_short_escaped_excerpt) {
  const std::string hostile = R"("\u001b[2J\n)" + repeated("é", 100000) + '"';
  for (const std::string& json : {R"({"x":)" + hostile + '}', '{' + hostile + ":1}"}) {
    const std::string what = plain.try_read<Point>(json).error().what();
    BOOST_TEST(what.size() < 400U);
    BOOST_TEST(what.find(R"(\x1B[2J\n)") != std::string::npos);
    BOOST_TEST(what.find_first_of("\x1B\n") == std::string::npos);
  }
}
