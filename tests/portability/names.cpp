// The names of types, which reach documents as default tags and as the names of schemas.
#include <rebox/engine/detail/shape/signatures.hpp>

#include "core/type_names.hpp"
#include "support/checks.hpp"

namespace {

template <class T>
struct Box {
  T item;
  BOOST_DESCRIBE_CLASS(Box, (), (item), (), ())
};

struct Order_V2 {  // NOLINT(readability-identifier-naming)
  struct Line {
    int count;
    BOOST_DESCRIBE_CLASS(Line, (), (count), (), ())
  };
};

}  // namespace

BOOST_AUTO_TEST_CASE(a_default_tag_is_the_same_on_every_platform) {
  using Count = Box<std::int64_t>;
  using Counts = Box<std::vector<std::uint64_t>>;
  using Text = Box<std::map<std::string, std::chrono::seconds>>;
  using Any = std::variant<Count, Counts, Text>;
  const Mapper mapper = with_type<Any>(
      [](rebox::Type<Any>& t) { t.subtype<Count>().subtype<Counts>().subtype<Text>(); });
  writes(mapper, Any{Count{1}}, R"({"type":"Box<long>","item":1})");
  writes(mapper, Any{Counts{}}, R"({"type":"Box<vector<unsigned long>>","item":[]})");
  writes(mapper, Any{Text{}}, R"({"type":"Box<map<string, seconds>>","item":{}})");
  if constexpr (!std::is_same_v<std::int64_t, long>)
    reads<Any>(mapper, R"({"type":"Box<long long>","item":1})", R"({"type":"Box<long>","item":1})");
}

BOOST_AUTO_TEST_CASE(a_scope_that_ends_like_a_version_of_the_library_stays_in_the_tag) {
  using Any = std::variant<Order_V2::Line>;
  const Mapper mapper = with_type<Any>([](rebox::Type<Any>& t) { t.subtype<Order_V2::Line>(); });
  writes(mapper, Any{Order_V2::Line{2}}, R"({"type":"OrderLine","count":2})");
}

BOOST_AUTO_TEST_CASE(the_names_of_other_compilers_are_tidied_alike) {
  using rebox::detail::tidied_name;
  same(tidied_name("struct `anonymous namespace'::Circle"), "Circle");
  same(tidied_name("enum shop::subclass"), "shop::subclass");
  same(tidied_name("struct Pair<struct my_struct const ,unsigned __int64>"),
       "Pair<my_struct const, unsigned long long>");
  same(tidied_name("class std::vector<class std::basic_string<char,struct std::char_traits<char>,"
                   "class std::allocator<char> >,class std::allocator<class std::basic_string<char,"
                   "struct std::char_traits<char>,class std::allocator<char> > > >"),
       "std::vector<std::string>");
  same(tidied_name("struct Box<char const * __ptr64>"), "Box<char const*>");
  same(tidied_name("std::__1::__fs::filesystem::path"), "std::filesystem::path");
  same(tidied_name("app__fs::Node"), "app__fs::Node");
  same(tidied_name("std::filesystem::__cxx11::path"), "std::filesystem::path");
}

BOOST_AUTO_TEST_CASE(the_signatures_of_each_compiler_are_understood) {
  using namespace rebox::detail;  // NOLINT(google-build-using-namespace)
  same(from_type_name("constexpr const char* f() [with T = std::bitset<3>]"), "std::bitset<3>]");
  same(from_type_name("const char *__cdecl f<class std::bitset<3>>(void)"),
       "std::bitset<3>>(void)");
  BOOST_TEST(ends_with_template_arguments("const char *__cdecl f<struct Page<int>>(void)"));
  BOOST_TEST(ends_with_template_arguments("constexpr const char* f<Page<int> >()"));
  BOOST_TEST(!ends_with_template_arguments("const char *__cdecl f<struct Order>(void)"));
  same(last_name_in("f() [with W A = W{((const void*)(& overlay.object.Order::id))}]"), "id");
  same(last_name_in("f<W{((const void*)(& overlay.object.Order::id))}>()"), "id");
  same(last_name_in("f() [A = W{&overlay.object.id}]"), "id");
  same(last_name_in("const char *__cdecl f<struct W{void const *:&overlay->object->id}>(void)"),
       "id");
}
