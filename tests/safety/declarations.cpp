// What a user has declared for a type is found, and a string form keeps the value.
#include <iomanip>

#include "support/checks.hpp"
#include "support/values.hpp"

namespace elsewhere {

struct Login {
  std::string user;
  std::string password;
};
BOOST_DESCRIBE_STRUCT(Login, (), (user, password))

struct Pin {
  int digits;
};

}  // namespace elsewhere

static void annotate(rebox::Type<elsewhere::Login>& t) {
  t.property(&elsewhere::Login::password).write_only();
}
REBOX_VALUE_CLASS(elsewhere::Pin, &elsewhere::Pin::digits)

namespace {

namespace json = boost::json;

struct Cents {
  int count;
};
BOOST_DESCRIBE_STRUCT(Cents, (), (count))

template <class Context>
void tag_invoke(json::value_from_tag /*tag*/, json::value& out, const Cents& cents,
                const Context& /*context*/) {
  out = cents.count;
}
template <class Context, class Full>
Cents tag_invoke(json::value_to_tag<Cents> /*tag*/, const json::value& in,
                 const Context& /*context*/, const Full& /*full*/) {
  return {json::value_to<int>(in)};
}

struct Either : std::variant<int, bool> {
  using variant::variant;
};
void tag_invoke(json::value_from_tag /*tag*/, json::value& out, const Either& either) {
  out = json::array(1, either.index());
}

struct EitherToo : Either {
  using Either::Either;
};

template <class Float>
struct Degrees {
  Float value;

  static Degrees parse(const std::string& text) { return {static_cast<Float>(std::stod(text))}; }
  friend std::ostream& operator<<(std::ostream& out, const Degrees& degrees) {
    return out << degrees.value;
  }
};

struct Line {
  const int id;
};
BOOST_DESCRIBE_STRUCT(Line, (), (id))
struct Invoice {
  virtual ~Invoice() = default;
  std::vector<Line> lines;
};
BOOST_DESCRIBE_STRUCT(Invoice, (), (lines))

struct Printed {
  double value;
  std::ios_base& (*notation)(std::ios_base&) = std::defaultfloat;
  std::optional<int> precision{};

  friend std::ostream& operator<<(std::ostream& out, const Printed& printed) {
    if (printed.precision.has_value()) out << std::setprecision(*printed.precision);
    return out << printed.notation << printed.value << " m";
  }
};

}  // namespace

BOOST_AUTO_TEST_CASE(declarations_in_the_global_namespace_are_found) {
  writes(plain, elsewhere::Login{"ada", "secret"}, R"({"user":"ada"})");
  maps(plain, elsewhere::Pin{1234}, "1234");
}

BOOST_AUTO_TEST_CASE(boost_json_conversions_may_take_a_context) { maps(plain, Cents{5}, "5"); }

BOOST_AUTO_TEST_CASE(a_class_derived_from_a_variant_keeps_its_own_conversion) {
  writes(plain, Either{true}, "[1]");
  writes(plain, EitherToo{true}, "[1]");
}

BOOST_AUTO_TEST_CASE(a_class_that_only_claims_to_be_assignable_is_read) {
  reads<Invoice>(plain, R"({"lines": [{"id":1}]})", R"({"lines":[{"id":1}]})");
}

BOOST_AUTO_TEST_CASE(a_string_form_has_no_more_digits_than_it_needs_to_read_back) {
  writes(plain, Degrees<float>{21.3F}, R"("21.3")");
  writes(plain, Degrees<double>{21.3F}, R"("21.299999237060547")");
}

BOOST_AUTO_TEST_CASE(a_string_form_prints_floats_in_full_unless_it_sets_a_precision) {
  writes(plain,
         std::vector<Printed>{{1234567.891},
                              {0.1},
                              {0.1 + 0.2},
                              {1.5, std::fixed},
                              {1e-9, std::fixed},
                              {1234567.891, std::scientific},
                              {1.23456789, std::fixed, 6}},
         R"(["1234567.891 m","0.1 m","0.30000000000000004 m","1.500000 m","0.000000001 m",)"
         R"("1.234567891e+06 m","1.234568 m"])");
}

BOOST_AUTO_TEST_CASE(a_time_is_no_rival_for_an_object) {
  refuses<std::variant<std::chrono::sys_seconds, Point>>(plain, R"({"x":1})",
                                                         {Errc::missing, "/y"});
}
