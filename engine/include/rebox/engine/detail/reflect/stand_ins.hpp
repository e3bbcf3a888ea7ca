#pragma once

// Initialisers for members whose types are not known yet. They appear only in unevaluated
// expressions.

#include <concepts>
#include <type_traits>

namespace rebox::detail {

// NOLINTBEGIN(google-explicit-constructor)

/// As `const&&`, its conversion beats a constructor from any `const U&`, and loses to one from any
/// `U&&`. It ties only with one that takes any `U` by value.
struct ConvertsToAll {
  template <class M>
  operator M() const&&;
};

template <class M>
concept TakesConversion = requires(void (*take)(M)) { take(ConvertsToAll{}); };

template <class M, class Owner>
concept MemberFor = !std::same_as<std::remove_cv_t<M>, Owner> && TakesConversion<M>;

/// Initialises any member but a C array or a reference to non-const. It leaves a tie to the
/// member's constructor, and never passes for an `Owner` to copy.
template <class Owner = void>
struct AnyMember {
  template <MemberFor<Owner> M>
  operator M() const&&;
};

// The next two refuse one kind of type. Their deleted conversions are not const, so that no
// constructor of such a type is a better match.

template <class Owner>
struct AnyButBase {
  template <MemberFor<Owner> M>
  operator M() const&&;
  template <class M>
    requires(std::is_base_of_v<M, Owner> && !std::same_as<std::remove_cv_t<M>, Owner>)
  operator M() && = delete;
};

template <class Owner = void>
struct AnyButUnion {
  template <MemberFor<Owner> M>
  operator M() const&&;
  template <class M>
    requires std::is_union_v<M>
  operator M() && = delete;
};

struct AnyLvalue {
  template <class M>
  operator M&() const;
};

// NOLINTEND(google-explicit-constructor)

}  // namespace rebox::detail
