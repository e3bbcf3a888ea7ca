// as_string and as_text.
#include <boost/multiprecision/cpp_dec_float.hpp>

#include "holder.hpp"

namespace {

using rebox::as_string;
using rebox::as_text;

struct Snowflake : rebox::Value<Snowflake, std::uint64_t> {
  using Value::Value;
  static void validate(const std::uint64_t& id) {
    if (id == 0) throw std::invalid_argument("an id is not zero");
  }
};

struct Tallies : rebox::Value<Tallies, std::map<std::string, std::unique_ptr<int>>> {
  using Value::Value;
};

}  // namespace

BOOST_AUTO_TEST_SUITE(text_converters)

BOOST_AUTO_TEST_CASE(a_number_is_a_string_and_is_read_bare_too) {
  converts(as_string(), std::int64_t{INT64_MIN}, R"("-9223372036854775808")");
  converts(as_string(), std::uint64_t{UINT64_MAX}, R"("18446744073709551615")");
  converts(as_string(), std::int8_t{-7}, R"("-7")");
  converts(as_string(), 0.1F, R"("0.1")");
  converts(as_string(), std::vector{1e300, -HUGE_VAL}, R"(["1e300","-Infinity"])");
  using Numbers = std::vector<std::optional<int>>;
  holds<Numbers>(converted<Numbers>(as_string()), R"([1,"1e3",null,"-0"])",
                 R"(["1","1000",null,"0"])");
  using Money = boost::multiprecision::cpp_dec_float_50;
  holds<Money>(converted<Money>(as_string()), "19.990", R"("19.99")");
#if defined(__SIZEOF_INT128__)
  using Wide = rebox::detail::Int128;
  holds<Wide>(converted<Wide>(as_string()), "-1", R"("-1")");
#endif
}

BOOST_AUTO_TEST_CASE(a_string_must_spell_a_number_that_fits) {
  for (const std::string json :
       {R"("")", R"("07")", R"("+7")", R"(" 7")", R"("7.5")", R"("0x7")", R"("1e-999999999")"})
    cannot_convert<int>(as_string(), json, Errc::type, "expected an integer");
  for (const std::string json : {R"("256")", R"("-1")", "1e30", R"("99999999999999999999")"})
    cannot_convert<std::uint8_t>(as_string(), json, Errc::range, "from 0 to 255");
  except_in({"yaml"}, [&] { cannot_convert<int>(as_string(), "true", Errc::type, "a string"); });
  cannot_convert<float>(as_string(), R"("1e39")", Errc::range, "can hold");
  cannot_convert<double>(as_string(), R"("inf")", Errc::type, "a number");
}

BOOST_AUTO_TEST_CASE(a_converter_on_a_value_class_keeps_its_checks) {
  const Mapper mapper = with_type<Snowflake>([](auto& t) { t.convert(as_string()); });
  maps(mapper, std::map<Snowflake, Snowflake>{{Snowflake{1}, Snowflake{2}}}, R"({"1":"2"})");
  refuses<Snowflake>(mapper, R"("0")", {Errc::rejected, "", "not zero"});
  BOOST_TEST(mapper.audit<Snowflake>().empty());
  BOOST_TEST(mapper.explain<Snowflake>().find("as_string()") != std::string::npos);

  Module checked{"checked"};
  checked.type<Snowflake>().creator([](std::uint64_t id) { return Snowflake{id + 1}; });
  reads_as(Mapper{checked}.with([] {
    Module quoted{"quoted"};
    quoted.type<Snowflake>().convert(as_string());
    return quoted;
  }()),
           R"("1")", Snowflake{2});
}

BOOST_AUTO_TEST_CASE(a_patch_carries_values_in_their_converted_form) {
  patches<Tallies>(with_type<Tallies>([](auto& t) { t.convert(as_string()); }), R"({"a":"1"})",
                   R"({"b":"2"})", R"({"a":"1","b":"2"})");
}

BOOST_AUTO_TEST_CASE(characters_are_text_with_no_padding) {
  using Code = std::array<char, 4>;
  converts(as_text(), 'A', R"("A")");
  converts(as_text(), std::optional('\0'), R"("")");
  converts(as_text(), std::vector{Code{'E', 'U', 'R'}, Code{'a', '\0', 'b', 'c'}},
           R"(["EUR","a\u0000bc"])");
  cannot_convert<Code>(as_text(), R"("EUROS")", Errc::range, "at most 4 bytes");
  cannot_convert<char>(as_text(), R"("é")", Errc::range, "at most 1 byte,");
  cannot_write(converted<char>(as_text()), Holder<char>{'\xE9'}, {Errc::range, "/m", "UTF-8"});
}

BOOST_AUTO_TEST_CASE(one_of_and_audit_know_that_as_string_reads_both_and_writes_quotes) {
  const Mapper mapper =
      with_property<long>([](auto& p) { p.convert(rebox::as_string()).one_of({1, 2}); });
  holds<long>(mapper, R"("2")", R"("2")");
  holds<long>(mapper, "1", R"("1")");
  refuses<Holder<long>>(mapper, held(R"("3")"), {Errc::rejected, "/m", "one of 1 or 2"});

  const Mapper quoting = with_type<long>([](auto& t) { t.convert(rebox::as_string()); });
  same(quoting.audit<std::variant<std::string, long>>().at(0).code, "unreachable_alternative");
  BOOST_TEST((quoting.audit<std::variant<double, long>>().empty()));
}

BOOST_AUTO_TEST_SUITE_END()
