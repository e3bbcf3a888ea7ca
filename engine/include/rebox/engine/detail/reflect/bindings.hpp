#pragma once

// A structured binding for each number of members, since C++20 cannot bind a pack.

#include <boost/preprocessor/arithmetic/inc.hpp>
#include <boost/preprocessor/repetition/enum_params.hpp>
#include <boost/preprocessor/repetition/repeat.hpp>
#include <cstddef>

namespace rebox::detail {

inline constexpr std::size_t most_reflected_members = 200;

/// `apply(object, visit)` returns `visit(members...)` for an aggregate of exactly `Count` members.
/// Any other count does not compile, so no member can be missed.
template <std::size_t Count>
struct Bindings;

template <>
struct Bindings<0> {
  static constexpr auto apply(auto& /*object*/, auto visit) { return visit(); }
};

// If a binding does not fit, GCC quotes its line and Clang the line that makes them all. The
// comments on those two lines are for whoever reads that error.
// clang-format off
#define REBOX_DETAIL_BINDING(count, ...)                                                           \
  template <>                                                                                      \
  struct Bindings<(count)> {                                                                       \
    static constexpr auto apply(auto& object, auto visit) {                                        \
      auto& [__VA_ARGS__] = object; /* cannot be reflected: use BOOST_DESCRIBE_STRUCT */           \
      return visit(__VA_ARGS__);                                                                   \
    }                                                                                              \
  };
// clang-format on

// Making the names ten at a time takes a third of the time that making them singly does.
#define REBOX_DETAIL_TEN_NAMES(z, n, unused) \
  a##n, b##n, c##n, d##n, e##n, f##n, g##n, h##n, i##n, j##n,
#define REBOX_DETAIL_ONE_BINDING(z, ones, tens)                             \
  REBOX_DETAIL_BINDING((tens) * 10 + (ones) + 1,                            \
                       BOOST_PP_REPEAT_##z(tens, REBOX_DETAIL_TEN_NAMES, ~) \
                           BOOST_PP_ENUM_PARAMS_Z(z, BOOST_PP_INC(ones), m))
#define REBOX_DETAIL_TEN_BINDINGS(z, tens, unused) \
  BOOST_PP_REPEAT_##z(10, REBOX_DETAIL_ONE_BINDING, tens)

BOOST_PP_REPEAT(20, REBOX_DETAIL_TEN_BINDINGS, ~)  // cannot be reflected: use BOOST_DESCRIBE_STRUCT

#undef REBOX_DETAIL_TEN_BINDINGS
#undef REBOX_DETAIL_ONE_BINDING
#undef REBOX_DETAIL_TEN_NAMES
#undef REBOX_DETAIL_BINDING

}  // namespace rebox::detail
