// An aggregate that maps in another way keeps that mapping.

#include "reflection/samples.hpp"
#include "support/checks.hpp"

namespace {

REBOX_REFLECT_NAMESPACE

struct Listed {
  int shown;
  int secret;
};
BOOST_DESCRIBE_STRUCT(Listed, (), (shown))

struct ListedAndNamed {
  int shown;
  int secret[2];
};
BOOST_DESCRIBE_STRUCT(ListedAndNamed, (), (shown))
REBOX_REFLECT(ListedAndNamed)

struct Id {
  int number;
};
REBOX_VALUE_CLASS(Id, &Id::number)

struct Celsius {
  double degrees;
};
struct CelsiusMapping {
  using Payload = double;
  static double unwrap(const Celsius& value) { return value.degrees; }
  static Celsius wrap(double&& degrees) { return {degrees}; }
};
[[maybe_unused]] CelsiusMapping rebox_mapping(rebox::Tag<Celsius>) { return {}; }

struct Width {
  using UnderlyingType = int;
  int pixels;
  const int& get() const { return pixels; }
};

struct Version {
  int number;
  static Version parse(const std::string& text) { return {std::stoi(text.substr(1))}; }
  std::string to_string() const { return 'v' + std::to_string(number); }
};

template <bool Named>
struct Printed {
  int number;
  friend std::ostream& operator<<(std::ostream& out, const Printed& value) {
    return out << '#' << value.number;
  }
};
REBOX_REFLECT(Printed<true>)

struct Digits {
  using value_type = int;
  std::vector<int> all;
  auto begin() const { return all.begin(); }
  auto end() const { return all.end(); }
};

struct Legacy {
  int number;
};
void tag_invoke(boost::json::value_from_tag, boost::json::value& tree, const Legacy& value) {
  tree = boost::json::array{value.number};
}
Legacy tag_invoke(boost::json::value_to_tag<Legacy>, const boost::json::value& tree) {
  return {tree.at(0).to_number<int>()};
}

struct Converted {
  int number;
};

class Closed {
  [[maybe_unused]] int number_ = 0;
};

}  // namespace

BOOST_AUTO_TEST_CASE(a_description_wins_over_reflection) {
  writes(plain, Listed{1, 2}, R"({"shown":1})");
  writes(plain, ListedAndNamed{1, {2, 3}}, R"({"shown":1})");
}

BOOST_AUTO_TEST_CASE(a_wrapper_in_a_reflected_namespace_stays_its_payload) {
  writes(plain, Id{7}, "7");
  writes(plain, Celsius{1.5}, "1.5");
  writes(plain, Width{3}, "3");
  BOOST_TEST(decode<Celsius>(plain, "2.5").degrees == 2.5);
}

BOOST_AUTO_TEST_CASE(a_string_form_in_a_reflected_namespace_stays_a_string) {
  writes(plain, Version{3}, R"("v3")");
  BOOST_TEST(decode<Version>(plain, R"("v4")").number == 4);
  writes(plain, Printed<false>{5}, R"("#5")");
}

BOOST_AUTO_TEST_CASE(naming_a_type_beats_its_string_form_as_a_description_does) {
  writes(plain, Printed<true>{5}, R"({"number":5})");
}

BOOST_AUTO_TEST_CASE(a_range_in_a_reflected_namespace_stays_an_array) {
  writes(plain, Digits{{1, 2}}, "[1,2]");
}

BOOST_AUTO_TEST_CASE(conversions_of_boost_json_win_over_reflection) {
  writes(plain, Legacy{1}, "[1]");
  BOOST_TEST(decode<Legacy>(plain, "[2]").number == 2);
}

BOOST_AUTO_TEST_CASE(a_converter_wins_over_reflection) {
  const Mapper mapper = with_type<Converted>([](auto& t) {
    t.convert([](const Converted& value) { return value.number; },
              [](int number) { return Converted{number}; });
  });
  writes(mapper, Converted{1}, "1");
  writes(plain, Converted{1}, R"({"number":1})");
}

BOOST_AUTO_TEST_CASE(a_class_that_is_no_aggregate_is_not_caught) {
  ill_defined<Closed>(plain, "nothing says how");
}
