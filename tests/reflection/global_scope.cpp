// The macros in the global namespace, which no other file of this suite may see.

#include "reflection/samples.hpp"
#include "support/checks.hpp"

namespace vendor {

struct Named {
  int n;
};
struct Unmapped {
  int n;
};
template <class T>
struct Box {
  T item;
};

}  // namespace vendor

REBOX_REFLECT_NAMESPACE
REBOX_REFLECT(vendor::Named)

struct GlobalPoint {
  int x;
};
template <class T>
struct GlobalBox {
  T item;
};

BOOST_AUTO_TEST_CASE(the_global_namespace_catches_only_its_own_types) {
  writes(plain, GlobalBox<GlobalPoint>{{1}}, R"({"item":{"x":1}})");
  ill_defined<vendor::Unmapped>(plain, "nothing says how");
  ill_defined<vendor::Box<GlobalPoint>>(plain, "nothing says how");
}

BOOST_AUTO_TEST_CASE(a_type_of_another_library_is_named_from_the_global_namespace) {
  writes(plain, vendor::Named{1}, R"({"n":1})");
}
