// one_or_many and empty_is_null.
#include "holder.hpp"

namespace {

using Words = std::vector<std::string>;
struct Count : rebox::Value<Count, std::optional<int>> {
  using Value::Value;
};
struct Notes : rebox::Value<Notes, std::map<std::string, std::optional<std::string>>> {
  using Value::Value;
};

struct Statement {
  std::string effect;
  Words actions;
};
BOOST_DESCRIBE_STRUCT(Statement, (), (effect, actions))

void annotate(rebox::Type<Statement>& t) { t.property(&Statement::actions).one_or_many(); }

template <class M>
const Mapper lone = with_property<M>([](auto& p) { p.one_or_many(); });
template <class M>
const Mapper blank = with_property<M>([](auto& p) { p.empty_is_null(); });

enum class Right { read = 1, write = 2 };
BOOST_DESCRIBE_ENUM(Right, read, write)

void annotate(rebox::Type<Right>& t) { t.flags(); }

struct Limit {
  int most;
};
BOOST_DESCRIBE_STRUCT(Limit, (), (most))

void annotate(rebox::Type<Limit>& t) { t.null_value(Limit{-1}); }

const Mapper lenient{Options{.one_or_many = true, .empty_is_null = true}};

}  // namespace

BOOST_AUTO_TEST_SUITE(leniency)

BOOST_AUTO_TEST_CASE(a_lone_element_is_a_list_of_one) {
  reads_as(plain, R"({"effect":"e","actions":"a"})", Statement{"e", {"a"}});
  maps(plain, Statement{"e", {"a"}}, R"({"effect":"e","actions":["a"]})");
  except_in({"yaml"}, [&] {
    refuses<Statement>(plain, R"({"effect":"e","actions":1})",
                       {Errc::type, "/actions", "a string"});
  });
  refuses<Statement>(plain, R"({"effect":"e","actions":null})",
                     {Errc::type, "/actions", "an array"});
  holds<std::set<int>>(lone<std::set<int>>, "7", "[7]");
  holds<Right>(lone<Right>, R"("write")", R"(["write"])");
  refuses<Words>(plain, R"("a")", {Errc::type, "", "an array"});
}

BOOST_AUTO_TEST_CASE(one_or_many_reaches_the_outermost_list_of_its_property) {
  using Conditions = std::optional<std::map<std::string, Words>>;
  holds<Conditions>(lone<Conditions>, R"({"a":"x","b":["y"]})", R"({"a":["x"],"b":["y"]})");
  using Principal = std::variant<bool, std::map<std::string, Words>>;
  holds<Principal>(lone<Principal>, R"({"a":"x"})", R"({"a":["x"]})");
  using Rows = std::vector<std::vector<int>>;
  refuses<Holder<Rows>>(lone<Rows>, R"({"m":[1]})", {Errc::type, "/m/0", "an array"});
}

BOOST_AUTO_TEST_CASE(a_lone_object_has_its_own_errors_and_takes_a_patch_as_a_new_value) {
  using Statements = std::vector<Statement>;
  const std::string bad = R"({"m":{"effect":1,"actions":[2]}})";
  except_in({"yaml"},
            [&] { refuses<Holder<Statements>>(lone<Statements>, bad, {Errc::type, "/m/effect"}); });
  BOOST_TEST(lone<Statements>.validate<Holder<Statements>>(bad).size() == 2U);
  patches<Holder<Statements>>(lone<Statements>, R"({"m":[{"effect":"a","actions":[]}]})",
                              R"({"m":{"effect":"b","actions":"x"}})",
                              R"({"m":[{"effect":"b","actions":["x"]}]})");
  patches<Statement>(plain, R"({"effect":"e","actions":["a","b"]})", R"({"actions":"c"})",
                     R"({"effect":"e","actions":["c"]})");
}

BOOST_AUTO_TEST_CASE(a_variant_of_one_and_many_has_the_errors_of_the_one_that_is_meant) {
  using Either = std::variant<Statement, std::vector<Statement>>;
  const char* const bad = R"([{"effect":"e","actions":[]},{"effect":1,"actions":[2]}])";
  except_in({"yaml"},
            [&] { refuses<Either>(plain, bad, {Errc::type, "/1/effect", "expected a string"}); });
  std::string paths;
  for (const auto& error : plain.validate<Either>(bad)) paths += error.path() + ' ';
  same(paths, "/1/effect /1/actions/0 ");
}

