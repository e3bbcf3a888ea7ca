// Which types the two macros catch.

#include "reflection/samples.hpp"
#include "support/checks.hpp"

namespace elsewhere {

struct Unmapped {
  int n;
};
struct Described {
  int n;
};
BOOST_DESCRIBE_STRUCT(Described, (), (n))

template <class T>
struct Box {
  T item;
};
template <class T>
struct SealedBox final {
  T item;
};
template <class T, int Count>
struct Crate {
  T item;
  struct Lid {
    T item;
  };
};

}  // namespace elsewhere

namespace shop {

struct Order {
  int id;
  struct Line {
    int count;
  };
  Line line;
};
void annotate(rebox::Type<Order>& t) { t.property(&Order::line).alias("item"); }

REBOX_REFLECT_NAMESPACE

template <class T>
struct Page {
  std::vector<T> items;
  std::optional<Email> owner;
  template <class U>
  struct Mark {
    U at;
  };
};
template <class T, std::size_t Count>
struct Row {
  std::array<T, Count> cells;
};
template <class T>
struct Sealed final {
  T item;
};
struct Last final {
  int n;
};

auto local_value() {
  struct Local {
    int n;
  };
  return Local{6};
}

namespace nested {
struct Unmapped {
  int n;
};
template <class T>
struct Box {
  T item;
};
}  // namespace nested

namespace {
struct Unnamed {
  int n;
};
}  // namespace

inline namespace v1 {
struct Versioned {
  int n;
};
}  // namespace v1

inline namespace v2 {
REBOX_REFLECT_NAMESPACE
struct MarkedTwice {
  int n;
};
}  // namespace v2

}  // namespace shop

namespace shop {
REBOX_REFLECT_NAMESPACE
}

namespace bank {
REBOX_REFLECT_NAMESPACE
struct Account {
  int number;
};
}  // namespace bank

namespace picked {

struct Chosen {
  int n;
};
REBOX_REFLECT(Chosen)
struct Passed {
  int n;
};

template <class Key, class Item>
struct Entry {
  Key key;
  Item item;
};
template <class Key, class Item>
REBOX_REFLECT((Entry<Key, Item>))

template <class T>
struct Cell {
  T item;
};
REBOX_REFLECT(Cell<int>)

struct Inside {
  int n;
  friend REBOX_REFLECT(Inside)
};

}  // namespace picked

namespace {

template <class T>
void is_not_caught(Here here = Here::current()) {
  ill_defined<T>(plain, "nothing says how", here);
}

}  // namespace

BOOST_AUTO_TEST_CASE(the_namespace_macro_may_follow_the_types_and_be_repeated) {
  writes(plain, shop::Order{1, {2}}, R"({"id":1,"line":{"count":2}})");
  BOOST_TEST(decode<shop::Order>(plain, R"({"id":1,"item":{"count":3}})").line.count == 3);
}

BOOST_AUTO_TEST_CASE(nested_local_and_final_classes_are_caught) {
  writes(plain, shop::Order::Line{2}, R"({"count":2})");
  writes(plain, shop::Page<int>::Mark<bool>{true}, R"({"at":true})");
  writes(plain, shop::local_value(), R"({"n":6})");
  writes(plain, shop::Last{1}, R"({"n":1})");
}

BOOST_AUTO_TEST_CASE(class_templates_are_caught_whatever_their_arguments) {
  writes(plain, shop::Page<int>{{1, 2}, Email("a@b")}, R"({"items":[1,2],"owner":"a@b"})");
  reads<shop::Page<elsewhere::Described>>(plain, R"({"items":[{"n":1}]})",
                                          R"({"items":[{"n":1}],"owner":null})");
  reads<shop::Page<bank::Account>>(plain, R"({"items":[{"number":1}]})",
                                   R"({"items":[{"number":1}],"owner":null})");
  writes(plain, shop::Row<std::string, 2>{{"a", "b"}}, R"({"cells":["a","b"]})");
  writes(plain, shop::Sealed<Email>{Email("a@b")}, R"({"item":"a@b"})");
}

BOOST_AUTO_TEST_CASE(a_template_of_another_namespace_is_not_caught_through_its_arguments) {
  writes(plain, std::array<shop::Last, 2>{{{1}, {2}}}, R"([{"n":1},{"n":2}])");
  is_not_caught<elsewhere::Box<shop::Last>>();
  is_not_caught<elsewhere::Box<shop::Page<int>>>();
  is_not_caught<elsewhere::SealedBox<shop::Last>>();
  is_not_caught<elsewhere::Crate<shop::Last, 1>>();
  is_not_caught<elsewhere::Crate<shop::Last, 1>::Lid>();
  is_not_caught<shop::nested::Box<shop::Last>>();
}

BOOST_AUTO_TEST_CASE(a_nested_or_unnamed_namespace_needs_a_macro_of_its_own) {
  is_not_caught<elsewhere::Unmapped>();
  is_not_caught<shop::nested::Unmapped>();
  is_not_caught<shop::Unnamed>();
}

BOOST_AUTO_TEST_CASE(an_inline_namespace_is_part_of_its_parent) {
  writes(plain, shop::Versioned{1}, R"({"n":1})");
  writes(plain, shop::MarkedTwice{2}, R"({"n":2})");
}

BOOST_AUTO_TEST_CASE(the_type_macro_catches_only_what_it_names) {
  writes(plain, picked::Chosen{1}, R"({"n":1})");
  writes(plain, picked::Inside{2}, R"({"n":2})");
  writes(plain, picked::Cell<int>{3}, R"({"item":3})");
  is_not_caught<picked::Passed>();
  is_not_caught<picked::Cell<bool>>();
}

BOOST_AUTO_TEST_CASE(the_type_macro_takes_a_template_head) {
  using Entry = picked::Entry<Email, picked::Chosen>;
  writes(plain, Entry{Email("a@b"), {1}}, R"({"key":"a@b","item":{"n":1}})");
  BOOST_TEST(decode<Entry>(plain, R"({"item":{"n":2},"key":"c@d"})").item.n == 2);
}
