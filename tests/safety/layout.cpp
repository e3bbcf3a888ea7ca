// An object need not own all the bytes of its type, nor be of the type that it is held as.
#include <boost/container/map.hpp>
#include <boost/intrusive/list.hpp>
#include <boost/smart_ptr/intrusive_ptr.hpp>
#include <boost/smart_ptr/intrusive_ref_counter.hpp>
#include <mutex>

#include "support/checks.hpp"
#include "support/layouts.hpp"
#include "support/shapes.hpp"
#include "support/values.hpp"

namespace {

struct Tagged {
  Tagged() {}  // NOLINT(modernize-use-equals-default): makes it no aggregate
  int id = 0;
  [[no_unique_address]] Nothing extra;
};
BOOST_DESCRIBE_STRUCT(Tagged, (), (id, extra))

struct EmptyAmongValues {
  [[no_unique_address]] Nothing first;
  int id;
  Email email;
};
BOOST_DESCRIBE_STRUCT(EmptyAmongValues, (), (first, id, email))

struct __attribute__((packed, aligned(4))) Odd {
  char c;
  int v;
};
BOOST_DESCRIBE_STRUCT(Odd, (), (c, v))

struct Large {
  char buffer[300000];
  bool ok;
};
BOOST_DESCRIBE_STRUCT(Large, (), (ok))

struct Overlaid {
  union {
    int number;
    float real;
  };
};
BOOST_DESCRIBE_STRUCT(Overlaid, (), (number, real))

struct Base {
  explicit Base(std::string given) : name(std::move(given)) {}
  Base(Base&&) = default;
  virtual ~Base() = default;
  std::string name;
  int age = 1;
};
BOOST_DESCRIBE_STRUCT(Base, (), (name, age))
void annotate(rebox::Type<Base>& t) { t.constructor<std::string>("name"); }

struct Derived : Base {
  using Base::Base;
  std::string more = repeated("more", 10);
};

struct Short {
  Short(std::int64_t wide, std::uint8_t narrow) : large(wide), small(narrow) {}
  std::int64_t large;
  std::uint8_t small;
};
BOOST_DESCRIBE_STRUCT(Short, (), (large, small))
void annotate(rebox::Type<Short>& t) {
  t.constructor<std::int64_t, std::uint8_t>("large", "small");
}

struct InPadding : Short {
  using Short::Short;
  std::uint8_t mine = 9;
};

struct Shared {
  long value = 5;
};
struct Middle : virtual Shared {
  explicit Middle(int given) : id(given) {}
  const int id;
};
BOOST_DESCRIBE_STRUCT(Middle, (), (id))
void annotate(rebox::Type<Middle>& t) { t.constructor<int>("id"); }

struct Whole : Middle {
  Whole() : Middle(1) {}
  std::array<long, 3> more{7, 7, 7};
};

struct Sharing : Shape, std::enable_shared_from_this<Sharing> {};
BOOST_DESCRIBE_STRUCT(Sharing, (Shape), ())

template <template <class> class Owned, class Id>
struct Session : Owned<Session<Owned, Id>> {
  explicit Session(int given) : id(given) {}
  Id id;
  BOOST_DESCRIBE_CLASS(Session, (), (id), (), ())
  static void annotate(rebox::Type<Session>& t) { t.template constructor<int>("id"); }
};
template <class T>
using Counted = boost::intrusive_ref_counter<T>;
template <class>
using Hooked = boost::intrusive::list_base_hook<>;
template <class>
using BlindlyHooked =
    boost::intrusive::list_base_hook<boost::intrusive::link_mode<boost::intrusive::normal_link>>;
template <class>
struct HookHolder {
  boost::intrusive::list_member_hook<> hook;
  bool is_linked() const { return hook.is_linked(); }
};
template <class>
struct LinkedToBank {
  std::string bank = "b";
  bool is_linked() const { return !bank.empty(); }
};

struct Ticket : std::enable_shared_from_this<Ticket> {
  explicit Ticket(int given) : id(given) {}
  const int id;
};
REBOX_VALUE_CLASS(Ticket, &Ticket::id)

struct Guarded {
  std::mutex mutex;
  int count = 0;
};
BOOST_DESCRIBE_STRUCT(Guarded, (), ())

}  // namespace

BOOST_AUTO_TEST_CASE(an_empty_member_leaves_the_one_that_it_lies_on) {
  auto tagged = plain.read<Tagged>(R"({"id":1234567,"extra":{}})");
  BOOST_TEST(tagged.id == 1234567);
  with_type<Tagged>([](auto& t) {
    t.property(&Tagged::extra).name("more");
  }).update(tagged, R"({"more":{}})");
  BOOST_TEST(tagged.id == 1234567);
  maps(plain, EmptyAmongValues{{}, 1234567, Email{"a@b"}},
       R"({"first":{},"id":1234567,"email":"a@b"})");
}

