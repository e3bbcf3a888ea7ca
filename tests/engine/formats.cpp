// Formats that modules add. The rule suites run in one too; see support/checks.hpp.
#include <boost/json/serialize.hpp>

#include "support/checks.hpp"
#include "support/prefix_format.hpp"
#include "support/values.hpp"

namespace {

using rebox::Datum;
using rebox::DocumentBuilder;
using rebox::Node;

static_assert(std::ranges::forward_range<Node>);

const Mapper& wire() {
  static const Mapper mapper{prefix::module()};
  return mapper;
}

Mapper speaking(rebox::Format format) { return Mapper{Module{}.format(std::move(format))}; }

template <class T>
std::string refusal_of(const Mapper& mapper, std::string_view input) {
  const auto result = mapper.try_read<T>(input);
  return result ? "accepted"
                : std::string(to_string(result.error().code())) + ' ' + result.error().what();
}

}  // namespace

BOOST_AUTO_TEST_CASE(a_format_sees_every_kind_of_the_data_model) {
  using All = std::tuple<Nick, bool, Id, unsigned, float, double, rebox::RawJson, Sku,
                         std::vector<std::byte>, std::map<int, Point>>;
  const All all{Nick{},
                true,
                Id{-7},
                7,
                0.1F,
                2.0,
                rebox::RawJson{"[1,1.50]"},
                Sku{"h\u00e9"},
                {std::byte{'\n'}, std::byte{0xFF}},
                {{5, {1, 2}}}};
  const std::string bytes =
      "a10:nti-7;u7;r0.1;r2;a2:i1;#1.50;s3:h\u00e9"
      "b2:\n\xFFo1:s1:5o2:s1:xi1;s1:yi2;";
  same(wire().write(all), bytes);
  same(plain.write(wire().read<All>(bytes)),
       "[null,true,-7,7,0.1,2,[1,1.50],\"h\u00e9\",\"Cv8=\",{\"5\":{\"x\":1,\"y\":2}}]");
}

BOOST_AUTO_TEST_CASE(bytes_that_filters_leave_alone_stay_bytes) {
  using Mixed = Holder<std::pair<std::vector<std::byte>, std::string>>;
  const Mapper mapper = wire().with(idle_filter());
  const std::string bytes = "o1:s1:va2:b1:As4:QQ==";
  same(mapper.write(Mixed{{{std::byte{'A'}}, "QQ=="}}), bytes);
  same(plain.write(mapper.read<Mixed>(bytes)), R"({"v":["QQ==","QQ=="]})");
}

BOOST_AUTO_TEST_CASE(a_float_is_the_same_value_under_filters_and_in_a_patch) {
  const auto check = [](const Datum& number, const auto& expected) {
    using Held = Holder<std::decay_t<decltype(expected)>>;
    const auto read = [number](std::string_view, DocumentBuilder& to) {
      to.add(Datum::object(), 0), to.add(Datum::string("v"), 0), to.add(number, 0), to.close(0);
    };
    const Mapper mapper =
        speaking({"one number", read}).with(Options{.non_finite = rebox::NonFinite::null});
    BOOST_TEST((mapper.read<Held>("").v == expected));
    BOOST_TEST((mapper.with(idle_filter()).read<Held>("").v == expected));
    Held patched{};
    mapper.update(patched, "");
    BOOST_TEST((patched.v == expected));
  };
  check(Datum::float32(0.1F), 0.1F);
  check(Datum::float32(0.1F), 0.100000001490116119384765625);
  check(Datum::float32(0.1F), std::variant<float, double>{0.1F});
  check(Datum::float32(123456792.0F), std::int64_t{123456792});
  check(Datum::float64(HUGE_VAL), std::optional{HUGE_VAL});
  check(Datum::float32(-HUGE_VALF), -HUGE_VALF);
}

