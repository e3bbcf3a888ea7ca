#include <boost/static_string.hpp>
#include <memory_resource>

#include "support/checks.hpp"
#include "support/values.hpp"

namespace {

struct Names {
  wchar_t wide[4];
  char8_t narrow[3];
};
BOOST_DESCRIBE_STRUCT(Names, (), (wide, narrow))

struct Checked : std::string {
  explicit Checked(std::string text) : std::string(std::move(text)) {
    if (empty()) throw std::invalid_argument("no text");
  }
};

struct Digits : std::string {
  explicit Digits(const std::string& text) : std::string(text.substr(2)) {}
};
struct Hex : Digits {
  using Digits::Digits;
  std::string to_string() const { return "0x" + *this; }
};

struct Limit : std::optional<int> {
  Limit() = default;
  explicit Limit(const std::string& text) {
    if (text != "auto") emplace(std::stoi(text));
  }
  friend std::ostream& operator<<(std::ostream& out, const Limit& limit) {
    return limit.has_value() ? out << *limit : out << "auto";
  }
};

struct Answer : std::optional<std::string> {
  Answer() = default;
  Answer(const std::string& text) {  // NOLINT(google-explicit-constructor)
    if (text != "-") emplace(text);
  }
  std::string to_string() const { return value_or("-"); }
};

struct Width : std::variant<int, std::string> {
  using variant::variant;
  // NOLINTNEXTLINE(google-explicit-constructor, performance-unnecessary-value-param)
  Width(std::string text) : variant(std::stoi(text)) {}
  std::string to_string() const { return std::to_string(std::get<0>(*this)) + "px"; }
};

// These only inherit their constructors.
struct Cell : std::variant<int, std::string> {
  using variant::variant;
  std::string to_string() const { return index() == 0 ? "a number" : "text"; }
};
struct Remark : std::optional<std::string> {
  using optional::optional;
  std::string to_string() const { return value_or("(none)"); }
};

/// It ends at a NUL, but is only a view.
struct ZView : std::string_view {
  using std::string_view::string_view;
  const char* c_str() const { return data(); }
};

}  // namespace

BOOST_AUTO_TEST_CASE(wide_text_is_a_string) {
  maps(plain, std::wstring(L"Zoë😀"), R"("Zoë😀")");
  maps(plain, std::u16string(u"a\n😀"), R"("a\n😀")");
  maps(plain, std::map<std::u32string, int>{{U"é", 1}}, R"({"é":1})");
  maps(plain, std::pmr::u8string(u8"é"), R"("é")");
  maps(plain, Names{L"Zoë", u8"é"}, R"({"wide":"Zoë","narrow":"é"})");
  writes(plain, u8"hi", R"("hi")");
  writes(plain,
         std::tuple<const wchar_t*, const char16_t*, std::u32string_view>{L"é", nullptr, U"b"},
         R"(["é",null,"b"])");
}

BOOST_AUTO_TEST_CASE(wide_text_must_be_valid_and_fit) {
  cannot_write(plain, Holder<std::u16string>{{u'a', char16_t{0xD800}}},
               {Errc::range, "/v", "not valid UTF-16 at code unit 1"});
  cannot_write(plain, Names{{L'a', L'b', L'c', L'd'}, {}}, {Errc::range, "/wide", "no NUL"});
  refuses<Names>(plain, R"({"wide":"abcd"})", {Errc::range, "/wide", "at most 3 code units"});
  except_in({"yaml"},
            [&] { refuses<std::wstring>(plain, "1", {Errc::type, "", "expected a string"}); });
}

BOOST_AUTO_TEST_CASE(wide_text_is_read_from_an_array_of_code_units_too) {
  reads_as(plain, "[90,111,235]", std::wstring(L"Zoë"));
  reads_as(plain, R"({"wide":[97,0,0,0],"narrow":[104,105,0]})", Names{L"a", u8"hi"});
  BOOST_TEST(plain.read<Names>(R"({"wide":[1,2,3,4],"narrow":""})").wide[3] == 4);
  refuses<std::u16string>(plain, "[65536]", {Errc::range, "/0"});
  refuses<Names>(plain, R"({"wide":[97]})", {Errc::type, "/wide"});
  maps(plain, std::variant<std::wstring, std::vector<int>>{std::vector{1}}, "[1]");
}

BOOST_AUTO_TEST_CASE(a_string_class_keeps_its_own_limits) {
  refuses<Holder<boost::static_string<2>>>(plain, R"({"v":"abc"})",
                                           {Errc::range, "/v", "at most 2"});
  maps(plain, Checked("a"), R"("a")");
  refuses<Holder<Checked>>(plain, R"({"v":""})", {Errc::rejected, "/v", "no text"});
  writes(plain, ZView("a"), R"("a")");
  ill_defined<ZView>(plain, "can be written but not read");
}

BOOST_AUTO_TEST_CASE(a_derived_class_keeps_its_own_string_form) {
  same(plain.read<Hex>(R"("0xff")"), "ff");
  writes(plain, Hex("0xff"), R"("0xff")");
  refuses<Digits>(plain, R"("0xff")", {Errc::rejected, "", "changes its text"});
  BOOST_TEST(plain.read<Limit>(R"("5")").value() == 5);
  writes(plain, std::vector{Limit(), Limit("5")}, R"(["auto","5"])");
}

BOOST_AUTO_TEST_CASE(only_a_constructor_of_its_own_makes_that_a_string_form) {
  maps(plain, Answer(), R"("-")");
  writes(plain, Width(5), R"("5px")");
  BOOST_TEST(std::get<0>(plain.read<Width>(R"("5px")")) == 5);
  writes(plain, Cell(5), "5");
  BOOST_TEST(plain.read<Cell>("5").index() == 0U);
  maps(plain, Remark(), "null");
}