BOOST_AUTO_TEST_CASE(a_member_in_the_padding_of_another_is_kept) {
  const char* const json = R"({"id":-1,"nothing":{},"after":2,"padded":{"large":3,"small":4},)"
                           R"("last":5,"text":{"text":"a","small":6}})";
  auto all = plain.read<Overlapping>(json);
  BOOST_TEST((all.id == -1 && all.after == 2 && all.padded.small == 4 && all.last == 5));
  writes(plain, all, json);

  const Mapper resetting = with_type<Overlapping>([](auto& t) {
    t.property(&Overlapping::padded).default_value(Padded{}).null_is_default();
    t.property(&Overlapping::text).default_value(PaddedText{}).null_is_default();
  });
  resetting.update(all, R"({"padded":null,"text":null})");
  BOOST_TEST((all.after == 2 && all.padded.small == 0 && all.last == 5 && all.text.small == 0));

  InPadding derived(1, 2);
  plain.update<Short>(derived, R"({"small":3})");
  BOOST_TEST((derived.small == 3 && derived.mine == 9));
}

BOOST_AUTO_TEST_CASE(a_packed_member_is_copied_and_never_used_where_it_lies) {
  const char* const json = R"([{"kind":1,"count":70000,"ratio":0.5,"pair":[-1,2]}])";
  auto packed = plain.read<std::vector<Packed>>(json);
  BOOST_TEST((packed.at(0).count == 70000 && packed.at(0).ratio == 0.5));
  writes(plain, packed, json);
  plain.update(packed.at(0), R"({"ratio":1.5,"count":3})");
  fails([&] { plain.update(packed.at(0), R"({"ratio":2,"pair":[1]})"); }, {Errc::type, "/pair"});
  writes(Mapper{Options{.include = rebox::Include::non_default}}, packed,
         R"([{"kind":1,"ratio":1.5,"pair":[-1,2]}])");
  reads<Packed>(plain, R"({"kind":1,"ratio":2,"pair":[0,0]})",
                R"({"kind":1,"count":3,"ratio":2,"pair":[0,0]})");
  BOOST_TEST(rebox::schema<Packed>(plain).at_pointer("/properties/count/default") == 3);
  writes(with_type<Packed>([](auto& t) { t.value(&Packed::ratio); }), packed, "[1.5]");
}

BOOST_AUTO_TEST_CASE(members_are_found_at_any_offset) {
  const auto odd = plain.read<Odd>(R"({"c":1,"v":1234567})");
  BOOST_TEST((odd.v == 1234567));
  BOOST_TEST(plain.read<std::unique_ptr<Large>>(R"({"ok":true})")->ok);
}

BOOST_AUTO_TEST_CASE(over_aligned_values_are_aligned_in_every_position) {
  using All = std::tuple<Aligned, std::vector<Aligned>, std::shared_ptr<Aligned>,
                         std::variant<int, Aligned>, std::map<int, std::optional<Aligned>>>;
  const std::string one = R"({"number":1,"aligned":true})";
  reads<All>(
      plain, R"([{},[{},{}],{},{},{"1":{}}])",
      '[' + one + ",[" + one + ',' + one + "]," + one + ',' + one + R"(,{"1":)" + one + "}]");
}

BOOST_AUTO_TEST_CASE(the_members_of_a_union_are_refused) {
  ill_defined<Overlaid>(plain, "have the same storage");
  const Mapper one = with_type<Overlaid>([](auto& t) { t.property("real").ignore(); });
  BOOST_TEST(one.read<Overlaid>(R"({"number":7})").number == 7);
}

BOOST_AUTO_TEST_CASE(an_unregistered_subtype_is_never_built_again_as_its_base) {
  Holder<std::unique_ptr<Base>> holder{std::make_unique<Derived>("old")};
  const char* const says = "Derived is not a registered subtype of Base";
  fails([&] { plain.update(*holder.v, R"({"name":"new"})"); }, {Errc::definition, "", says});
  fails([&] { plain.update(holder, R"({"v":{"name":"new"}})"); }, {Errc::definition, "/v", says});
  plain.update(holder, R"({"v":{"age":2}})");
  const auto& derived = dynamic_cast<Derived&>(*holder.v);
  BOOST_TEST((derived.name == "old" && derived.age == 2 && derived.more.size() == 40));
}

BOOST_AUTO_TEST_CASE(nor_is_one_whose_base_shows_it_only_by_a_virtual_base) {
  Whole whole;
  fails([&] { plain.update<Middle>(whole, R"({"id":2})"); },
        {Errc::definition, "", "is the base of a larger object"});
  BOOST_TEST((whole.id == 1 && whole.more[0] == 7));
  patches<Middle>(plain, R"({"id":1})", R"({"id":2})", R"({"id":2})");
}

