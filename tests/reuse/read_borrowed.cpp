#include <rebox/cbor.hpp>

#include "support/checks.hpp"
#include "support/values.hpp"

namespace borrowing_tests {

using Views = std::vector<std::string_view>;
using namespace std::string_literals;

struct Word : rebox::Value<Word, std::string_view> {
  using Value::Value;
  static void validate(const std::string_view& text) {
    if (text.find('\n') != std::string_view::npos) throw std::invalid_argument("two lines");
  }
};

bool lies_in(std::string_view buffer, std::string_view view) {
  return std::less_equal()(buffer.data(), view.data()) &&
         std::less_equal()(view.data() + view.size(), buffer.data() + buffer.size());
}

void lends(const Mapper& mapper, std::string buffer, const Views& expected) {
  const auto views = mapper.read_borrowed<Views>(buffer);
  BOOST_TEST(views == expected, boost::test_tools::per_element());
  for (const std::string_view view : views) BOOST_TEST(lies_in(buffer, view));
}

template <class Buffer>
concept Lends = requires { plain.read_borrowed<int>(std::declval<Buffer>()); };
static_assert(Lends<std::string&> && Lends<std::vector<std::byte>&> && Lends<std::span<char>>);
static_assert(!Lends<std::string> && !Lends<std::vector<char>> && !Lends<const std::string&> &&
              !Lends<std::string_view> && !Lends<std::span<const char>>);

BOOST_AUTO_TEST_CASE(views_point_to_where_the_document_has_their_text) {
  char buffer[] = R"(["ab", "c\nd"])";
  const auto views = plain.read_borrowed<Views>(buffer);
  BOOST_TEST((views == Views{"ab", "c\nd"}));
  BOOST_TEST((views[0].data() == buffer + 2 && views[1].data() == buffer + 8));
}

BOOST_AUTO_TEST_CASE(views_lie_in_the_buffer_in_any_format_and_encoding) {
  in_format_if_json(plain, R"(["a","é\"","","a"])", [](const Mapper& used, std::string_view text) {
    lends(used, std::string(text), {"a", "é\"", "", "a"});
  });
  lends(plain, "[\"a\\tb\"" + std::string(5000, ' ') + ",\"c\"]", {"a\tb", "c"});
  lends(plain, "[\"a\"" + std::string(5000, ' ') + "]", {"a"});
  lends(plain, "\xEF\xBB\xBF[\"a\\u00e9\"]", {"aé"});
  lends(plain, "[\0\"\0\xE9\0\"\0]\0"s, {"é"});
  lends(Mapper{Options{.allow_comments = true}}, R"([/* "x" */ "a\/"])", {"a/"});
  lends(plain.with(rebox::cbor()), "\x82\x7F\x61x\x61y\xFF\x61z", {"xy", "z"});
}

BOOST_AUTO_TEST_CASE(a_view_is_decoded_before_anything_looks_at_it) {
  std::string buffer = R"({"\u0062":"x","a":"y"})";
  const auto map = plain.read_borrowed<std::map<std::string_view, Word>>(buffer);
  same(plain.write(map), R"({"a":"y","b":"x"})");
  buffer = R"([["a\\n"], 1])";
  using Choice = std::variant<std::pair<Views, bool>, std::pair<Views, int>>;
  BOOST_TEST((std::get<1>(plain.read_borrowed<Choice>(buffer)).first == Views{"a\\n"}));
}

BOOST_AUTO_TEST_CASE(a_failed_read_leaves_the_buffer_as_it_was) {
  std::string buffer = R"(["a\tb","c\nd"])";
  fails([&] { plain.read_borrowed<std::vector<Word>>(buffer); }, {Errc::rejected, "/1", "two"});
  BOOST_TEST(buffer == R"(["a\tb","c\nd"])");
}

BOOST_AUTO_TEST_CASE(what_a_filter_makes_is_lent_if_the_buffer_has_room) {
  std::string made = "new";
  const auto change = [&](const rebox::Field&, boost::json::value& value) {
    value = made;
    return true;
  };
  const Mapper mapper{Module{"change"}.filter({.on_read = change})};
  std::string buffer = R"({"v":""})";
  const std::string_view view = mapper.read_borrowed<Holder<std::string_view>>(buffer).v;
  BOOST_TEST((view == "new" && lies_in(buffer, view)));
  made = "longer than the document";
  buffer = R"({"v":""})";
  fails([&] { mapper.read_borrowed<Holder<std::string_view>>(buffer); },
        {Errc::limit, "/v", "more room than the document"});
  BOOST_TEST(buffer == R"({"v":""})");
}

BOOST_AUTO_TEST_CASE(no_other_call_reads_a_view) {
  std::string buffer = R"("a")";
  BOOST_TEST(plain.read_borrowed<std::string_view>(buffer) == "a");
  fails([&] { plain.read<std::string_view>(buffer); }, {Errc::definition, "", "read_borrowed"});
}

}  // namespace borrowing_tests