BOOST_AUTO_TEST_CASE(numbers_that_filters_leave_alone_keep_their_kinds) {
  std::vector<std::pair<Datum::Kind, double>> written;
  const auto write = [&](const Node& root, std::string&) {
    for (const Node item : *root.begin()) {
      const Datum number = item.datum();
      const bool is_float = number.kind() >= Datum::Kind::float32;
      written.emplace_back(number.kind(), is_float ? number.as_double() : 0);
    }
  };
  const auto read = [](std::string_view, DocumentBuilder& to) {
    to.add(Datum::object(), 0), to.add(Datum::string("v"), 0), to.add(Datum::array(), 0);
    to.add(Datum::float32(0.1F), 0), to.add(Datum::float64(0.1F), 0), to.close(0), to.close(0);
  };
  const Mapper mapper = speaking({"numbers", read, write}).with(idle_filter());
  same(mapper.write(Holder<std::tuple<float, double, unsigned, int>>{{0.1F, 0.1, 5, 5}}), "");
  using enum Datum::Kind;
  BOOST_TEST((written == decltype(written){{float32, 0.100000001490116119384765625},
                                           {float64, 0.1},
                                           {unsigned_integer, 0},
                                           {signed_integer, 0}}));
  same(mapper.read<Holder<rebox::RawJson>>("").v.text(), "[0.1,0.10000000149011612]");
}

BOOST_AUTO_TEST_CASE(a_large_float_is_one_of_its_allowed_values) {
  const double large = 1.2345678901234567e18;
  const Mapper mapper =
      with_type<Holder<double>>([&](auto& t) { t.property(&Holder<double>::v).one_of({large}); });
  const Mapper other = mapper.with(prefix::module());
  BOOST_TEST(other.read<Holder<double>>("o1:s1:vr1.2345678901234567e18;").v == large);
  BOOST_TEST(mapper.from_tree<Holder<double>>({{"v", large}}).v == large);
  fails([&] { other.read<Holder<double>>("o1:s1:vr1.234567890123457e18;"); },
        {Errc::rejected, "/v"});
}

BOOST_AUTO_TEST_CASE(every_call_speaks_the_last_format) {
  std::string out = "x";
  wire().write(Id{1}, out);
  same(out, "xi1;");
  same(wire().write_pretty(Id{1}), "i1;");
  std::istringstream in("o2:s1:yi2;s1:xi1;");
  auto point = wire().read<Point>(in);
  wire().update(point, "o1:s1:yi5;");
  BOOST_TEST((point == Point{1, 5}));
  same(serialize(wire().to_tree(point)), R"({"x":1,"y":5})");
  BOOST_TEST(wire().explain<Point>().find(R"(The format is "prefix")") != std::string::npos);

  const Mapper other = wire().with(
      Module{}.format({.name = "other",
                       .write = [](const Node&, std::string& text) { text = "short"; },
                       .write_pretty = [](const Node&, std::string& text) { text = "long"; }}));
  same(other.write(1) + other.write_pretty(1), "shortlong");
  fails([&] { other.read<int>("i1;"); }, {Errc::definition, "", R"("other" cannot read)"});
  fails([&] { static_cast<void>(speaking({"mute"}).write(1)); },
        {Errc::definition, "", "set Format::write"});
}

BOOST_AUTO_TEST_CASE(a_format_with_no_cutter_streams_only_arrays) {
  std::stringstream stream;
  const Refusal refusal{Errc::definition, "", "has no streams of records"};
  fails([&] { static_cast<void>(wire().read_lines<int>(stream)); }, refusal);
  fails([&] { wire().write_lines(std::vector{1}, stream); }, refusal);
  fails([&] { wire().write_lines(std::vector<int>{}, stream); }, refusal);
  wire().write_array(std::vector{1, 2}, stream);
  same(stream.str(), "a2:i1;i2;");
  int sum = 0;
  for (const int number : wire().read_array<int>(stream)) sum += number;
  BOOST_TEST(sum == 3);
}

BOOST_AUTO_TEST_CASE(an_error_has_a_byte_offset_or_in_text_a_line_and_column) {
  using Points = std::map<std::string, Point>;
  const std::string input = "o1:s3:\n\u00e9o2:s1:xi1;s1:yt";
  for (const Mapper& mapper : {wire(), wire().with(idle_filter())}) {
    same(refusal_of<Points>(mapper, input),
         "type /\\n\u00e9/y (byte 23): expected an integer, found true");
    same(refusal_of<Holder<Point>>(mapper, "o1:s1:vo2:s1:xi1;s1:yb0:"),
         "type /v/y (byte 21): expected an integer, found bytes");
  }
  same(plain.write(wire().try_read<int>("t").error()),
       R"({"code":"type","path":"","offset":0,"message":"expected an integer, found true"})");
  BOOST_TEST(!plain.try_read<int>("true").error().offset().has_value());

  rebox::Format text = prefix::format();
  text.is_text = true;
  same(refusal_of<Points>(speaking(text), input),
       "type /\\n\u00e9/y (line 2, column 16): expected an integer, found true");

  std::string all;
  for (const rebox::Error& error : wire().validate<std::vector<int>>("a3:ti1;n"))
    all += error.what();
  same(all,
       "/0 (byte 3): expected an integer, found true/2 (byte 7): expected an integer, found null");
}

