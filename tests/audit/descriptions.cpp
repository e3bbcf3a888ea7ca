#include "audit/findings.hpp"
#include "support/layouts.hpp"
#include "support/shapes.hpp"
#include "support/values.hpp"

namespace {

struct Account {
  int id;
  std::string name;
  long balance;
};
BOOST_DESCRIBE_STRUCT(Account, (), (id, name))

struct InPadding {
  int a;
  bool hidden;
  long b;
};
BOOST_DESCRIBE_STRUCT(InPadding, (), (a, b))

struct AfterArray {
  char code[3];
  char hidden;
  int id;
};
BOOST_DESCRIBE_STRUCT(AfterArray, (), (code, id))

struct Forgetful : Point {
  int z;
};
BOOST_DESCRIBE_STRUCT(Forgetful, (), (z))

struct Opaque {
  int secret;
};
struct OnOpaque : Opaque {
  int z;
};
BOOST_DESCRIBE_STRUCT(OnOpaque, (Opaque), (z))

struct Heir : Account {};
BOOST_DESCRIBE_STRUCT(Heir, (Account), ())

class Private {
  long shown_ = 0;
  int also_ = 0;
  [[maybe_unused]] bool hidden_ = false;
  BOOST_DESCRIBE_CLASS(Private, (), (), (), (shown_, also_))
};

struct Stamped {
  long stamp = 0;
};
struct Stamp : Shape, Stamped {
  int size;
};
BOOST_DESCRIBE_STRUCT(Stamp, (Shape), (size))

struct SharingPart : std::enable_shared_from_this<SharingPart> {
  int id;
  int forgotten;
};
BOOST_DESCRIBE_STRUCT(SharingPart, (), (id))

struct Kinded {
  static constexpr std::string_view kind = "k";
  int id;
};
BOOST_DESCRIBE_STRUCT(Kinded, (), (kind, id))

// These leave nothing out.

struct Marker {};
struct Marked : Marker {
  char code[3];
  alignas(32) int id;
  int grid[2][2];
};
BOOST_DESCRIBE_STRUCT(Marked, (), (grid, code, id))

struct Drawable {
  virtual ~Drawable() = default;
};
struct Sprite : Shape, Drawable {
  char layer;
};
BOOST_DESCRIBE_STRUCT(Sprite, (Shape), (layer))

class Spaced {
  char first_ = 0;
  alignas(64) int second_ = 0;
  BOOST_DESCRIBE_CLASS(Spaced, (), (), (), (first_, second_))
};

struct Short {
  long large;
  char small;
};
struct Repeating : Short {
  char own;
};
BOOST_DESCRIBE_STRUCT(Repeating, (), (large, small, own))

struct Left {
  long left;
};
BOOST_DESCRIBE_STRUCT(Left, (), (left))
struct Both : Left, Point {
  int listed;
  int forgotten;
};
BOOST_DESCRIBE_STRUCT(Both, (Left, Point), (listed))

struct Sharing : std::enable_shared_from_this<Sharing> {
  int id;
};
BOOST_DESCRIBE_STRUCT(Sharing, (), (id))

struct Connected {
  Connected() { throw std::runtime_error("no database"); }
  virtual ~Connected() = default;
  int id = 0;
};
BOOST_DESCRIBE_STRUCT(Connected, (), (id))

struct Ragged {
  /// It ends in padding, which is still its own.
  struct Part {
    std::int64_t count = 0;
    bool is_set = false;
    BOOST_DESCRIBE_CLASS(Part, (), (count, is_set), (), ())
  };

  virtual ~Ragged() = default;
  Part first;
  bool between = false;
  Part last;
};
BOOST_DESCRIBE_STRUCT(Ragged, (), (first, between, last))

}  // namespace

BOOST_AUTO_TEST_CASE(a_member_or_base_that_is_left_out_is_found) {
  finds<Account>(plain, "undescribed_member Account", "a member or a base after name");
  finds<std::vector<Holder<InPadding>>>(plain, "undescribed_member InPadding");
  finds<AfterArray>(plain, "undescribed_member AfterArray");
  finds<Forgetful>(plain, "undescribed_member Forgetful", "before z");
  finds<OnOpaque>(plain, "undescribed_member OnOpaque", "its base Opaque has no description");
  finds<Heir>(plain, "undescribed_member Account");
  finds<Private>(plain, "undescribed_member Private", "after also_");
  finds<ShapePtr>(with_type<Shape>([](auto& t) { t.template subtype<Stamp>(); }),
                  "undescribed_member Stamp");
}

BOOST_AUTO_TEST_CASE(padding_and_what_holds_no_data_are_no_members) {
  are_sound<Point, User, Marked, Sprite, Spaced, Repeating, Overlapping, Packed, Padded>(plain);
  are_sound<ShapePtr>(Mapper{shapes_module()});
  are_sound<Ragged>(plain);
}

BOOST_AUTO_TEST_CASE(a_member_that_is_mapped_in_another_way_is_not_left_out) {
  are_sound<Account>(with_type<Account>([](auto& t) { t.property(&Account::balance).name("b"); }));
  are_sound<Account>(with_type<Account>([](auto& t) { t.property(&Account::balance).ignore(); }));
  are_sound<Account>(with_type<Account>([](auto& t) {
    t.property("balance", &Account::balance, [](Account& a, long n) { a.balance = n; });
  }));
  are_sound<Holder<Account>>(
      with_type<Holder<Account>>([](auto& t) { t.property(&Holder<Account>::v).ignore(); }));
}

BOOST_AUTO_TEST_CASE(bases_neither_hide_a_member_nor_pass_for_one) {
  finds<Both>(plain, "undescribed_member Both");
  are_sound<Sharing>(plain);
  finds<SharingPart>(plain, "undescribed_member SharingPart", "after id");
}

BOOST_AUTO_TEST_CASE(a_constructor_that_throws_does_not_stop_the_audit) {
  are_sound<Connected>(plain);
}

BOOST_AUTO_TEST_CASE(a_static_member_is_pointed_to_constant) {
  finds<Kinded>(plain, "undescribed_member Kinded::kind", R"(constant("kind", Kinded::kind))");
  const Mapper cured = with_type<Kinded>([](auto& t) { t.constant("kind", Kinded::kind); });
  are_sound<Kinded>(cured);
  are_sound<Kinded>(with_type<Kinded>([](auto& t) { t.constant("type", Kinded::kind); }));
  writes(cured, Kinded{1}, R"({"id":1,"kind":"k"})");
}

BOOST_AUTO_TEST_CASE(a_finding_can_be_acknowledged) {
  are_sound<Account, Heir>(
      with_type<Account>([](auto& t) { t.acknowledge("undescribed_member"); }));
  finds<Account>(with_type<Account>([](auto& t) { t.acknowledge("one_way"); }),
                 "undescribed_member Account");
  are_sound<Kinded>(
      with_type<Kinded>([](auto& t) { t.acknowledge("undescribed_member", "kind"); }));
  finds<Kinded>(with_type<Kinded>([](auto& t) { t.acknowledge("undescribed_member", "id"); }),
                "undescribed_member Kinded::kind");
}

BOOST_AUTO_TEST_CASE(explain_shows_the_findings) {
  BOOST_TEST(plain.explain<Account>().ends_with(
      "\nFindings\n  undescribed_member at Account: the description of Account leaves out a member "
      "or a base after name, which is neither written nor read; list it, and ignore() it if that "
      "is meant\n"));
}
