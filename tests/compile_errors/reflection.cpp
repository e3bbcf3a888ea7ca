// Each line that follows a "says" comment must fail to compile, with that one message.
#include <boost/preprocessor/repetition/enum_params.hpp>
#include <rebox/reflect.hpp>

class Closed {
  int id_;
};
REBOX_REFLECT(Closed)

struct Base {
  int id;
};
struct Derived : Base {
  int more;
};
REBOX_REFLECT(Derived)

struct Anonymous {
  union {
    int whole;
    float real;
  };
};
REBOX_REFLECT(Anonymous)

struct TupleLike {
  int id;
};
template <>
struct std::tuple_size<TupleLike> : std::integral_constant<std::size_t, 1> {};
REBOX_REFLECT(TupleLike)

struct Wide {
  int BOOST_PP_ENUM_PARAMS(201, m);
};
REBOX_REFLECT(Wide)

template <class T>
struct Array {
  T cells[3];
};
template <class T>
REBOX_REFLECT(Array<T>)

struct Bits {
  unsigned level : 3;
};
REBOX_REFLECT(Bits)

struct Holder {
  std::vector<Bits> bits;
};
REBOX_REFLECT(Holder)

void misuse(const rebox::Mapper& mapper) {
  // says: REBOX_REFLECT needs an aggregate struct; use BOOST_DESCRIBE_STRUCT
  mapper.check<Closed>();
  // says: REBOX_REFLECT cannot see a base class; use BOOST_DESCRIBE_STRUCT
  static_cast<void>(mapper.write(mapper.read<Derived>("{}")));
  // says: REBOX_REFLECT cannot see into a union; use BOOST_DESCRIBE_STRUCT
  mapper.check<Anonymous>();
  // says: REBOX_REFLECT cannot see past a tuple_size; use BOOST_DESCRIBE_STRUCT
  mapper.check<TupleLike>();
  // says: REBOX_REFLECT cannot see more than 200 members
  mapper.check<Wide>();
  // says: REBOX_REFLECT cannot count the members, as with a C array or a reference
  mapper.check<Array<int>>();
  // says: REBOX_REFLECT cannot see a bit-field, a reference or a packed member
  mapper.check<Holder>();
}
