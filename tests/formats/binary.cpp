// The bytes of CBOR and MessagePack. The rule suites run in both too; see support/formats.hpp.
#include <boost/uuid/uuid.hpp>

#include "formats/model.hpp"

namespace {

void same_hex(const std::string& bytes, std::string_view digits, Here here = Here::current()) {
  same(to_hex(bytes), to_hex(from_hex(digits)), here);
}

/// It is written as these bytes and read from them, and they are refused if cut short.
template <class T>
void spelled(const Mapper& mapper, const T& held, std::string_view digits,
             Here here = Here::current()) {
  const std::string bytes = from_hex(digits);
  same_hex(mapper.write(held), digits, here);
  same(outcome<T>(mapper, bytes),
       plain.with(Options{.non_finite = rebox::NonFinite::string}).write(held), here);
  for (std::size_t size = 0; size < bytes.size(); ++size)
    same(outcome<T>(mapper, bytes.substr(0, size)).substr(0, 7), "syntax ", here);
}

template <class T>
void in_both(const T& held, std::string_view in_cbor, std::string_view in_msgpack,
             Here here = Here::current()) {
  spelled(cbor, held, in_cbor, here);
  spelled(msgpack, held, in_msgpack, here);
}

}  // namespace

BOOST_AUTO_TEST_CASE(integers_take_their_shortest_form) {
  using Spelling = std::tuple<std::int64_t, const char*, const char*>;
  for (const auto& [number, in_cbor, in_msgpack] :
       std::initializer_list<Spelling>{{23, "17", "17"},
                                       {24, "1818", "18"},
                                       {127, "187f", "7f"},
                                       {128, "1880", "cc80"},
                                       {256, "190100", "cd0100"},
                                       {65536, "1a00010000", "ce00010000"},
                                       {4294967296, "1b0000000100000000", "cf0000000100000000"},
                                       {-24, "37", "e8"},
                                       {-32, "381f", "e0"},
                                       {-33, "3820", "d0df"},
                                       {-128, "387f", "d080"},
                                       {-129, "3880", "d1ff7f"},
                                       {-32769, "398000", "d2ffff7fff"},
                                       {-2147483649, "3a80000000", "d3ffffffff7fffffff"},
                                       {INT64_MIN, "3b7fffffffffffffff", "d38000000000000000"}}) {
    in_both(number, in_cbor, in_msgpack);
    in_both(std::vector{Id{number}}, std::string("81") + in_cbor, std::string("91") + in_msgpack);
  }
  in_both(UINT64_MAX, "1bffffffffffffffff", "cfffffffffffffffff");
  same(outcome<Point>(msgpack, from_hex("82 a178 d000 a179 d3ffffffff80000000")),
       R"({"x":0,"y":-2147483648})");
  same(outcome<Point>(msgpack, from_hex("82 a178 00 a179 d3ffffffff7fffffff")),
       "range /y (byte 6): expected an integer from -2147483648 to 2147483647, found -2147483649");
  BOOST_TEST(
      outcome<std::vector<unsigned>>(cbor, from_hex("8120")).starts_with("range /0 (byte 1)"));
}

