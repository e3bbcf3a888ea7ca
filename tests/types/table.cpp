// The vocabulary of the standard library and of Boost. Each type maps exactly, or is refused with
// its cause and a cure. docs/types.md has the same table.
#include <any>
#include <atomic>
#include <bitset>
#include <boost/array.hpp>
#include <boost/bimap.hpp>
#include <boost/circular_buffer.hpp>
#include <boost/container/flat_set.hpp>
#include <boost/container/small_vector.hpp>
#include <boost/container/string.hpp>
#include <boost/date_time/gregorian/gregorian.hpp>
#include <boost/dynamic_bitset.hpp>
#include <boost/intrusive/list.hpp>
#include <boost/logic/tribool.hpp>
#include <boost/multi_index/hashed_index.hpp>
#include <boost/multi_index/identity.hpp>
#include <boost/multi_index/ordered_index.hpp>
#include <boost/multi_index/sequenced_index.hpp>
#include <boost/multi_index_container.hpp>
#include <boost/multiprecision/cpp_complex.hpp>
#include <boost/multiprecision/cpp_int.hpp>
#include <boost/optional.hpp>
#include <boost/property_tree/ptree.hpp>
#include <boost/rational.hpp>
#include <boost/shared_ptr.hpp>
#include <boost/unordered_map.hpp>
#include <boost/utility/string_view.hpp>
#include <boost/variant.hpp>
#include <boost/variant2/variant.hpp>
#include <complex>
#include <forward_list>
#include <fstream>
#include <queue>
#include <stack>
#include <thread>
#include <valarray>
#include <version>
#if defined(__cpp_lib_expected)
#include <expected>
#endif

#include "support/checks.hpp"
#include "support/values.hpp"

namespace {

namespace indexed = boost::multi_index;
using Ordered = boost::multi_index_container<int>;
using Queued = boost::multi_index_container<
    int, indexed::indexed_by<indexed::sequenced<>, indexed::hashed_unique<indexed::identity<int>>>>;
using Pairs = std::vector<std::pair<int, std::string>>;
using BigFraction = boost::multiprecision::cpp_rational;
using SmallFraction = boost::multiprecision::number<
    boost::multiprecision::rational_adaptor<boost::multiprecision::int128_t::backend_type>>;
using Bimap = boost::bimap<int, std::string>;
#if defined(__SIZEOF_INT128__)
__extension__ using Int128 = __int128;
__extension__ using Uint128 = unsigned __int128;
#endif

struct Ids : std::vector<int> {};
struct Scores : std::map<std::string, int> {
  using map::map;
};
struct Name : std::string {};
struct Maybe : std::optional<int> {
  using optional::optional;
};
struct Json : std::variant<int, std::vector<Json>> {
  using variant::variant;
};
struct Bare : std::variant<int, std::string> {};

struct Page : std::vector<int> {
  int total;
};
struct DescribedPage : std::vector<int> {
  int total;
};
BOOST_DESCRIBE_STRUCT(DescribedPage, (std::vector<int>), (total))
struct Few : boost::container::small_vector<int, 2> {
  using small_vector::small_vector;
};
struct FewAndTotal : Few {
  int total;
};
struct OrderedAndTotal : Ordered {
  int total;
};
struct OwnPath : std::filesystem::path {};
struct Titled : std::string {
  int rank;
};
struct Noted : std::variant<int, double> {
  char note;
};
struct Playlist {
  std::string title;
  std::vector<int> songs;
  using value_type = int;
  auto begin() const { return songs.begin(); }
  auto end() const { return songs.end(); }
};

struct Linked : boost::intrusive::list_base_hook<> {
  int id;
};
BOOST_DESCRIBE_STRUCT(Linked, (), (id))

#if defined(__SIZEOF_INT128__)
enum class Huge : Uint128 { none };
#endif

using Row = std::function<void()>;

template <class T>
Row exactly(T value, const char* json, Here here = Here::current()) {
  return [=] { maps(plain, value, json, here); };
}

/// For a type with no equality, or none that tells all: `shown(value)` is what to compare.
template <class T, class Shown>
Row exactly(const char* json, auto shown, Shown expected, Here here = Here::current()) {
  return [=] {
    const auto value = plain.read<std::unique_ptr<T>>(json);
    BOOST_CHECK_MESSAGE(shown(*value) == expected, "line " << here.line());
    writes(plain, value, json, here);
  };
}

template <class T>
Row but_not(const char* json, Refusal refusal, Here here = Here::current()) {
  return [=] { refuses<T>(plain, json, refusal, here); };
}

/// The message has the cause and the cure, whose types are rows of their own. The cure that every
/// message offers, a converter, is tried.
template <class T>
Row refused(const char* cause, const char* cure, Here here = Here::current()) {
  return [=] {
    ill_defined<Holder<T>>(plain, cause, here);
    ill_defined<Holder<T>>(plain, cure, here);
    bool made = false;
    const Mapper cured = with_type<T>([&](rebox::Type<T>& type) {
      type.convert([](const T&) { return 1; },
                   [&](int) -> std::optional<T> { return made = true, std::nullopt; });
    });
    cured.check<T>();
    BOOST_TEST((!cured.read<std::unique_ptr<T>>("1") && made));
  };
}

}  // namespace