BOOST_AUTO_TEST_CASE(an_empty_string_is_null_wherever_there_is_one) {
  holds<std::optional<int>>(blank<std::optional<int>>, R"("")", "null");
  holds<std::optional<int>>(blank<std::optional<int>>, "1", "1");
  holds<Count>(blank<Count>, R"("")", "null");
  holds<std::unique_ptr<Statement>>(blank<std::unique_ptr<Statement>>, R"("")", "null");
  holds<Limit>(blank<Limit>, R"("")", R"({"most":-1})");
  using Either = std::variant<std::monostate, int>;
  holds<Either>(blank<Either>, R"("")", "null");
  using Cells = std::vector<std::optional<std::string>>;
  holds<Cells>(blank<Cells>, R"(["","a"," "])", R"([null,"a"," "])");
  refuses<Holder<std::optional<int>>>(blank<std::optional<int>>, R"({"m":" "})",
                                      {Errc::type, "/m"});
  using Pair = std::pair<int, std::optional<int>>;
  holds<Pair>(blank<Pair>, R"([1,""])", "[1,null]");
  refuses<Holder<int>>(blank<int>, R"({"m":""})", {Errc::type, "/m"});
  holds<boost::json::value>(blank<boost::json::value>, R"("")", R"("")");
}

BOOST_AUTO_TEST_CASE(an_empty_string_goes_where_null_would) {
  const Mapper defaulted =
      with_property<int>([](auto& p) { p.empty_is_null().null_is_default().default_value(5); });
  holds<int>(defaulted, R"("")", "5");
  holds<int>(defaulted.with(idle_filter()), R"("")", "5");
  patches<Holder<int>>(defaulted, R"({"m":1})", R"({"m":""})", R"({"m":5})");
  using Twice = std::optional<std::optional<int>>;
  holds<Twice>(blank<Twice>, R"("")", "null");
  using Maybe = std::optional<int>;
  holds<Maybe>(with_property<Maybe>([](auto& p) { p.empty_is_null().one_of({1, 2}); }), R"("")",
               "null");
}

BOOST_AUTO_TEST_CASE(the_options_hold_everywhere_but_between_rivals) {
  reads<std::vector<std::vector<int>>>(lenient, "[1,[2]]", "[[1],[2]]");
  reads<std::map<std::string, Count>>(lenient, R"({"":""})", R"({"":null})");
  using Rivals = std::variant<Words, std::optional<int>, std::string>;
  reads<std::vector<Rivals>>(lenient, R"(["a",""])", R"(["a",""])");
  reads<std::variant<int, std::map<std::string, Words>>>(lenient, R"({"k":"a"})", R"({"k":["a"]})");
  const Mapper strict =
      with_property<Words>([](auto& p) { p.one_or_many(false); }, {.one_or_many = true});
  refuses<Holder<Words>>(strict, R"({"m":"a"})", {Errc::type, "/m"});
}

BOOST_AUTO_TEST_CASE(a_patch_keeps_the_empty_strings_that_it_does_not_name) {
  Notes notes{Notes::Payload{{"a", ""}, {"b", "x"}}};
  lenient.update(notes, R"({"b":""})");
  same(lenient.write(notes), R"({"a":"","b":null})");
}

BOOST_AUTO_TEST_CASE(audit_names_what_is_lost_and_what_has_no_effect) {
  const auto codes = [](const std::vector<rebox::Finding>& findings) {
    std::string all;
    for (const rebox::Finding& finding : findings) all += finding.code + ' ';
    return all;
  };
  same(codes(lenient.audit<Holder<std::optional<std::string>>>()), "unreachable_alternative ");
  same(codes(lenient.audit<Holder<Count>>()), "");
  same(codes(plain.audit<Statement>()), "");
  same(codes(lone<int>.audit<Holder<int>>()), "no_effect ");
  same(codes(blank<int>.audit<Holder<int>>()), "no_effect ");
  const Mapper masked = with_property<std::string>(
      [](auto& p) { p.empty_is_null().null_is_default().default_value("a"); });
  same(codes(masked.audit<Holder<std::string>>()), "unreachable_alternative ");
  using Rivals = std::variant<Words, std::string>;
  same(codes(lone<Rivals>.audit<Holder<Rivals>>()), "unreachable_alternative ");
  BOOST_TEST(plain.explain<Statement>().find("one_or_many: on") != std::string::npos);
}

BOOST_AUTO_TEST_SUITE_END()
