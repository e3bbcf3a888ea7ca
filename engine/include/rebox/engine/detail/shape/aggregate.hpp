#pragma once

// Describe lists members in any order and may leave some out, while aggregate initialisation goes
// by position. This header recovers the positions from the members' offsets.

#include <algorithm>
#include <array>
#include <boost/describe/bases.hpp>
#include <boost/describe/members.hpp>
#include <boost/mp11/algorithm.hpp>
#include <utility>

#include <rebox/engine/detail/shape/classify.hpp>

namespace rebox::detail {

namespace mp = boost::mp11;

template <class T>
struct Description {
  template <unsigned Kind>
  using Listed =
      mp::mp_rename<boost::describe::describe_members<T, boost::describe::mod_any_access | Kind>,
                    mp::mp_list>;

  using Bases = boost::describe::describe_bases<T, boost::describe::mod_any_access>;
  using Members = Listed<0>;
  using Statics = Listed<boost::describe::mod_static>;
};

template <Reflected T>
struct Description<T> {
  using Bases = mp::mp_list<>;
  using Members = typename Reflection<T>::template Members<>;
  using Statics = mp::mp_list<>;
};

template <class Descriptor>
using DescribedBase = typename Descriptor::type;
template <class T>
using BaseDescriptors = typename Description<T>::Bases;
template <class T>
using Bases = mp::mp_rename<mp::mp_transform<DescribedBase, BaseDescriptors<T>>, mp::mp_list>;
template <class T>
using Members = typename Description<T>::Members;

template <class Pointer>
struct MemberPointer;
template <class M, class C>
struct MemberPointer<M C::*> {
  using Member = std::remove_cv_t<M>;
  using Owner = C;
};
template <class Descriptor>
using PointerOf = MemberPointer<std::remove_cv_t<decltype(Descriptor::pointer)>>;
template <class Descriptor>
using MemberType = typename PointerOf<Descriptor>::Member;

#if defined(__clang__)
#pragma clang diagnostic push
#pragma clang diagnostic ignored "-Wundefined-var-template"
#pragma clang diagnostic ignored "-Wundefined-internal"
#endif

/// Never defined: only addresses inside it are compared, at compile time.
template <class T>
union Overlay {
  unsigned char bytes[sizeof(T)];
  T object;
  Overlay();
  ~Overlay();
};
template <class T>
struct Imaginary {
  static const Overlay<T> overlay;
};

/// Tries `guess`, which is right for a description in declaration order, and then halves.
template <class T>
constexpr std::size_t offset_at(const void* address, std::size_t guess) {
  const auto& bytes = Imaginary<T>::overlay.bytes;
  if (guess < sizeof(T) && address == &bytes[guess]) return guess;
  std::size_t low = 0;
  for (std::size_t high = sizeof(T); high - low > 1;) {
    const std::size_t middle = (low + high) / 2;
    const void* const probe = &bytes[middle];
#if defined(__clang__)
    // Clang orders two void pointers in a constant expression only when it is asked to fold them.
    const bool is_below = __builtin_constant_p(address < probe) ? address < probe : false;
#else
    const bool is_below = address < probe;
#endif
    (is_below ? high : low) = middle;
  }
  return low;
}

/// `end` is where the member before it ends.
template <class T, class M, class C>
constexpr std::size_t find_offset(M C::* member, std::size_t end) {
  return offset_at<T>(__builtin_addressof(Imaginary<T>::overlay.object.*member),
                      (end + alignof(M) - 1) / alignof(M) * alignof(M));
}

#if defined(__clang__)
#pragma clang diagnostic pop
#endif

/// Stand-ins for initialisers, in unevaluated expressions.
template <class T>
T initialiser();
struct AnyInitialiser {
  template <class T>
  operator T() const;  // NOLINT(google-explicit-constructor)
};

template <class T, class... Types>
concept BracesTake = requires { T{initialiser<Types>()...}; };
template <class T, class... Types>
concept BracesTakeMore = requires { T{initialiser<Types>()..., {}}; } ||
                         requires { T{initialiser<Types>()..., AnyInitialiser{}}; };

template <class T>
concept Aggregate = HasMemberList<T> && std::is_aggregate_v<T>;

template <class T, class = Bases<T>, class = Members<T>>
struct Layout;

template <class T>
constexpr bool is_complete() {
  if constexpr (Aggregate<T>) return Layout<T>::complete();
  return false;
}

template <class T>
constexpr bool can_start() {
  if constexpr (std::is_default_constructible_v<T>) {
    return true;
  } else if constexpr (Aggregate<T>) {
    return Layout<T>::builds();
  }
  return false;
}

template <class T>
constexpr std::size_t described_count() {
  if constexpr (HasMemberList<T>) return Layout<T>::count_with_bases;
  return 0;
}

template <class T, class... B, class... D>
struct Layout<T, mp::mp_list<B...>, mp::mp_list<D...>> {
  static constexpr std::size_t count = sizeof...(D);
  static constexpr std::size_t count_with_bases = (described_count<B>() + ... + count);
  using Indexes = std::array<std::size_t, count>;

