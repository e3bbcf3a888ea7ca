// One `annotate` for a family of types.
#include "support/checks.hpp"

namespace family {

struct User {
  long id;
};
BOOST_DESCRIBE_STRUCT(User, (), (id))

struct Charge {
  long id;
  int default_;  // NOLINT(readability-identifier-naming): for a keyword
};
BOOST_DESCRIBE_STRUCT(Charge, (), (id, default_))

template <class T>
  requires requires(T t) { t.id; }
void annotate(rebox::Type<T>& t) {
  t.property(&T::id).convert(rebox::as_string());
}

template <class T>
  requires requires(T t) { t.default_; }
void annotate(rebox::Type<T>& t) {
  t.property(&T::default_).name("default");
}

struct Outsider {
  long id;
};
BOOST_DESCRIBE_STRUCT(Outsider, (), (id))
void annotate(rebox::Type<Outsider>&) = delete;

}  // namespace family

BOOST_AUTO_TEST_SUITE(families)

BOOST_AUTO_TEST_CASE(audit_names_a_type_that_two_templates_fit) {
  maps(plain, family::User{7}, R"({"id":"7"})");
  BOOST_TEST(plain.audit<family::User>().empty());
  BOOST_TEST(plain.audit<family::Charge>().at(0).message.find("neither is called") !=
             std::string::npos);
}

BOOST_AUTO_TEST_CASE(a_deleted_annotate_takes_a_type_out_of_its_family) {
  maps(plain, family::Outsider{7}, R"({"id":7})");
  BOOST_TEST(plain.audit<family::Outsider>().empty());
}

BOOST_AUTO_TEST_CASE(the_hint_says_what_drops_a_last_underscore) {
  refuses<family::Charge>(plain, R"({"default":1})", {Errc::unknown, "/default", "snake_case()"});
}

BOOST_AUTO_TEST_SUITE_END()
