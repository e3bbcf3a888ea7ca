#pragma once

// The types, offsets and names of an aggregate's members. All three come from the addresses of the
// members in an object that does not exist.

#include <array>
#include <cstddef>
#include <string_view>
#include <type_traits>

#include <rebox/engine/detail/reflect/bindings.hpp>
#include <rebox/engine/detail/shape/aggregate.hpp>
#include <rebox/engine/detail/shape/signatures.hpp>

namespace rebox::detail {

template <class... M>
struct MemberAddresses {
  using Types = mp::mp_list<M...>;
  std::array<const void*, sizeof...(M)> of;
};

struct TakeAddresses {
  /// A bit-field binds to a copy of itself, and a reference has to be read. Neither is a constant
  /// expression, which can be asked without an error.
  template <class... M>
  constexpr auto operator()(const M&... members) const {
    return MemberAddresses<std::remove_cv_t<M>...>{
        {const_cast<const std::remove_cv_t<M>*>(__builtin_addressof(members))...}};
  }
};

#if defined(__clang__)
#pragma clang diagnostic push
#pragma clang diagnostic ignored "-Wundefined-var-template"
#pragma clang diagnostic ignored "-Wundefined-internal"
#endif
template <class T, std::size_t Count>
constexpr auto find_addresses() {
  return Bindings<Count>::apply(const_cast<T&>(Imaginary<T>::overlay.object), TakeAddresses{});
}
#if defined(__clang__)
#pragma clang diagnostic pop
#endif

template <class T, std::size_t Count>
concept HasAddresses =
    requires { typename std::bool_constant<(find_addresses<T, Count>(), true)>; };

/// Clang 16 takes the address of a member as a template argument only inside a class.
struct WrappedAddress {
  const void* address;
};

template <WrappedAddress Address>
consteval const char* signature_with() {
  return REBOX_SIGNATURE;
}

template <std::size_t Count, std::size_t TextSize>
struct MemberTable {
  std::array<std::size_t, Count> offsets;
  std::array<std::size_t, Count> name_starts;
  /// The names, each with a NUL, so that the program does not carry whole signatures.
  std::array<char, TextSize> text;
};

/// The addresses must stay inside this function. An unoptimised build would emit a variable that
/// held one, and would not link.
template <class T, std::size_t... I>
consteval auto make_member_table(std::index_sequence<I...> /*indexes*/) {
  constexpr std::size_t count = sizeof...(I);
  [[maybe_unused]] constexpr auto addresses = find_addresses<T, count>();
  constexpr std::array<std::string_view, count> names = {
      last_name_in(signature_with<WrappedAddress{addresses.of[I]}>())...};
  MemberTable<count, (names[I].size() + ... + count)> table{
      {offset_at<T>(addresses.of[I], 0)...}, {}, {}};
  std::size_t end = 0;
  for (std::size_t i = 0; i != count; ++i) {
    table.name_starts[i] = end;
    for (const char letter : names[i]) table.text[end++] = letter;
    ++end;
  }
  return table;
}

template <class T, std::size_t Count>
inline constexpr auto member_table = make_member_table<T>(std::make_index_sequence<Count>{});

/// It stands where a member descriptor of Boost.Describe does.
template <class T, std::size_t Count, std::size_t Index, class M>
struct ReflectedMember {
  /// Only its type is used, since a binding gives no pointer to a member.
  static M T::* const pointer;
  static constexpr const char* name =
      &member_table<T, Count>.text[member_table<T, Count>.name_starts[Index]];
  static constexpr std::size_t offset = member_table<T, Count>.offsets[Index];
};

template <class T, std::size_t... I, class... M>
auto list_reflected(std::index_sequence<I...> /*indexes*/, mp::mp_list<M...> /*types*/)
    -> mp::mp_list<ReflectedMember<T, sizeof...(I), I, M>...>;

template <class T, std::size_t Count>
using ReflectedMembers = decltype(detail::list_reflected<T>(
    std::make_index_sequence<Count>{}, typename decltype(find_addresses<T, Count>())::Types{}));

}  // namespace rebox::detail
