// Boost's own macro, and wrappers with the interfaces of NamedType, strong_type and type_safe.
#include <boost/serialization/strong_typedef.hpp>

#include "support/checks.hpp"
#include "support/values.hpp"

namespace {

BOOST_STRONG_TYPEDEF(int, Port)
BOOST_STRONG_TYPEDEF(std::string, Host)

template <class T>
class WithGet {
 public:
  using UnderlyingType = T;
  explicit WithGet(T value) : value_(std::move(value)) {}
  const T& get() const { return value_; }
  auto operator<=>(const WithGet&) const = default;

 private:
  T value_;
};

/// It looks like a range too.
template <class T>
class WithValueOf {
 public:
  using value_type = int;
  explicit WithValueOf(T value) : value_(std::move(value)) {}
  const T& value_of() const { return value_; }
  friend const T& value_of(const WithValueOf& wrapper) { return wrapper.value_; }
  const int* begin() const { return nullptr; }
  const int* end() const { return nullptr; }

 private:
  T value_;
};

template <class T>
class WithConversion {
 public:
  explicit WithConversion(T value) : value_(std::move(value)) {}
  explicit operator const T&() const { return value_; }
  bool operator==(const WithConversion&) const = default;

 private:
  T value_;
};
template <class T>
const T& get(const WithConversion<T>& wrapper) {
  return static_cast<const T&>(wrapper);
}

struct Depth : WithConversion<double> {
  using WithConversion::WithConversion;
};
struct Annotated : WithConversion<double> {
  int note;
};

struct Regular {};
/// Around another of its kind it is larger than its payload, as both have this empty base.
template <class T>
struct Strong : Regular {
  explicit Strong(T given) : value(given) {}
  const T& value_of() const& { return value; }
  friend const T& value_of(const Strong& wrapper) { return wrapper.value; }
  T value;
};
struct MoreThanStrong : Strong<Strong<char>> {
  using Strong<Strong<char>>::Strong;
  char more = 0;
};

struct SafeInteger {
  using integer_type = std::uint8_t;
  explicit SafeInteger(integer_type given) : value(given) {}
  explicit operator integer_type() const { return value; }
  integer_type get() const { return value; }
  integer_type value;
};

struct SafeBoolean {
  explicit SafeBoolean(std::same_as<bool> auto given) : value(given) {}
  explicit operator bool() const { return value; }
  SafeBoolean operator!() const { return SafeBoolean(!value); }
  bool value;
};

struct DescribedAnyway {
  using UnderlyingType = int;
  const int& get() const { return number; }
  int number;
};
BOOST_DESCRIBE_STRUCT(DescribedAnyway, (), (number))

}  // namespace

BOOST_AUTO_TEST_CASE(strong_typedefs_need_no_declaration) {
  maps(plain, std::map<Host, Port>{{Host{"a"}, Port{80}}}, R"({"a":80})");
  BOOST_TEST(decode<Port>(plain, "80").t == 80);
  maps(plain, std::map<WithGet<int>, int>{{WithGet<int>{1}, 2}}, R"({"1":2})");
  maps(plain, WithValueOf<std::vector<int>>({3, 4}), "[3,4]");
  maps(plain, Depth{1.5}, "1.5");
  reads<Holder<WithGet<std::optional<int>>>>(plain, "{}", R"({"v":null})");
}

BOOST_AUTO_TEST_CASE(a_description_wins_and_added_members_make_no_wrapper) {
  maps(plain, DescribedAnyway{1}, R"({"number":1})");
  ill_defined<Annotated>(plain, "nothing says how to write Annotated");
}

BOOST_AUTO_TEST_CASE(safe_numbers_and_nested_strong_types_are_their_payload) {
  maps(plain, SafeInteger{5}, "5");
  maps(plain, SafeBoolean{true}, "true");
  static_assert(sizeof(Strong<Strong<int>>) > sizeof(int));
  maps(plain, Strong<Strong<int>>{Strong<int>{5}}, "5");
  ill_defined<MoreThanStrong>(plain, "nothing says how to write MoreThanStrong");
}