BOOST_AUTO_TEST_CASE(each_type_maps_exactly_or_is_refused) {
  using Variant = boost::variant<boost::blank, int, double, std::string>;
  using Variant2 = boost::variant2::variant<boost::variant2::monostate, double, Sku>;
  const auto alternative = [](const auto& variant) { return variant.index(); };
  const Row table[] = {
      // Numbers and bits.
      exactly(std::complex<double>{1234567.891, 0.1}, "[1234567.891,0.1]"),
#if defined(__SIZEOF_INT128__)
      exactly(-(Int128{1} << 126) * 2, "-170141183460469231731687303715884105728"),
      exactly(~Uint128{0}, "340282366920938463463374607431768211455"),
      but_not<Int128>("170141183460469231731687303715884105728", {Errc::range}),
      but_not<Uint128>("340282366920938463463374607431768211456", {Errc::range}),
#endif
      exactly(boost::rational<int>(-2, 6), R"("-1/3")"),
      but_not<boost::rational<int>>(R"("1/0")", {Errc::range}),
      but_not<boost::rational<int>>(R"("1")", {Errc::type, "", "a fraction"}),
      exactly(BigFraction(-2, 6), R"("-1/3")"),
      exactly(BigFraction(0), R"("0")"),
      but_not<BigFraction>(R"("1/0")", {Errc::type, "", "a fraction"}),
      but_not<BigFraction>(R"("010/3")", {Errc::type}),
      but_not<BigFraction>(R"("")", {Errc::type}),
      exactly(SmallFraction(-2, 6), R"("-1/3")"),
      but_not<SmallFraction>(R"("340282366920938463463374607431768211457/3")", {Errc::range}),
      but_not<SmallFraction>(R"("1/340282366920938463463374607431768211456")", {Errc::range}),
      exactly(std::bitset<4>(5), R"("0101")"),
      but_not<std::bitset<4>>(R"("10101")", {Errc::range, "", "at most 4 bits"}),
      exactly(boost::dynamic_bitset<>(5, 6), R"("00110")"),
      but_not<boost::dynamic_bitset<>>(R"("012")", {Errc::type}),
      exactly(std::valarray<double>{1.5, 2}, "[1.5,2]"),
      exactly(std::byte{200}, "200"),
      exactly<std::atomic<int>>(
          "7", [](const auto& atomic) { return atomic.load(); }, 7),
      exactly<Holder<std::atomic<bool>>>(
          R"({"v":true})", [](const auto& holder) { return holder.v.load(); }, true),

      // Text.
      exactly(std::wstring(L"Zoë"), R"("Zoë")"),
      exactly(boost::container::string("é"), R"("é")"),
      exactly(Name{{"é"}}, R"("é")"),
      [] { writes(plain, boost::string_view("é"), R"("é")"); },

      // Containers.
      exactly(std::forward_list<int>{1, 2}, "[1,2]"),
      exactly(std::multimap<int, Sku>{{1, Sku{"b"}}, {1, Sku{"a"}}}, R"([[1,"b"],[1,"a"]])"),
      exactly(std::unordered_multimap<int, int>{{1, 2}}, "[[1,2]]"),
      exactly(boost::unordered_map<std::string, int>{{"a", 1}}, R"({"a":1})"),
      exactly(boost::container::flat_set<int>{2, 1}, "[1,2]"),
      exactly(boost::array<int, 2>{1, 2}, "[1,2]"),
      exactly(boost::circular_buffer<int>(2, 7), "[7,7]"),
      exactly(boost::circular_buffer_space_optimized<int>(2, 7), "[7,7]"),
      exactly(Ordered{2, 1}, "[1,2]"),
      exactly(Queued{2, 1}, "[2,1]"),
      but_not<Queued>("[2,1,2]", {Errc::duplicate, "/2"}),
      exactly(Pairs{{1, "a"}}, R"([[1,"a"]])"),
      exactly(Ids{{1, 2}}, "[1,2]"),
      exactly(Few{1, 2, 3}, "[1,2,3]"),
      exactly(Scores{{"a", 1}}, R"({"a":1})"),

      // Choices.
      exactly(std::vector<Variant>{{}, 1, 1234567.891, "1"}, R"([null,1,1234567.891,"1"])"),
      exactly<Variant2>("1234567.891", alternative, 1U),
      exactly<Variant2>(R"("a")", alternative, 2U),
      exactly(Variant2{}, "null"),
      exactly<Json>(
          "[1,[2]]", [](const Json& json) { return get<0>(get<1>(get<1>(json)[1])[0]); }, 2),
      exactly<Bare>(R"("a")", alternative, 1U),
      exactly(std::vector<Maybe>{1, std::nullopt}, "[1,null]"),
      exactly(std::optional<bool>{}, "null"),
      exactly(std::make_shared<int>(1), "1"),
      exactly(std::chrono::sys_seconds{}, R"("1970-01-01T00:00:00Z")"),

      // What has more than it shows.
      refused<Page>("members besides the elements", "hold those in a member"),
      refused<DescribedPage>("the base vector<int> of DescribedPage", "make it a member"),
      refused<FewAndTotal>("members besides", "describe the class"),
      refused<OrderedAndTotal>("members besides", "describe the class"),
      refused<Titled>("members besides", "describe the class"),
      refused<Noted>("members besides", "describe the class"),
      refused<Playlist>("members besides", "describe the class"),
      refused<boost::property_tree::ptree>("both data and children", "boost::json::value"),

      // What does not own its value, or does not say what it is.
      refused<const Point*>("is a raw pointer", "std::unique_ptr"),
      refused<std::reference_wrapper<int>>("does not own", "hold the value itself"),
      refused<std::weak_ptr<int>>("does not own", "std::shared_ptr"),
      refused<std::unique_ptr<int[]>>("an unknown number", "std::vector"),
      refused<boost::shared_ptr<int>>("smart pointers", "std::shared_ptr"),
      refused<boost::intrusive::list<Linked>>("written but not read", "std::vector"),
      refused<std::function<void()>>("holds code", "ignore()"),
      [] { ill_defined<std::any>(plain, "can hold any type"); },
      [] { ill_defined<boost::optional<int&>>(plain, "does not own"); },
      [] { ill_defined<std::tuple<int&>>(plain, "hold values, not references"); },
#if defined(__cpp_lib_expected)
      refused<std::expected<int, std::string>>("a value or an error", "std::variant with tags"),
#endif

      // What has no form that is sure to keep its value.
      refused<std::queue<int>>("does not show its elements", "the container that it adapts"),
      refused<std::stack<int>>("does not show its elements", "the container that it adapts"),
      refused<std::priority_queue<int>>("does not show its elements", "the container"),
      refused<Bimap>("cannot exist apart", "std::vector of std::pair"),
      refused<std::chrono::steady_clock::time_point>("not the system clock's", "sys_time"),
      refused<boost::gregorian::date>("no mapping of its own", "std::chrono"),
      refused<boost::logic::tribool>("a third state", "std::optional<bool>"),
      refused<std::error_code>("points to a category", "an enum"),
      refused<std::thread::id>("no mapping that is known to keep its value", "a converter"),
      refused<boost::multiprecision::cpp_complex_50>("no mapping", "a converter"),
      refused<OwnPath>("nothing says how to write OwnPath", "a converter"),
      refused<std::ofstream>("no mapping", "ignore()"),
#if defined(__SIZEOF_INT128__)
      refused<Huge>("nothing says how to write Huge", "a converter"),
#endif
  };
  for (const Row& row : table) row();
}