BOOST_AUTO_TEST_CASE(a_float_keeps_its_value_in_the_fewest_bytes_of_cbor) {
  in_both(1.5, "f93e00", "cb3ff8000000000000");
  in_both(-0.0, "f98000", "cb8000000000000000");
  in_both(65504.0, "f97bff", "cb40effc0000000000");
  in_both(65536.0, "fa47800000", "cb40f0000000000000");
  in_both(0x3p-24, "f90003", "cb3e88000000000000");
  in_both(0x3p-25, "fa33c00000", "cb3e78000000000000");
  in_both(0.1, "fb3fb999999999999a", "cb3fb999999999999a");
  in_both(0.1F, "fa3dcccccd", "ca3dcccccd");
  in_both(std::vector{1.0, -HUGE_VAL}, "82 f93c00 f9fc00",
          "92 cb3ff0000000000000 cbfff0000000000000");
  in_both(std::nan("7"), "f97e00", "cb7ff8000000000000");
  same_hex(cbor.with(Options{.non_finite = rebox::NonFinite::null}).write(HUGE_VAL), "f6");
  same(outcome(cbor, from_hex("fa3dcccccd")), "0.10000000149011612");
  const Mapper tenth =
      with_type<Holder<float>>([](auto& t) { t.property(&Holder<float>::v).one_of({0.1F}); });
  same(outcome<Holder<float>>(tenth.with(rebox::cbor()), from_hex("a1 6176 fa3dcccccd")),
       R"({"v":0.1})");
  using Floats = Holder<std::vector<float>>;
  const Mapper tenths =
      with_type<Floats>([](auto& t) { t.property(&Floats::v).one_of({std::vector{0.1F}}); });
  spelled(tenths.with(rebox::cbor()), Floats{{0.1F}}, "a1 6176 81 fa3dcccccd");
}

