// Each line that follows a "says" comment must fail to compile, with that one message.
#include <rebox/rebox.hpp>

struct Pet {
  int kg;
  int weight() const { return kg; }
};
BOOST_DESCRIBE_STRUCT(Pet, (), (kg))

struct Other {};

struct Checked : rebox::Value<Checked, int> {
  using Value::Value;
  static bool validate(const int& count) { return count > 0; }
};

class Hidden : public rebox::Value<Hidden, int> {
  static void validate(const int& count);

 public:
  using Value::Value;
};

void misuse(rebox::Type<Pet>& t) {
  // says: a getter must be U(const T&)
  t.property("a", [](Pet& pet) { return pet.kg; });
  // says: a setter must be void(T&, U)
  t.property("a", &Pet::weight, [](Pet, int) {});
  // says: for an accessor, write property("name", &T::get)
  t.property(&Pet::weight);
  // says: a converter's first function must be U(const T&)
  t.convert([](const Other&) { return 1; }, [](int) { return Pet{}; });
  // says: a converter's second function must be T(U)
  t.convert(&Pet::weight, [](int) { return Other{}; });
  // says: a creator needs one name for each of its arguments
  t.creator([](int, int) { return Pet{}; }, "a");
  // says: a creator must return T or std::optional<T>
  t.creator([](int) { return Other{}; });
  // says: spell out a creator's parameter types
  t.creator([](auto) { return Pet{}; });
  // says: T has no public constructor that takes these argument types
  t.constructor<Other, Other>("a", "b");
  // says: the default of an argument must convert to the argument's type
  t.creator([](int) { return Pet{}; }, rebox::arg("a") = Other{});
  // says: a serializer must be void(const T&, rebox::Writer&)
  t.serializer([](const Pet&) {});
  // says: a deserializer must be T(rebox::Reader&)
  t.deserializer([](rebox::Reader&) {});
  // says: default_value needs a value of the member's type
  t.property(&Pet::kg).default_value(Other{});
  // says: key() on a property needs a member that is a map
  t.property(&Pet::kg).key([](int) { return 1; }, [](int) { return 1; });
  // says: this converter fits neither the type nor one that it wraps or holds
  t.property(&Pet::kg).convert(rebox::time_format("%F"));
  // says: a subtype must derive from T
  t.subtype<Other>("other");
  // says: a factory must be std::unique_ptr<T>
  t.factory([] { return 1; });
  // says: validate needs a function void(const T&) that throws
  t.validate([](const Pet& pet) { return pet.kg > 0; });
  // says: validate must return void
  Checked{1};
  // says: validate must be a public static void
  Hidden{1};
}
