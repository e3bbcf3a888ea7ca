#pragma once

#include <algorithm>
#include <cmath>
#include <string>

#include "models/reflect.hpp"

namespace bench {

/// Whether two results are the same. Doubles may differ by `tolerance`, relative to their size.
template <class T>
bool agree(const T& a, const T& b, double tolerance = 0) {
  const auto same = [tolerance](const auto& x, const auto& y) { return agree(x, y, tolerance); };
  if constexpr (std::is_same_v<T, double>) {
    return std::abs(a - b) <= tolerance * std::abs(a);
  } else if constexpr (std::is_scalar_v<T> || std::is_same_v<T, std::string>) {
    return a == b;
  } else if constexpr (Nullable<T>) {
    return a && b ? same(*a, *b) : !a && !b;
  } else if constexpr (Wrapper<T>) {
    return same(a.value(), b.value());
  } else if constexpr (Vector<T> || Array<T>) {
    return std::ranges::equal(a, b, same);
  } else if constexpr (Map<T>) {
    return std::ranges::equal(a, b, [&](const auto& x, const auto& y) {
      return x.first == y.first && same(x.second, y.second);
    });
  } else {
    bool result = true;
    for_each_member<T>([&]<class Member>(Member) {
      result = result && same(a.*Member::pointer, b.*Member::pointer);
    });
    return result;
  }
}

}  // namespace bench
