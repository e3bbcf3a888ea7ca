// In a reflected namespace, an aggregate whose members cannot be seen compiles and is refused.

#include "reflection/samples.hpp"
#include "support/checks.hpp"

namespace unseen {

REBOX_REFLECT_NAMESPACE

struct Base {
  int id;
};
struct Mark {};
struct Derived : Base {
  int more;
};
struct OnlyDerived : Base {};
struct Marked : Mark {
  int id;
};

struct Array {
  int cells[3];
};
struct ArrayOfOne {
  int id;
  int cells[1];
};
struct ArrayBeforeEmail {
  char code[4];
  Email email;
};

inline int shared = 0;
struct Reference {
  int& target;
};
struct InitialisedReference {
  int id;
  int& target = shared;
};
struct ConstReference {
  int id;
  const int& target;
};

struct Bits {
  int id;
  unsigned level : 3;
};
struct __attribute__((packed)) Packed {
  char kind;
  int count;
};

union Either {
  int whole;
  float real;
};
struct Anonymous {
  int id;
  union {
    int whole;
    float real;
  };
};

struct Strict {
  explicit Strict(int) {}
  template <class T>
  Strict(T&&) = delete;  // NOLINT(bugprone-forwarding-reference-overload)
  int number = 0;
};
struct HoldsStrict {
  int id;
  Strict strict;
};
struct HoldsOnlyStrict {
  Strict strict{1};
};

struct TupleLike {
  int shown;
  int hidden;
  template <std::size_t>
  int get() const {
    return shown;
  }
};

struct Holder {
  Bits bits;
};
struct OverBits : Bits {
  int more;
};
BOOST_DESCRIBE_STRUCT(OverBits, (Bits), (more))

/// No binding could be made for it, and none is tried, since nothing maps it.
struct NeverMapped {
  int id;
  Email emails[2] = {Email("a@b"), Email("c@d")};
};

}  // namespace unseen

template <>
struct std::tuple_size<unseen::TupleLike> : std::integral_constant<std::size_t, 1> {};
template <>
struct std::tuple_element<0, unseen::TupleLike> : std::type_identity<int> {};

using namespace unseen;

BOOST_AUTO_TEST_CASE(a_refusal_names_the_type_the_cause_and_the_cure) {
  ill_defined<Derived>(plain,
                       "Derived cannot be reflected, as it has a base class; describe it with "
                       "BOOST_DESCRIBE_STRUCT, or give it a converter");
  ill_defined<Holder>(plain, "Holder::bits");
}

BOOST_AUTO_TEST_CASE(a_base_is_refused_with_or_without_data) {
  ill_defined<OnlyDerived>(plain, "has a base class");
  ill_defined<Marked>(plain, "has a base class");
}

BOOST_AUTO_TEST_CASE(a_c_array_is_refused_wherever_it_stands) {
  ill_defined<Array>(plain, "has a C array");
  ill_defined<ArrayOfOne>(plain, "has a C array");
  ill_defined<ArrayBeforeEmail>(plain, "has a C array");
}

BOOST_AUTO_TEST_CASE(a_reference_is_refused) {
  ill_defined<Reference>(plain, "a reference");
  ill_defined<InitialisedReference>(plain, "a reference");
  ill_defined<ConstReference>(plain, "a reference");
}

BOOST_AUTO_TEST_CASE(a_bit_field_is_refused) { ill_defined<Bits>(plain, "has a bit-field"); }

BOOST_AUTO_TEST_CASE(the_packed_attribute_is_refused_where_the_compiler_binds_a_copy) {
#if defined(__clang__)
  writes(plain, Packed{1, 2}, R"({"kind":1,"count":2})");
#else
  ill_defined<Packed>(plain, "a packed member");
#endif
}

BOOST_AUTO_TEST_CASE(a_union_is_refused) {
  ill_defined<Either>(plain, "is or holds a union");
  ill_defined<Anonymous>(plain, "is or holds a union");
}

BOOST_AUTO_TEST_CASE(a_member_that_cannot_be_counted_is_never_dropped) {
  ill_defined<HoldsStrict>(plain, "members that cannot be counted");
  ill_defined<HoldsOnlyStrict>(plain, "members that cannot be counted");
  ill_defined<TupleLike>(plain, "has a std::tuple_size");
}

BOOST_AUTO_TEST_CASE(a_refused_aggregate_is_never_mapped_in_part) {
  const Mapper mapper = with_type<Bits>([](auto& t) { t.property(&Bits::id).name("ID"); });
  ill_defined<Bits>(mapper, "Bits cannot be reflected");
  cannot_write(mapper, Bits{1, 2}, {Errc::definition, "", "Bits cannot be reflected"});
  ill_defined<OverBits>(plain, "Bits cannot be reflected");
}

BOOST_AUTO_TEST_CASE(a_converter_maps_a_refused_aggregate) {
  const Mapper mapper = with_type<Bits>([](auto& t) {
    t.convert([](const Bits& bits) { return 8 * bits.id + bits.level; },
              [](int code) { return Bits{code / 8, static_cast<unsigned>(code % 8)}; });
  });
  writes(mapper, Holder{{2, 5}}, R"({"bits":21})");
  BOOST_TEST(decode<Holder>(mapper, R"({"bits":26})").bits.id == 3);
}
