#include <thread>

#include "support/checks.hpp"
#include "support/values.hpp"

namespace {

using rebox::Reader;

/// The message, the reason and the hint.
template <class T>
std::string words_of(std::string_view json, const Mapper& mapper = plain) {
  const rebox::Error error = mapper.try_read<T>(json).error();
  return error.message() + " | " + error.reason() + " | " + error.hint();
}

struct Opaque {
  int n;
};

}  // namespace

BOOST_AUTO_TEST_CASE(a_reason_has_no_cpp_name_and_a_hint_has_the_advice) {
  same(words_of<Id>("true"),
       "expected an integer for Id, found true | expected an integer, found true | ");
  same(
      words_of<Id>(R"("7")"),
      R"(expected an integer for Id, found the string "7"; set Options::allow_quoted_scalars to read it | )"
      R"(expected an integer, found the string "7" | set Options::allow_quoted_scalars to read it)");
  same(words_of<Point>(R"({"zzz":1})"),
       R"(unknown key "zzz" for Point; expected "x" or "y". Unknown::ignore skips unknown keys | )"
       R"(unknown key "zzz"; expected "x" or "y" | Unknown::ignore skips unknown keys)");
  same(words_of<std::vector<int>>("[1]", Mapper{Options{.max_depth = 0}}),
       "the depth of nesting exceeds the limit of 0 (Options::max_depth) | "
       "the depth of nesting exceeds the limit of 0 | raise Options::max_depth to allow it");
  same(plain.try_read<std::variant<Id, Sku>>("true").error().reason(),
       "no alternative fits true; expected an integer, found true; expected a string, found true");
  same(words_of<Quantity>("0"), "a quantity is positive | a quantity is positive | ");
}

BOOST_AUTO_TEST_CASE(the_error_of_a_call_in_user_code_keeps_its_reason_and_hint_apart) {
  const Mapper mapper = with_type<Sku>([](auto& t) {
    t.deserializer([](Reader& r) {
      plain.read<std::vector<Id>>(r.string());
      return Sku{};
    });
  });
  same(words_of<Sku>(R"("[true]")", mapper),
       "/0 (line 1, column 2): expected an integer for Id, found true | "
       "/0: expected an integer, found true | ");
  same(mapper.try_read<Sku>(R"("[\"7\"]")").error().hint(),
       "set Options::allow_quoted_scalars to read it");
}

BOOST_AUTO_TEST_CASE(a_fault_of_the_mapping_is_for_the_programmer_alone) {
  const rebox::Error error = plain.try_read<Opaque>("{}").error();
  same(error.reason(), "internal error");
  same(error.hint(), error.message());
  BOOST_TEST(error.hint().find("Opaque") != std::string::npos);
}

BOOST_AUTO_TEST_CASE(an_error_is_worded_after_its_mapper_and_input_are_gone) {
  const rebox::Error error = [] {
    std::string json = R"({"v":{"x":1,"yy":2}})";
    const auto result = Mapper{}.try_read<Holder<std::variant<Holder<int>, Point>>>(json);
    json.assign(json.size(), '?');
    return result.error();
  }();
  std::string other;
  std::thread thread([&other, error] { other = error.reason(); });
  const std::string& own = error.reason();
  thread.join();
  same(
      own,
      R"(no alternative fits an object; /x: unknown key "x"; expected "v"; /yy: unknown key "yy"; did you mean "y"?)");
  same(other, own);
}

BOOST_AUTO_TEST_CASE(a_deserializer_may_keep_its_first_failure_and_go_on) {
  int elements = 0;
  const Mapper mapper = with_type<Point>([&](auto& t) {
    t.deserializer([&](Reader& r) {
      r.keep_failure();
      r.begin_array();
      for (elements = 0; r.next_element(); ++elements) {
        if (r.integer() < 0) r.refuse_expected("a size", Errc::range);
      }
      if (elements != 2) r.refuse("a point has two sizes");
      if (elements == 1) throw std::runtime_error("too late");
      return Point{1, 2};
    });
  });
  reads_as(mapper, "[1,2]", Point{1, 2});
  refuses<Point>(mapper, "[]", {Errc::rejected, "", "a point has two sizes"});
  refuses<Point>(mapper, "7", {Errc::type, "", "expected an array for Point"});
  refuses<Point>(mapper, "[true,1]", {Errc::type, "/0", "found true"});
  refuses<Point>(mapper, "[1,-2,true,4]",
                 {Errc::range, "/1", "expected a size, found the number -2"});
  BOOST_TEST(elements == 2);
  reads<std::variant<Point, std::vector<int>>>(mapper, "[1,-2]", "[1,-2]");
}
