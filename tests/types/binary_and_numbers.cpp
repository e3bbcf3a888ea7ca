#include <boost/multiprecision/cpp_dec_float.hpp>
#include <boost/multiprecision/cpp_int.hpp>
#include <boost/uuid/uuid.hpp>

#include <rebox/cbor.hpp>

#include "support/checks.hpp"
#include "support/hex.hpp"
#include "support/values.hpp"

namespace {

using Decimal = boost::multiprecision::cpp_dec_float_50;
using Integer = boost::multiprecision::cpp_int;
using Bytes = std::vector<std::byte>;
using boost::uuids::uuid;

struct Money : rebox::Value<Money, Decimal> {
  using Value::Value;
};

Bytes bytes_of(std::string_view text) {
  const auto bytes = std::as_bytes(std::span(text));
  return {bytes.begin(), bytes.end()};
}

}  // namespace

BOOST_AUTO_TEST_CASE(a_uuid_is_its_canonical_string) {
  const uuid id{{0x12, 0x3e, 0x45, 0x67, 0xe8, 0x9b, 0x12, 0xd3, 0xa4, 0x56, 0, 0, 0, 0, 0, 0xff}};
  maps(plain, std::map<uuid, int>{{id, 1}}, R"({"123e4567-e89b-12d3-a456-0000000000ff":1})");
  BOOST_TEST((plain.read<uuid>(R"("123E4567-E89B-12D3-A456-0000000000FF")") == id));
  for (const std::string text :
       {"123e4567e89b12d3a4560000000000ff", "123e4567-e89b-12d3-a456-0000000000fg",
        "123e4567-e89b-12d3-a456--000000000ff", "123e4567-e89b-12d3-a4560-000000000ff", ""}) {
    refuses<uuid>(plain, '"' + text + '"', {Errc::type, "", "expected a UUID"});
  }
}

BOOST_AUTO_TEST_CASE(bytes_are_base64) {
  const std::pair<const char*, const char*> rfc_4648[] = {{"", ""},
                                                          {"f", "Zg=="},
                                                          {"fo", "Zm8="},
                                                          {"foo", "Zm9v"},
                                                          {"foob", "Zm9vYg=="},
                                                          {"fooba", "Zm9vYmE="},
                                                          {"foobar", "Zm9vYmFy"},
                                                          {"\xFB\xFF", "+/8="}};
  for (const auto& [text, encoded] : rfc_4648) {
    maps(plain, bytes_of(text), '"' + std::string(encoded) + '"');
  }
  reads<Bytes>(plain, R"("Zg")", R"("Zg==")");
  refuses<Bytes>(plain, R"("-_8=")", {Errc::type, "", "URL-safe"});
  for (const std::string text : {"Z", "Zg=", "Zh==", "Z===", "Zg==Zg==", "Zm 9v", "===="}) {
    refuses<Bytes>(plain, '"' + text + '"', {Errc::type, "", "expected base64"});
  }
}

BOOST_AUTO_TEST_CASE(a_decimal_keeps_its_digits) {
  const Decimal amount("98765432109876543210.10");
  BOOST_TEST((plain.read<Money>("98765432109876543210.10").value() == amount));
  reads<Money>(plain, R"("98765432109876543210.10")", "98765432109876543210.1");
  maps(plain, Decimal("-0.000123"), "-0.000123");
  maps(plain, Decimal("1e100"), "1e100");
  fails([&] { static_cast<void>(plain.to_tree(Holder<Decimal>{amount})); }, {Errc::range, "/v"});
  BOOST_TEST(plain.to_tree(Decimal("19.99")) == 19.99);
  maps(plain, Decimal(0), "0");
  const Decimal third = Decimal(1) / 3;
  BOOST_TEST((plain.read<Decimal>(plain.write(third)) == third));
  refuses<Decimal>(plain, "1." + std::string(200, '1'), {Errc::range, "", "hold exactly"});
  refuses<Decimal>(plain, "1e999999999999", {Errc::range});
  refuses<Decimal>(plain, R"("1,5")", {Errc::type, "", "expected a number"});
  cannot_write(plain, std::numeric_limits<Decimal>::infinity(), {Errc::range, "", "Infinity"});
}

BOOST_AUTO_TEST_CASE(a_decimal_may_be_the_nan_or_infinity_of_a_format) {
  const Mapper cbor{rebox::cbor()};
  const std::string bytes = from_hex("84 f97e00 f97c00 f9fc00 02");
  const auto read = cbor.read<std::vector<Decimal>>(bytes);
  same(plain.with(Options{.non_finite = rebox::NonFinite::string}).write(read),
       R"(["NaN","Infinity","-Infinity",2])");
  same(cbor.write(read), bytes);
}

BOOST_AUTO_TEST_CASE(a_big_integer_keeps_its_digits) {
  const Integer big = Integer(1) << 100;
  maps(plain, std::map<Integer, Integer>{{big, -big}},
       R"({"1267650600228229401496703205376":-1267650600228229401496703205376})");
  reads<Integer>(plain, "1.5e30", "15" + std::string(29, '0'));
  refuses<Integer>(plain, "1.5", {Errc::type, "", "expected an integer"});
  refuses<Integer>(plain, R"("010")", {Errc::type});
  refuses<Integer>(plain, "1e999999999", {Errc::limit, "", "max_number_length"});
  same(plain.try_read<Integer>("1e999999999").error().reason(),
       "the length of a number exceeds the limit of 4096");

  using Fixed = boost::multiprecision::uint128_t;
  maps(plain, std::numeric_limits<Fixed>::max(), "340282366920938463463374607431768211455");
  refuses<Fixed>(plain, "340282366920938463463374607431768211456", {Errc::range});
  refuses<Fixed>(plain, "-1", {Errc::range});
}