BOOST_AUTO_TEST_CASE(a_converter_cures_a_refused_container) {
  const Mapper mapper = with_type<Bimap>([](auto& t) {
    t.convert(
        [](const Bimap& map) {
          Pairs pairs;
          for (const auto& [left, right] : map.left) pairs.emplace_back(left, right);
          return pairs;
        },
        [](const Pairs& pairs) {
          Bimap map;
          for (const auto& [left, right] : pairs) map.insert({left, right});
          return map;
        });
  });
  const auto map = mapper.read<Bimap>(R"([[2,"b"],[1,"a"]])");
  BOOST_TEST(map.right.at("b") == 2);
  writes(mapper, map, R"([[1,"a"],[2,"b"]])");
}

BOOST_AUTO_TEST_CASE(a_field_mapper_stands_for_a_container_base) {
  const Mapper mapper = with_type<DescribedPage>([](auto& t) {
    t.property(
        "items", [](const DescribedPage& page) -> const std::vector<int>& { return page; },
        [](DescribedPage& page, std::vector<int> items) { page.swap(items); });
  });
  writes(mapper, DescribedPage{{1, 2}, 9}, R"({"total":9,"items":[1,2]})");
  BOOST_TEST(mapper.read<DescribedPage>(R"({"total":9,"items":[1,2]})").at(1) == 2);
}

BOOST_AUTO_TEST_CASE(the_variants_of_boost_take_tags_and_patches) {
  using Either = boost::variant<Point, boost::recursive_wrapper<Holder<int>>>;
  const Mapper mapper = with_type<Either>(
      [](auto& t) { t.template subtype<Point>("point").template subtype<Holder<int>>("holder"); });
  patches<Either>(mapper, R"({"type":"holder","v":1})", R"({"v":2})", R"({"type":"holder","v":2})");
  BOOST_TEST(boost::get<Point>(mapper.read<Either>(R"({"type":"point","x":1,"y":2})")).y == 2);
}

BOOST_AUTO_TEST_CASE(an_atomic_member_is_patched_by_a_store) {
  Holder<std::atomic<int>> counter{1};
  plain.update(counter, R"({"v":2})");
  BOOST_TEST(counter.v.load() == 2);
}
