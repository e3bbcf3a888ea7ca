#pragma once

#include <cstddef>
#include <type_traits>

namespace rebox::detail {

template <class T>
struct FollowsMember {
#if defined(_MSC_VER)
  [[msvc::no_unique_address]] T value;
#else
  [[no_unique_address]] T value;
#endif
  char next;
};
template <class T>
struct FollowsBase : T {
  char next;
};

#if defined(__GNUC__)
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Winvalid-offsetof"
#endif
/// See `Shape::data_size`.
template <class T>
constexpr std::size_t data_size() {
  if constexpr (std::is_empty_v<T>) {
    return 0;
  } else if constexpr (!std::is_class_v<T> || !std::is_destructible_v<T> ||
                       std::has_unique_object_representations_v<T>) {
    return sizeof(T);
  } else if constexpr (std::is_abstract_v<T>) {
    return offsetof(FollowsBase<T>, next);
  } else {
    return offsetof(FollowsMember<T>, next);
  }
}
#if defined(__GNUC__)
#pragma GCC diagnostic pop
#endif

}  // namespace rebox::detail