BOOST_AUTO_TEST_CASE(a_subtype_can_share_itself) {
  const Mapper mapper = with_type<Shape>([](auto& t) { t.template subtype<Sharing>("sharing"); });
  auto shape = mapper.read<std::shared_ptr<Shape>>(R"({"type":"sharing"})");
  const std::shared_ptr<Shape> other = dynamic_cast<Sharing&>(*shape).shared_from_this();
  BOOST_TEST((other == shape && shape.use_count() == 2));
  mapper.update(shape, R"({"name":"n"})");
  BOOST_TEST(dynamic_cast<Sharing&>(*shape).shared_from_this()->name.value() == "n");
}

BOOST_AUTO_TEST_CASE(an_object_that_is_built_again_keeps_its_owners) {
  auto shared = std::make_shared<Session<std::enable_shared_from_this, int>>(1);
  plain.update(shared, R"({"id":2})");
  BOOST_TEST(shared->shared_from_this()->id == 2);

  const boost::intrusive_ptr counted(new Session<Counted, int>(1));
  plain.update(*counted, R"({"id":2})");
  BOOST_TEST((counted->id == 2 && counted->use_count() == 1));

  Session<Hooked, int> hooked(1);
  boost::intrusive::list<Session<Hooked, int>> list;
  list.push_back(hooked);
  plain.update(hooked, R"({"id":2})");
  BOOST_TEST((hooked.is_linked() && list.front().id == 2));
}

BOOST_AUTO_TEST_CASE(so_do_the_parts_of_a_value_that_is_replaced) {
  using Node = Session<Hooked, int>;
  std::pair<std::array<Node, 1>, int> nodes{{Node(1)}, 0};
  boost::intrusive::list<Node> list;
  list.push_back(nodes.first[0]);
  plain.update(nodes, R"([[{"id":2}],3])");
  BOOST_TEST((nodes.first[0].is_linked() && list.front().id == 2));
}

BOOST_AUTO_TEST_CASE(a_member_hook_is_seen_through_is_linked) {
  using Base = HookHolder<Session<HookHolder, int>>;
  Session<HookHolder, int> node(1);
  namespace bi = boost::intrusive;
  bi::list<Base, bi::member_hook<Base, bi::list_member_hook<>, &Base::hook>> list;
  list.push_back(node);
  plain.update(node, R"({"id":2})");
  BOOST_TEST((node.is_linked() && node.id == 2));
}

BOOST_AUTO_TEST_CASE(a_held_object_that_cannot_be_assigned_is_refused) {
  const Refusal refusal{Errc::definition, "", "would forget what holds it"};
  auto shared = std::make_shared<Session<std::enable_shared_from_this, const int>>(1);
  fails([&] { plain.update(shared, R"({"id":2})"); }, refusal);
  BOOST_TEST(shared->shared_from_this()->id == 1);

  const boost::intrusive_ptr counted(new Session<Counted, const int>(1));
  fails([&] { plain.update(*counted, R"({"id":2})"); }, refusal);
  patches<Session<Counted, const int>>(plain, R"({"id":1})", R"({"id":2})", R"({"id":2})");

  const auto ticket = std::make_shared<Ticket>(1);
  fails([&] { plain.update(*ticket, "2"); }, refusal);

  Session<Hooked, const int> hooked(1);
  boost::intrusive::list<Session<Hooked, const int>> list;
  list.push_back(hooked);
  fails([&] { plain.update(hooked, R"({"id":2})"); }, refusal);
}

BOOST_AUTO_TEST_CASE(only_a_safe_hook_is_asked_whether_it_is_held) {
  patches<Session<BlindlyHooked, const int>>(plain, R"({"id":1})", R"({"id":2})", R"({"id":2})");
  patches<Session<LinkedToBank, const int>>(plain, R"({"id":1})", R"({"id":2})", R"({"id":2})");
}

BOOST_AUTO_TEST_CASE(no_other_class_needs_an_assignment_that_compiles) {
  using Store = Holder<boost::container::map<int, Holder<const int>>>;
  patches<Store>(plain, R"({"v":{}})", R"({"v":{"1":{"v":2}}})", R"({"v":{"1":{"v":2}}})");
}

BOOST_AUTO_TEST_CASE(a_class_that_cannot_be_copied_is_patched_where_it_lies) {
  Guarded guarded;
  const Guarded* changed = nullptr;
  with_type<Guarded>([&](auto& t) {
    t.property("count", &Guarded::count, [&](Guarded& self, int count) {
      changed = &self;
      self.count = count;
    });
  }).update(guarded, R"({"count":2})");
  BOOST_TEST((changed == &guarded && guarded.count == 2));
}
