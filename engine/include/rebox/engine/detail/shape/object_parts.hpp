#pragma once

// The shape of a described or reflected class.

#include <array>
#include <cstring>

#include <rebox/engine/detail/shape/aggregate.hpp>
#include <rebox/engine/detail/shape/clues.hpp>

namespace rebox::detail {

template <class M, class C>
MemberId member_id(M C::* member) {
  static_assert(sizeof member <= sizeof MemberId::bytes);
  MemberId id{.owner = &typeid(C)};
  std::memcpy(id.bytes, static_cast<const void*>(&member), sizeof member);
  return id;
}

/// The same for a member that is known only by its offset, which is what a pointer to a data member
/// holds in the ABI of GCC and Clang.
template <class C>
MemberId member_id_at(std::size_t offset) {
  static_assert(sizeof offset == sizeof(char C::*));
  MemberId id{.owner = &typeid(C)};
  std::memcpy(id.bytes, &offset, sizeof offset);
  return id;
}

template <class M>
void* address_of(M& value) {
  return const_cast<std::remove_cv_t<M>*>(std::addressof(value));
}

/// Binds no reference to the member, which a packed class may have misaligned.
template <class T, class M, class C>
void* address_in(T& object, M C::* member) {
  return const_cast<std::remove_cv_t<M>*>(__builtin_addressof(object.*member));
}

template <class Derived, class Base>
void* upcast(void* derived) {
  // Only this spelling of a cast reaches a private base.
  return (Base*)static_cast<Derived*>(derived);  // NOLINT(google-readability-casting)
}

template <class T>
constexpr bool start_one() {
  static_cast<void>(T());
  return true;
}

/// It spares a value its destructor, which need not be `constexpr`, as with a smart pointer in it.
/// GCC evaluates this; Clang does not.
template <class T>
union NeverDestroyed {
  char none;
  T object;
  constexpr NeverDestroyed() : object() {}
  constexpr ~NeverDestroyed() {}  // NOLINT(modernize-use-equals-default): that would delete it
};

template <class T>
concept StartsInConstant = requires { typename std::bool_constant<start_one<T>()>; };

/// The bound on the size keeps the compiler from evaluating large arrays.
template <class T>
concept StartsAlike = std::is_default_constructible_v<T> && sizeof(T) <= 4096 &&
                      (StartsInConstant<T> || (!std::is_trivially_destructible_v<T> &&
                                               StartsInConstant<NeverDestroyed<T>>));

template <class T, class = mp::mp_rename<BaseDescriptors<T>, mp::mp_list>, class = Members<T>>
struct ObjectParts;

template <class T, class... B, class... D>
struct ObjectParts<T, mp::mp_list<B...>, mp::mp_list<D...>> {
  static constexpr std::array<BaseShape, sizeof...(B)> bases = {
      BaseShape{&ShapeOf<typename B::type>::value, &upcast<T, typename B::type>,
                (B::modifiers & boost::describe::mod_virtual) != 0}...};

  static constexpr auto list_members() {
    std::array<MemberShape, sizeof...(D)> list = {
        MemberShape{D::name, &ShapeOf<MemberType<D>>::value, 0, false}...};
    if constexpr (Aggregate<T>) {
      const auto offsets = Layout<T>::offsets();
      for (std::size_t i = 0; i < list.size(); ++i) list[i].offset = offsets[i];
      if constexpr (!std::is_default_constructible_v<T>) {
        const auto is_leading = Layout<T>::leading_members();
        for (std::size_t i = 0; i < list.size(); ++i) list[i].leading = is_leading[i];
      }
    }
    return list;
  }
  static constexpr auto members = list_members();

  static void* member([[maybe_unused]] void* object, [[maybe_unused]] std::size_t index) {
    void* address = nullptr;
    static_cast<void>(((index-- == 0 && (address = address_in(as<T>(object), D::pointer))) || ...));
    return address;
  }

  static MemberId id([[maybe_unused]] std::size_t index) {
    if constexpr (Reflected<T>) {
      return member_id_at<T>(members[index].offset);
    } else {
      MemberId found;
      static_cast<void>(((index-- == 0 && (found = member_id(D::pointer), true)) || ...));
      return found;
    }
  }

  static void build(void* out, void* const* values) { ::new (out) T(Layout<T>::build(values)); }

  static constexpr ObjectShape describe() {
    ObjectShape shape{bases,          members, nullptr,        &id, is_complete<T>(),
                      StartsAlike<T>, nullptr, Clues<T>::value};
    if constexpr (!Aggregate<T>) {
      shape.member = &member;
    } else if constexpr (!std::is_default_constructible_v<T>) {
      if constexpr (can_start<T>()) shape.build = &build;
    }
    return shape;
  }
  static constexpr ObjectShape value = describe();
};

}  // namespace rebox::detail
