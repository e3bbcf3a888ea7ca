// Two things are the same only if they are equal, however they are spelled and whatever they hash
// to.
#include <boost/container/flat_map.hpp>
#include <boost/multiprecision/cpp_dec_float.hpp>

#include "support/checks.hpp"
#include "support/values.hpp"

namespace {

using Decimal = boost::multiprecision::cpp_dec_float_50;
using rebox::Duplicates;
using rebox::Unknown;

struct Prices {
  Decimal price;
  int count;
};
BOOST_DESCRIBE_STRUCT(Prices, (), (price, count))

Mapper filtered(const Options& options) { return Mapper{options, idle_filter()}; }

}  // namespace

BOOST_AUTO_TEST_CASE(each_number_of_a_tree_keeps_its_own_spelling) {
  const std::vector expected{1.5, -1.3105777487343097e+276};
  for (const std::string& zeros : {std::string(), std::string(60, '0')}) {
    const std::string json = "[1.5" + zeros + ",-1.3105777487343097" + zeros + "e+276]";
    std::vector<double> numbers;
    plain.update(numbers, json);
    BOOST_TEST(numbers == expected);
    reads_as(filtered({}), R"({"v":)" + json + '}', Holder<std::vector<double>>{expected});
  }
}

BOOST_AUTO_TEST_CASE(a_patch_keeps_its_digits_where_the_old_number_has_the_same_double) {
  const Mapper coded = with_type<Holder<Prices>>([](auto& t) {
    t.property(&Holder<Prices>::v).deserializer([](rebox::Reader& r) { return r.read<Prices>(); });
  });
  patches<Holder<Prices>>(coded, R"({"v":{"price":0.1000000000000000000001,"count":1}})",
                          R"({"v":{"price":0.1000000000000000000002}})",
                          R"({"v":{"price":0.1000000000000000000002,"count":1}})");
}

BOOST_AUTO_TEST_CASE(a_filter_hides_no_repeated_key) {
  refuses<Holder<Holder<int>>>(filtered({.unknown = Unknown::ignore}),
                               R"({"v":{"u":1,"u":1,"v":1,"v":2}})", {Errc::duplicate, "/v/v"});
  const Mapper last_wins = filtered({.duplicates = Duplicates::last_wins});
  refuses<Holder<Point>>(last_wins, R"({"v":{"x":"a","x":1,"y":2}})", {Errc::type, "/v/x"});
  reads_as(last_wins, R"({"v":{"1":1,"1.0":2,"1":3}})", Holder<std::map<int, int>>{{{1, 3}}});
  reads_as(last_wins, R"({"v":{"a":1.00000000000000000001,"a":1.00000000000000000002}})",
           Holder<std::map<std::string, Decimal>>{{{"a", Decimal("1.00000000000000000002")}}});
}

BOOST_AUTO_TEST_CASE(the_last_of_a_repeated_key_in_a_patch_may_be_null) {
  patches<boost::json::value>(plain, "1", R"({"a":1,"b":2,"a":null})", R"({"b":2})");
  patches<std::optional<boost::json::object>>(plain, "null", R"({"a":1,"a":null})", "{}");
}
