#include "support/checks.hpp"
#include "support/values.hpp"

namespace {

struct Page {
  std::vector<std::array<double, 2>> rows;
  Nick absent;
  Point flat;
  std::map<Id, std::vector<int>> lists;
  rebox::RawJson raw;
  Sku coded;
};
BOOST_DESCRIBE_STRUCT(Page, (), (rows, absent, flat, lists, raw, coded))

}  // namespace

BOOST_AUTO_TEST_CASE(pretty_output_reaches_into_codecs_raw_text_and_filtered_fields) {
  const Mapper mapper = with_type<Page>([](auto& t) {
    t.property(&Page::absent).include(rebox::Include::non_null);
    t.property(&Page::flat).flatten();
    t.property(&Page::coded).serializer([](const Sku& sku, rebox::Writer& w) {
      w.begin_array();
      w.write(Holder<Sku>{sku});
      w.begin_object();
      w.end_object();
      w.end_array();
    });
  });
  const Page page{
      {{1.5, 2}}, Nick{}, {3, 4}, {{Id{5}, {}}}, rebox::RawJson{R"({ "a" :[1.50, "],"],"b": {} })"},
      Sku{"s"}};
  const char* const expected = R"({
  "rows": [
    [
      1.5,
      2
    ]
  ],
  "x": 3,
  "y": 4,
  "lists": {
    "5": []
  },
  "raw": {
    "a": [
      1.50,
      "],"
    ],
    "b": {}
  },
  "coded": [
    {
      "v": "s"
    },
    {}
  ]
})";
  same(mapper.write_pretty(page), expected);
  same(mapper.with(idle_filter()).write_pretty(page), expected);
}