  static constexpr Indexes offsets() {
    if constexpr (Reflected<T>) {
      return {D::offset...};
    } else {
      [[maybe_unused]] std::size_t end = 0;
      [[maybe_unused]] const auto note = [&end](std::size_t offset, std::size_t size) {
        end = offset + size;
        return offset;
      };
      return {note(find_offset<T>(D::pointer, end), sizeof(MemberType<D>))...};
    }
  }

  /// Description indexes in declaration order.
  static constexpr Indexes order() {
    // Reflection lists members as they are declared, which sorting equal keys keeps.
    Indexes at = Reflected<T> ? Indexes{} : offsets();
    // An empty member may lie anywhere, so it keeps its place in the description.
    const std::array<bool, count> empty = {std::is_empty_v<MemberType<D>>...};
    for (std::size_t i = 0; i < count; ++i) {
      if (empty[i] && at[i] == 0 && i > 0) at[i] = at[i - 1];
    }
    Indexes sorted{};
    for (std::size_t i = 0; i < count; ++i) {
      std::size_t place = i;
      for (; place > 0 && at[sorted[place - 1]] > at[i]; --place) sorted[place] = sorted[place - 1];
      sorted[place] = i;
    }
    return sorted;
  }

  static constexpr bool complete() {
    if constexpr (positional && (is_complete<B>() && ...)) {
      return complete(order_sequence<count>());
    }
    return false;
  }

  /// How many members, in declaration order, the braces need at the least; over `count` if no
  /// number of described members will do.
  template <std::size_t N = 0>
  static constexpr std::size_t leading() {
    if constexpr (N > count || std::is_default_constructible_v<T>) {
      return N;
    } else if constexpr (takes(order_sequence<N>())) {
      return N;
    } else {
      return leading<N + 1>();
    }
  }

  static constexpr bool builds() {
    if constexpr (own_members && (can_start<B>() && ...)) {
      if constexpr (leading() <= count) return complete() || packed(leading());
    }
    return false;
  }

  /// For each member of the description, whether it is among the `leading` ones.
  static constexpr std::array<bool, count> leading_members() {
    const Indexes sorted = order();
    const std::size_t needed = (std::min)(leading(), count);
    std::array<bool, count> is_leading{};
    for (std::size_t i = 0; i < needed; ++i) is_leading[sorted[i]] = true;
    return is_leading;
  }

  static T build(void* const* values) { return build(values, order_sequence<leading()>()); }

  static constexpr bool own_members = (std::same_as<typename PointerOf<D>::Owner, T> && ...);

  /// The types of the members, in declaration order, as an `mp_list`.
  static constexpr auto declared_types() {
    return []<std::size_t... I>(std::index_sequence<I...>) {
      return mp::mp_list<Member<I>...>{};
    }(order_sequence<count>());
  }

 private:
  // A C array takes as many positions as it has elements.
  static constexpr bool positional = own_members && !(std::is_array_v<MemberType<D>> || ...);

  template <std::size_t I>
  using Member = MemberType<mp::mp_at_c<mp::mp_list<D...>, I>>;

  template <std::size_t N>
  static constexpr auto order_sequence() {
    if constexpr (Reflected<T>) {
      return std::make_index_sequence<N>{};
    } else {
      return []<std::size_t... I>(std::index_sequence<I...>) {
        [[maybe_unused]] constexpr Indexes sorted = order();
        return std::index_sequence<sorted[I]...>{};
      }(std::make_index_sequence<N>{});
    }
  }

  template <std::size_t... I>
  static constexpr bool takes(std::index_sequence<I...> /*order*/) {
    return BracesTake<T, B..., Member<I>...>;
  }

  template <std::size_t... I>
  static constexpr bool complete(std::index_sequence<I...> /*order*/) {
    return BracesTake<T, B..., Member<I>...> && !BracesTakeMore<T, B..., Member<I>...>;
  }

  /// Whether no undescribed member can lie before or among the first `first` described ones.
  static constexpr bool packed(std::size_t first) {
    const Indexes at = offsets();
    const Indexes sorted = order();
    const Indexes sizes = {sizeof(MemberType<D>)...};
    const Indexes alignments = {alignof(MemberType<D>)...};
    std::size_t end = 0;
    ((end =
          std::is_empty_v<B> ? end : (end + alignof(B) - 1) / alignof(B) * alignof(B) + sizeof(B)),
     ...);
    for (std::size_t i = 0; i < first; ++i) {
      const std::size_t member = sorted[i];
      if (at[member] >= end + alignments[member]) return false;
      end = (std::max)(end, at[member] + sizes[member]);
    }
    return true;
  }

  template <class Base>
  static Base start(void* const* values) {
    if constexpr (std::is_default_constructible_v<Base>) {
      return Base();
    } else {
      constexpr std::array<std::size_t, sizeof...(B)> counts = {described_count<B>()...};
      for (std::size_t i = 0; i < mp::mp_find<mp::mp_list<B...>, Base>::value; ++i) {
        values += counts[i];
      }
      return Layout<Base>::build(values);
    }
  }

#if defined(__GNUC__)
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wmissing-field-initializers"
#endif
  template <std::size_t... I>
  static T build([[maybe_unused]] void* const* values, std::index_sequence<I...> /*order*/) {
    return T{start<B>(values)..., take<Member<I>>(values[count_with_bases - count + I])...};
  }
#if defined(__GNUC__)
#pragma GCC diagnostic pop
#endif
};

}  // namespace rebox::detail
