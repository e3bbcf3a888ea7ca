#pragma once

// Counts the members of an aggregate by the initialisers that it takes. A structured binding that
// does not fit is a hard error, so whatever would break one is found here first.
//
// The initialisers stand in parentheses. Braces would spread them over the elements of a C array,
// and would instantiate the constexpr constructors that they are passed to.

#include <cstddef>
#include <type_traits>
#include <utility>

#include <rebox/engine/detail/reflect/bindings.hpp>
#include <rebox/engine/detail/reflect/stand_ins.hpp>
#include <rebox/engine/detail/shape/aggregate.hpp>

namespace rebox::detail {

/// It is not constexpr, or GCC would instantiate a constructor to fold the call.
template <class StandIn, std::size_t = 0>
StandIn stand_in();

template <class T, class First, class Rest, std::size_t... I>
constexpr bool takes_stand_ins(std::index_sequence<I...> /*rest*/) {
  return requires { T(stand_in<First>(), stand_in<Rest, I>()...); };
}

/// Whether T takes `Count` initialisers, which is at least one.
template <class T, std::size_t Count, class First = AnyMember<T>, class Rest = AnyMember<>>
concept TakesStandIns = takes_stand_ins<T, First, Rest>(std::make_index_sequence<Count - 1>{});

/// Whether the members that were counted are followed by one that `AnyMember` cannot initialise.
template <class T, std::size_t... I>
constexpr bool takes_one_more(std::index_sequence<I...> /*rest*/) {
  using First = AnyMember<T>;
  using Rest = AnyMember<>;
  return requires { T(stand_in<First>(), stand_in<Rest, I>()..., {}); } || requires {
    T(stand_in<First>(), stand_in<Rest, I>()..., {stand_in<Rest>()});
  } || requires { T(stand_in<First>(), stand_in<Rest, I>()..., stand_in<AnyLvalue>()); };
}

/// T takes `Low` initialisers, and fewer than `High`.
template <class T, std::size_t Low, std::size_t High>
constexpr std::size_t most_taken() {
  constexpr std::size_t middle = (Low + High) / 2;
  if constexpr (middle == Low) {
    return Low;
  } else if constexpr (TakesStandIns<T, middle>) {
    return most_taken<T, middle, High>();
  } else {
    return most_taken<T, Low, middle>();
  }
}

/// The most initialisers that T takes, up to one over the limit; zero if no number will do. Too few
/// fail as too many do if a later member has no default, so halving cannot start at once.
template <class T, std::size_t Least = 1>
constexpr std::size_t count_initialisers() {
  if constexpr (Least > most_reflected_members + 1) {
    return 0;
  } else if constexpr (TakesStandIns<T, Least>) {
    return most_taken<T, Least, most_reflected_members + 2>();
  } else {
    return count_initialisers<T, Least + 1>();
  }
}

struct MemberCount {
  Unseen unseen = Unseen::nothing;
  std::size_t count = 0;
};

template <class T, std::size_t Count>
constexpr MemberCount confirm_count() {
  if constexpr (Count == 0) {
    return {Unseen::uncounted};
  } else if constexpr (!TakesStandIns<T, Count, AnyButBase<T>>) {
    return {Unseen::base};
  } else if constexpr (Count > most_reflected_members) {
    return {Unseen::too_many};
  } else if constexpr (takes_one_more<T>(std::make_index_sequence<Count - 1>{})) {
    return {Unseen::uncounted};
  } else if constexpr (!TakesStandIns<T, Count, AnyButUnion<T>, AnyButUnion<>>) {
    return {Unseen::union_members};
  } else {
    return {.count = Count};
  }
}

/// No binding checks a count of zero, so the class must also be empty.
template <class T>
concept HasNoMembers = std::is_empty_v<T> && BracesTake<T> && !BracesTakeMore<T>;

template <class T>
constexpr MemberCount count_members() {
  if constexpr (std::is_union_v<T>) {
    return {Unseen::union_members};
  } else if constexpr (!std::is_class_v<T> || !std::is_aggregate_v<T>) {
    return {Unseen::no_aggregate};
  } else if constexpr (requires { std::tuple_size<T>::value; }) {
    // A binding would show what its `get` gives, and not its members.
    return {Unseen::tuple_like};
  } else if constexpr (HasNoMembers<T>) {
    return {};
  } else {
    return confirm_count<T, count_initialisers<T>()>();
  }
}

}  // namespace rebox::detail
