#pragma once

// What reflection makes of a type that asks for it: its members, or the reason why it has none.

#include <rebox/engine/detail/reflect/member_count.hpp>
#include <rebox/engine/detail/reflect/members.hpp>
#include <rebox/engine/detail/shape/reflection_hooks.hpp>

namespace rebox::detail {

template <class T>
struct Reflection {
  static constexpr MemberCount counted = count_members<T>();

  static constexpr Unseen unseen = [] {
    if constexpr (counted.unseen == Unseen::nothing) {
      if (!HasAddresses<T, counted.count>) return Unseen::unaddressed;
    }
    return counted.unseen;
  }();

  static constexpr Form form = unseen == Unseen::nothing ? Form::object : Form::opaque;

  /// A template, so that nothing is bound in a type that cannot be.
  template <class Same = T>
  using Members = ReflectedMembers<Same, counted.count>;

  /// Instantiated for REBOX_REFLECT. Nothing depends on its body, so no other error follows.
  static void insist() {
    static_assert(unseen != Unseen::no_aggregate,
                  "rebox: REBOX_REFLECT needs an aggregate struct; use BOOST_DESCRIBE_STRUCT");
    static_assert(unseen != Unseen::base,
                  "rebox: REBOX_REFLECT cannot see a base class; use BOOST_DESCRIBE_STRUCT");
    static_assert(unseen != Unseen::union_members,
                  "rebox: REBOX_REFLECT cannot see into a union; use BOOST_DESCRIBE_STRUCT");
    static_assert(unseen != Unseen::tuple_like,
                  "rebox: REBOX_REFLECT cannot see past a tuple_size; use BOOST_DESCRIBE_STRUCT");
    static_assert(unseen != Unseen::too_many,
                  "rebox: REBOX_REFLECT cannot see more than 200 members; split the struct, or use "
                  "BOOST_DESCRIBE_STRUCT");
    static_assert(unseen != Unseen::uncounted,
                  "rebox: REBOX_REFLECT cannot count the members, as with a C array or a "
                  "reference; use BOOST_DESCRIBE_STRUCT");
    static_assert(unseen != Unseen::unaddressed,
                  "rebox: REBOX_REFLECT cannot see a bit-field, a reference or a packed member; "
                  "use BOOST_DESCRIBE_STRUCT");
  }
};

}  // namespace rebox::detail