BOOST_AUTO_TEST_CASE(what_a_format_reads_is_checked) {
  const Mapper mapper =
      wire().with(Options{.max_depth = 2, .max_number_length = 3, .max_string_length = 3});
  const auto refusal = [&](std::string_view input) {
    return refusal_of<boost::json::value>(mapper, input);
  };
  same(refusal(""), "syntax byte 0: the input has no value");
  same(refusal("tt"), "syntax byte 1: expected the end of the input after the value");
  same(refusal("a2:t?"), "syntax /1 (byte 4): this is no value");
  same(refusal("o1:s1:k"), "syntax /k (byte 7): expected a value");
  same(refusal("o1:nt"), "syntax byte 3: a key must be a string, a number or a boolean");
  same(refusal("a1:#01;"), R"(syntax /0 (byte 3): "01" is not a number)");
  BOOST_TEST(refusal("s1:\xFF").ends_with("is not valid UTF-8"));
  BOOST_TEST(refusal("a1:a1:a0:").starts_with("limit /0/0 (byte 6): the depth of nesting"));
  BOOST_TEST(refusal("s4:abcd").starts_with("limit byte 0: the length of a string"));
  BOOST_TEST(refusal("#1234;").starts_with("limit byte 0: the length of a number"));
  same(plain.write(mapper.read<std::map<int, bool>>("o1:i-1;t")), R"({"-1":true})");

  const std::string whole = wire().write(User{Id{1}, Email{"a@b"}, Nick{}});
  for (std::size_t size = 0; size < whole.size(); ++size) {
    BOOST_TEST(refusal_of<User>(wire(), whole.substr(0, size)).starts_with("syntax"));
  }
}

BOOST_AUTO_TEST_CASE(a_format_cannot_leave_a_broken_document) {
  const auto refusal = [](void (*read)(DocumentBuilder&)) {
    const auto ignoring_input = [read](std::string_view, DocumentBuilder& to) { read(to); };
    return refusal_of<boost::json::value>(speaking({"odd", ignoring_input}), "...");
  };
  same(refusal([](DocumentBuilder& to) { to.add(Datum::array(), 0); }),
       "syntax /0 (byte 3): the input ends too early");
  same(refusal([](DocumentBuilder& to) { to.close(99); }),
       "syntax byte 3: there is no array or object to end");
  same(refusal([](DocumentBuilder& to) {
         to.add(Datum::object(), 0), to.add(Datum::string("k"), 1), to.close(2), to.add({}, 2);
       }),
       "syntax /k (byte 2): a key has no value");
  same(refusal([](DocumentBuilder& to) {
         to.add({}, 0);
         throw std::runtime_error("no");
       }),
       "rejected no");
}

BOOST_AUTO_TEST_CASE(what_a_format_cannot_hold_is_an_error_with_its_path) {
  const std::function<void(const Node&, std::string&)> without_null = [&](const Node& node,
                                                                          std::string& out) {
    out += '.';
    if (node.datum().kind() == Datum::Kind::null) node.fail("there is no null here");
    for (const Node item : node) without_null(item, out);
  };
  const Mapper mapper = speaking({.name = "strict", .write = without_null});
  std::string out = "kept";
  fails([&] { mapper.write(Holder<std::vector<Nick>>{{Nick{"n"}, Nick{}}}, out); },
        {Errc::range, "/v/1", "there is no null here"});
  fails([&] { mapper.write(Holder<Sku>{Sku{"\xFF"}}, out); }, {Errc::range, "/v", "UTF-8"});
  fails([&] { mapper.write(std::vector{1.0, HUGE_VAL}, out); }, {Errc::range, "/1", "Infinity"});
  same(out, "kept");
}
