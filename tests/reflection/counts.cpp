#include "reflection/samples.hpp"
#include "support/checks.hpp"

namespace {

REBOX_REFLECT_NAMESPACE

struct None {};
struct One {
  int only;
};
struct Wide64 {
  INT_MEMBERS(64)
};
struct Wide65 {
  INT_MEMBERS(65)
};
struct Wide200 {
  INT_MEMBERS(200)
};
struct EndsInEmail {
  INT_MEMBERS(199)
  Email email;
};
struct Wide201 {
  INT_MEMBERS(201)
};

/// `"m0":1000,"m1":1001` and so on.
std::string numbered(int count) {
  std::string text;
  for (int i = 0; i < count; ++i) {
    text += (i == 0 ? "\"m" : ",\"m") + std::to_string(i) + "\":" + std::to_string(1000 + i);
  }
  return text;
}

#define NUMBER(z, n, unused) 1000 + (n),
#define NUMBERS(count) BOOST_PP_REPEAT(count, NUMBER, ~)

/// Writing is compared with the text first, so it can then show what was read.
template <class T>
void maps_numbered(const T& value, const std::string& members) {
  const std::string json = '{' + members + '}';
  writes(plain, value, json);
  reads<T>(plain, json, json);
}

}  // namespace

BOOST_AUTO_TEST_CASE(an_aggregate_with_no_members_is_an_empty_object) {
  writes(plain, None{}, "{}");
  reads<None>(plain, "{ }", "{}");
  refuses<None>(plain, R"({"a":1})", {Errc::unknown, "/a"});
}

BOOST_AUTO_TEST_CASE(an_aggregate_with_one_member_is_still_an_object) {
  writes(plain, One{7}, R"({"only":7})");
  BOOST_TEST(decode<One>(plain, R"({"only":8})").only == 8);
  refuses<One>(plain, "7", {Errc::type});
}

BOOST_AUTO_TEST_CASE(every_member_of_a_wide_aggregate_is_mapped) {
  maps_numbered(Wide64{NUMBERS(64)}, numbered(64));
  maps_numbered(Wide65{NUMBERS(65)}, numbered(65));
  maps_numbered(Wide200{NUMBERS(200)}, numbered(200));
  BOOST_TEST(decode<Wide65>(plain, '{' + numbered(65) + '}').m64 == 1064);
  BOOST_TEST(decode<Wide200>(plain, '{' + numbered(200) + '}').m199 == 1199);
  refuses<Wide200>(plain, '{' + numbered(199) + '}', {Errc::missing, "/m199"});
}

BOOST_AUTO_TEST_CASE(the_last_of_200_members_may_have_no_default_constructor) {
  maps_numbered(EndsInEmail{NUMBERS(199) Email("a@b")}, numbered(199) + R"(,"email":"a@b")");
}

BOOST_AUTO_TEST_CASE(a_member_pointer_selects_the_last_of_200_members) {
  const Mapper mapper = with_type<Wide200>([](auto& t) { t.property(&Wide200::m199).name("z"); });
  writes(mapper, Wide200{NUMBERS(200)}, '{' + numbered(199) + R"(,"z":1199})");
}

BOOST_AUTO_TEST_CASE(more_than_200_members_are_refused) {
  ill_defined<Wide201>(plain, "Wide201 cannot be reflected, as it has more than 200 members");
}