BOOST_AUTO_TEST_CASE(a_length_is_the_shortest_even_where_it_is_known_late) {
  const std::set<int> sixteen{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
  const std::string elements = "000102030405060708090a0b0c0d0e0f";
  in_both(Holder<std::set<int>>{sixteen}, "a1 6176 90" + elements, "81 a176 dc0010" + elements);
  in_both(std::string(24, 'a'), "7818" + repeated("61", 24), "b8" + repeated("61", 24));
  in_both(std::string(256, 'a'), "790100" + repeated("61", 256), "da0100" + repeated("61", 256));
  same_hex(cbor.write(RawJson{"[[" + repeated("0,", 255) + "0],1]"}),
           "82 990100" + repeated("00", 256) + "01");
  const Mapper sparse = cbor.with(Options{.include = rebox::Include::non_null});
  spelled(sparse, Server{"h"}, "a3 64686f7374 6168 64706f7274 1850 657a6f6e6573 80");
}

BOOST_AUTO_TEST_CASE(bytes_times_and_integer_keys_take_the_formats_own_form) {
  using namespace std::chrono_literals;
  using All = std::tuple<std::vector<std::byte>, Seconds, Millis, Seconds, std::map<Id, bool>,
                         std::map<bool, int>, boost::uuids::uuid>;
  const Holder<All> all{{{std::byte{1}},
                         Seconds{1363896240s},
                         Millis{1500ms},
                         Seconds{-1s},
                         {{Id{-1}, true}},
                         {{true, 1}},
                         {{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 255}}}};
  const std::string in_cbor = "a1 6176 87 4101 c11a514b67b0 c07818" +
                              to_hex("1970-01-01T00:00:01.500Z") +
                              "c120 a120f5 a1647472756501 d82550000102030405060708090a0b0c0d0eff";
  const std::string in_msgpack =
      "81 a176 97 c40101 d6ff514b67b0 d7ff7735940000000001 c70cff00000000ffffffffffffffff"
      "81ffc3 81a47472756501 d924" +
      to_hex("00010203-0405-0607-0809-0a0b0c0d0eff");
  for (const Mapper& mapper :
       {plain, plain.with(idle_filter()), Mapper{Options{.sort_keys = true}}}) {
    spelled(mapper.with(rebox::cbor()), all, in_cbor);
    spelled(mapper.with(rebox::msgpack()), all, in_msgpack);
  }
}

BOOST_AUTO_TEST_CASE(a_variant_tells_bytes_from_text_that_looks_like_base64) {
  using Either = std::variant<std::vector<std::byte>, std::string>;
  for (const Mapper& mapper : {cbor, cbor.with(idle_filter())}) {
    BOOST_TEST(mapper.read<Holder<Either>>(from_hex("a16176 6461626364")).v.index() == 1);
    BOOST_TEST(mapper.read<Holder<Either>>(from_hex("a16176 4461626364")).v.index() == 0);
  }
  BOOST_TEST(msgpack.read<Either>(from_hex("a0")).index() == 1);
  same(outcome<std::variant<std::vector<std::byte>, int>>(cbor, from_hex("6461626364")),
       R"("abcd")");
}

BOOST_AUTO_TEST_CASE(a_key_of_bytes_is_for_a_map_of_bytes) {
  using ByBytes = Holder<std::map<std::vector<std::byte>, int>>;
  using ByName = Holder<std::map<std::string, int>>;
  const std::string digits = "a1 6176 a2 410101 42010202";
  for (const Mapper& mapper : {cbor, cbor.with(idle_filter())}) {
    spelled(mapper, ByBytes{{{{std::byte{1}}, 1}, {{std::byte{1}, std::byte{2}}, 2}}}, digits);
    BOOST_TEST(outcome<ByName>(mapper, from_hex(digits)).starts_with("type /v/AQ== "));
    ByName names;
    fails([&] { mapper.update(names, from_hex(digits)); }, {Errc::type, "/v/AQ==", "found bytes"});
  }
}

BOOST_AUTO_TEST_CASE(a_text_takes_another_form_only_if_that_gives_it_back) {
  const Mapper mapper = with_type<Sku>([](auto& t) {
                          t.serializer([](const Sku& text, rebox::Writer& to) {
                            to.string_of(rebox::Datum::Meaning::timestamp, text.value());
                          });
                        }).with(rebox::msgpack());
  for (const char* const text : {"soon", "Z", "2024-02-30T00:00:00Z", "2024-02-29T00:00:00+01:00",
                                 "2024-02-29T00:00:00.5Z", "2024-02-29T00:00:00.000Z"})
    same(mapper.write(Sku{text}), msgpack.write(std::string(text)));
}

BOOST_AUTO_TEST_CASE(cbor_has_big_integers_and_decimals_and_msgpack_says_that_it_has_not) {
  spelled(cbor, Amount{"18446744073709551616"}, "c249010000000000000000");
  spelled(cbor, Amount{"-18446744073709551616"}, "3bffffffffffffffff");
  spelled(cbor, Amount{"-1267650600228229401496703205376"}, "c34d0fffffffffffffffffffffffff");
  spelled(cbor, Amount{"273.15"}, "c48221196ab3");
  spelled(cbor, Amount{"-0.050"}, "c482223831");
  spelled(cbor, Amount{"15e400"}, "c4821901900f");
  spelled(cbor, Amount{"1844674407370955161.6"}, "c48220c249010000000000000000");
  spelled(cbor.with(idle_filter()), Holder<Amount>{{"12.50"}}, "a1 6176 c482211904e2");
  spelled(msgpack, Amount{"273.15"}, "cb4071126666666666");
  same_hex(cbor.write(RawJson{"[1.5,0.10000000000000000001]"}),
           "82 f93e00 c48233 1b8ac7230489e80001");
  for (const char* const digits : {"18446744073709551616", "0.10000000000000000001", "1e999"})
    BOOST_TEST(written(msgpack, Holder<Amount>{{digits}})
                   .starts_with("range /v: MessagePack cannot hold"));
}

BOOST_AUTO_TEST_CASE(a_number_is_a_double_only_if_that_reads_back_with_its_digits) {
  // The shortest digits of the double 18014398509481992.
  same_hex(msgpack.write(RawJson{"1.801439850948199e16"}), "cb4350000000000002");
  same_hex(msgpack.write(Amount{"1.801439850948199e16"}), "cf0040000000000006");
  same_hex(msgpack.write(Amount{"-1.801439850948199e16"}), "d3ffbffffffffffffa");
  in_both(0.5L, "f93800", "cb3fe0000000000000");
  for (const Mapper& mapper :
       {cbor, msgpack, cbor.with(idle_filter()), msgpack.with(Options{.sort_keys = true})})
    BOOST_TEST(
        mapper.read<Holder<long double>>(mapper.write(Holder<long double>{18014398509481990.0L}))
            .v == 18014398509481990.0L);
}

BOOST_AUTO_TEST_CASE(every_legal_spelling_of_cbor_is_read) {
  same(
      outcome<Point>(cbor, from_hex("d9d9f7 bf 7f 60 6178 ff 1b0000000000000001 780179 c24102 ff")),
      R"({"x":1,"y":2})");
  same(outcome<std::vector<std::optional<double>>>(cbor, from_hex("9f f93e00 02 f7 c49f2005ff ff")),
       "[1.5,2,null,0.5]");
  same(outcome(cbor,
               from_hex(
                   "84 c1fbbff8000000000000 d8643829 d903ec6a323032342d30322d3239 a2f501f93e0002")),
       R"(["1969-12-31T23:59:58.500Z","1969-11-20","2024-02-29",{"true":1,"1.5":2}])");
  same(outcome<std::set<int>>(cbor, from_hex("d90102 820201")), "[1,2]");
}

BOOST_AUTO_TEST_CASE(what_has_no_meaning_is_an_error_unless_it_is_passed_over) {
  const Options lax{.unknown = rebox::Unknown::ignore};
  for (const char* const digits : {"f0", "d81d00", "c5822003", "c11b7fffffffffffffff", "d85340"}) {
    BOOST_TEST(outcome<Holder<value>>(cbor, from_hex(std::string("a16176") + digits))
                       .find(" /v (byte 3): ") < 6,
               digits);
    same(outcome<Holder<int>>(cbor.with(lax), from_hex(std::string("a26178") + digits + "617601")),
         R"({"v":1})");
  }
  same(outcome<Holder<Nick>>(msgpack, from_hex("81a176 d40700")),
       "type /v (byte 3): the extension type 7 has no meaning here");
  same(outcome<Holder<int>>(msgpack.with(lax), from_hex("82a178 d40700 a17601")), R"({"v":1})");
}

BOOST_AUTO_TEST_CASE(deterministic_cbor_has_its_keys_in_the_order_of_their_bytes) {
  const Mapper mapper{rebox::cbor({.deterministic = true})};
  same_hex(mapper.write(RawJson{R"({"aa":{"y":1,"x":2},"b":[{"d":1,"c":2}]})"}),
           "a2 6162 81a2616302616401 626161 a2617802617901");
  same_hex(mapper.write(RawJson{R"({"a":2,"a":1})"}), "a2 616102 616101");
  same_hex(mapper.write(std::map<int, int>{{-1, 0}, {100, 0}, {10, 0}}), "a3 0a00 186400 2000");
  same_hex(mapper.write(User{Id{1}, Email{"@"}, Nick{}}),
           "a4 626964 01 63616765 15 65656d61696c 6140 686e69636b6e616d65 f6");
}

BOOST_AUTO_TEST_CASE(typed_arrays_are_written_on_request_and_always_read) {
  const Mapper typed{rebox::cbor({.typed_arrays = true})};
  spelled(typed, std::vector<std::int16_t>{1, -2}, "d84d44 0100feff");
  spelled(typed, std::vector{std::array{1.5F, 2.0F}}, "81 d85548 0000c03f00000040");
  spelled(typed, std::vector{1.5}, "d85648 000000000000f83f");
  const Mapper signable{rebox::cbor({.deterministic = true, .typed_arrays = true})};
  same_hex(signable.write(std::vector{1.5F, -std::nanf("1")}), "d85548 0000c03f 0000c07f");
  same_hex(signable.write(std::vector{-std::nan("1")}), "d85648 000000000000f87f");
  spelled(typed, std::vector<std::uint8_t>{7}, "d8404107");
  spelled(typed.with(Options{.max_string_length = 1}), std::vector<std::int8_t>{7, -1},
          "d8484207ff");
  spelled(typed, std::vector{Quantity{1}}, "8101");
  using Pair = std::array<float, 2>;
  same(outcome<Pair>(cbor, from_hex("d85148 3fc0000040000000")), "[1.5,2]");
  BOOST_TEST(outcome<Pair>(cbor, from_hex("d85544 0000c03f")).ends_with("2 elements, found 1"));
  BOOST_TEST(
      outcome<std::vector<std::uint8_t>>(cbor, from_hex("d84841 ff")).starts_with("range /0 "));
  BOOST_TEST(
      outcome<std::vector<std::int16_t>>(cbor, from_hex("d84d43 010203")).starts_with("syntax "));
  BOOST_TEST(outcome<Holder<std::vector<std::uint8_t>>>(cbor.with(Options{.max_depth = 1}),
                                                        from_hex("a16176 d8404107"))
                 .starts_with("limit /v "));
  same(outcome<std::vector<double>>(cbor, from_hex("d85044 3e00c000")), "[1.5,-2]");
  same(outcome<std::vector<Id>>(cbor, from_hex("d84248 00000001ffffffff")), "[1,4294967295]");
  same(outcome<Holder<std::vector<Quantity>>>(cbor, from_hex("a16176 d84843 010100")),
       "rejected /v/2 (byte 8): a quantity is positive");
  BOOST_TEST(outcome(cbor, from_hex("d84143010203"))
                 .starts_with("syntax byte 0: the tag 65 must be followed by"));
}

BOOST_AUTO_TEST_CASE(the_leads_that_start_no_value_are_those_of_the_standards) {
  const auto refused_leads = [](const Mapper& mapper) {
    std::string leads;
    for (int lead = 0; lead < 256; ++lead) {
      const std::string byte(1, static_cast<char>(lead));
      if (outcome(mapper, byte).find("found the byte") != std::string::npos) leads += byte;
    }
    return leads;
  };
  same_hex(refused_leads(cbor), "1c1d1e1f 3c3d3e3f 5c5d5e 7c7d7e 9c9d9e bcbdbe dcdddedf fcfdfe ff");
  same_hex(refused_leads(msgpack), "c1");
}

BOOST_AUTO_TEST_CASE(each_byte_of_a_written_string_is_copied_and_checked) {
  for (const std::size_t size : {15, 16, 17, 32, 33, 47, 48, 49, 255, 256, 257}) {
    std::string text;
    for (std::size_t at = 0; at < size; ++at) text += static_cast<char>('!' + at % 89);
    BOOST_TEST(cbor.write(text).ends_with(text), size);
    for (std::size_t at = 0; at < size; ++at) {
      const std::string accented = std::string(text).replace(at, 2, "\xC3\xA9");
      BOOST_TEST(msgpack.write(accented).ends_with(accented), size << ' ' << at);
      const std::string cut = std::string(text).replace(at, 1, "\xC3");
      BOOST_CHECK_EXCEPTION(std::ignore = cbor.write(cut), rebox::Error, [](const auto& error) {
        return std::string_view(error.what()).find("UTF-8") != std::string_view::npos;
      });
    }
  }
}

BOOST_AUTO_TEST_CASE(hostile_lengths_and_depths_are_refused_at_once) {
  const auto refusal = [](const Mapper& mapper, const std::string& digits) {
    const std::string bytes = from_hex(digits);
    const std::string error = outcome<value>(mapper, bytes);
    BOOST_TEST(mapper.validate<std::vector<RawJson>>(bytes).size() == 1);
    return error.substr(0, error.find(' '));
  };
  for (const char* const lead : {"5b", "7b", "9b", "bb", "c25b", "d8405b", "7f7b"})
    same(refusal(cbor, std::string("81") + lead + "8000000000000000 00"), "syntax");
  for (const char* const lead : {"c6", "c9", "db", "dd", "df"})
    same(refusal(msgpack, std::string("91") + lead + "ffffffff 00"), "syntax");
  for (const char* const bad :
       {"8161ff", "81a161ff00", "817f61c361a9ff", "811c", "81ff", "81bf6161ff", "8000", "81c001"})
    same(refusal(cbor, bad), "syntax");
  same(refusal(msgpack, "91c1"), "syntax");
  same(refusal(msgpack, "91d7ffffffffff00000000"), "syntax");
  same(refusal(cbor, repeated("81", 100000) + "00"), "limit");
  same(refusal(cbor, repeated("9f", 100000)), "limit");
  same(refusal(msgpack, repeated("91", 100000) + "00"), "limit");
  same(refusal(cbor, "81 c25a00010000" + repeated("ff", 65536)), "limit");
  same(outcome(cbor, from_hex(repeated("c6", 100000) + "01")), "1");
}

BOOST_AUTO_TEST_CASE(an_error_has_its_path_and_its_byte) {
  const std::string bytes =
      from_hex("a2 64686f7374 01 657a6f6e6573 82 a2617801617902 a2 6178f5 617a00");
  for (const Mapper& mapper : {cbor, cbor.with(idle_filter())}) {
    std::string all;
    for (const rebox::Error& error : mapper.validate<Server>(bytes))
      all += error.path() + ' ' + std::to_string(error.offset().value()) + ' ';
    BOOST_TEST(all.starts_with("/host 6 /zones/1/y 21 /zones/1/x 24 /zones/1/z 2"), all);
  }
  using Nested = std::map<int, std::set<std::string>>;
  same(written(msgpack, std::vector{Nested{}, Nested{{-5, {"a", "\xFF"}}}}).substr(0, 14),
       "range /1/-5/1:");
}

BOOST_AUTO_TEST_CASE(input_may_be_any_run_of_bytes) {
  const std::vector<std::byte> bytes{std::byte{0xA1}, std::byte{0x61}, std::byte{'x'},
                                     std::byte{7}};
  Point point{1, 2};
  cbor.update(point, std::span(bytes));
  BOOST_TEST((point == Point{7, 2}));
  BOOST_TEST(cbor.validate<Point>(bytes).at(0).path() == "/y");
  BOOST_TEST(
      (cbor.read<std::map<std::string, int>>(std::span<const std::byte>(bytes)).at("x") == 7));
  BOOST_TEST(*cbor.try_read<int>(std::array<std::uint8_t, 1>{5}) == 5);
  BOOST_TEST(cbor.read<int>(std::vector<char>{'\x20'}) == -1);
}

BOOST_AUTO_TEST_CASE(a_codec_can_ask_whether_people_will_read_it) {
  using Extras = Holder<std::map<std::string, Point>>;
  using Either = std::variant<Holder<Point>, Extras>;
  const Mapper mapper = with_module([](Module& module) {
    module.type<Extras>().property(&Extras::v).flatten();
    module.type<Either>().subtype<Holder<Point>>("a").subtype<Extras>("b");
    module.type<Point>()
        .serializer([](const Point& point, rebox::Writer& to) {
          to.human_readable() ? to.string(std::to_string(point.x)) : to.integer(point.x);
        })
        .deserializer([](rebox::Reader& from) {
          return Point{from.human_readable() ? std::stoi(from.string()) : from.integer<int>(), 0};
        });
    module.type<Holder<Point>>().property(&Holder<Point>::v).one_of({Point{7, 0}});
  });
  const Mapper wire = mapper.with(rebox::cbor());
  const Holder<Point> seven{{7, 0}};
  same(mapper.write(seven), R"({"v":"7"})");
  same(plain.write(wire.to_tree(seven)), R"({"v":"7"})");
  spelled(wire, seven, "a1617607");
  Either either = seven;
  wire.update(either, cbor.write(RawJson{R"({"type":"b"})"}));
  same(mapper.write(either), R"({"type":"b","v":"7"})");
  same(plain.write(rebox::schema<Holder<Point>>(wire)),
       plain.write(rebox::schema<Holder<Point>>(mapper)));
}
