#pragma once

// Checks the callables that users hand over, and erases their types. A misfit fails one
// static_assert and instantiates nothing further, so that the compiler's message stays short.

#include <boost/mp11/algorithm.hpp>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>

#include <rebox/engine/detail/settings/annotations.hpp>
#include <rebox/engine/detail/shape/aggregate.hpp>
#include <rebox/engine/detail/shape/classify.hpp>

namespace rebox::detail {

template <class T>
concept BorrowedText = std::same_as<T, const char*> || std::same_as<T, char*> || StringView<T>;

template <class T>
concept PlainInteger = std::integral<T> && sizeof(T) <= sizeof(std::int64_t) &&
                       !std::same_as<T, bool> && !std::same_as<T, char>;

/// The type in which a U is kept or read: text that is only pointed to becomes a string.
template <class U>
using Owned =
    std::conditional_t<BorrowedText<std::decay_t<U>>, std::string, std::remove_cvref_t<U>>;

/// Any callable may take the context after its own parameters.
template <class F, class... A>
concept TakesContext =
    !std::is_invocable_v<F&, A...> && std::is_invocable_v<F&, A..., const Context&>;

template <class F, class... A>
concept Callable = std::is_invocable_v<F&, A...> || std::is_invocable_v<F&, A..., const Context&>;

template <class F, class... A>
using ResultOf =
    typename std::conditional_t<TakesContext<F, A...>, std::invoke_result<F&, A..., const Context&>,
                                std::invoke_result<F&, A...>>::type;

template <class F, class... A>
ResultOf<F, A...> call_in([[maybe_unused]] const Context& context, F& function, A&&... arguments) {
  if constexpr (TakesContext<F, A...>) {
    return std::invoke(function, std::forward<A>(arguments)..., context);
  } else {
    return std::invoke(function, std::forward<A>(arguments)...);
  }
}

/// `type` lists the parameters of a callable that has one signature, less the context.
template <class F>
struct Signature {};
template <class R, class... A>
struct Signature<std::function<R(A...)>> {
  using type = mp::mp_remove<mp::mp_list<A...>, const Context&>;
};
template <class F>
  requires(!is_instance<F, std::function> && requires(F f) { std::function{f}; })
struct Signature<F> : Signature<decltype(std::function{std::declval<F>()})> {};
template <class Method, class C>
  requires requires { typename Signature<std::add_pointer_t<Method>>::type; }
struct Signature<Method C::*> {
  using type = mp::mp_push_front<typename Signature<std::add_pointer_t<Method>>::type, C&>;
};

template <class F>
concept HasSignature = requires { typename Signature<F>::type; };
template <class F>
using LastParameter = mp::mp_back<typename Signature<F>::type>;
/// What to read for F's last parameter; `Otherwise` if F is generic.
template <class F, class Otherwise>
using InputOf = Owned<mp::mp_eval_or<Otherwise, LastParameter, F>>;

template <class F, class T>
concept Gets = Callable<F, const T&> && !std::is_void_v<ResultOf<F, const T&>>;

template <class F, class T>
concept Decides = std::is_invocable_r_v<bool, F&, const T&> ||
                  std::is_invocable_r_v<bool, F&, const T&, const Context&>;

template <class F, class T>
concept Checks = std::is_void_v<ResultOf<F, const T&>>;

template <class F, class T>
using Gotten = Owned<ResultOf<F, const T&>>;

template <class T, class F>
Getter make_getter(F get) {
  using Result = ResultOf<F, const T&>;
  using U = Gotten<F, T>;
  constexpr bool by_value =
      !std::is_lvalue_reference_v<Result> || !std::same_as<std::remove_cvref_t<Result>, U>;
  return {&shape_of<U>(), by_value,
          [get](const void* source, [[maybe_unused]] void* storage,
                [[maybe_unused]] const Context& context) mutable -> const void* {
            if constexpr (by_value) {
              return ::new (storage) U(detail::call_in(context, get, as<T>(source)));
            } else if constexpr (std::is_member_object_pointer_v<F> &&
                                 std::is_trivially_copyable_v<U>) {
              // A packed class may have put it where no reference can be bound.
              const void* const member = __builtin_addressof(as<T>(source).*get);
              if (reinterpret_cast<std::uintptr_t>(member) % alignof(U) == 0) return member;
              return std::memmove(storage, member, sizeof(U));
            } else {
              return std::addressof(detail::call_in(context, get, as<T>(source)));
            }
          }};
}

template <class Result, class T>
concept MayDecline = is_instance<Result, std::optional> && !std::same_as<Result, T> &&
                     std::same_as<typename Result::value_type, T>;

template <class F, class T, class... U>
concept Creates = Callable<F, U...> &&
                  (std::same_as<ResultOf<F, U...>, T> ||
                   std::is_convertible_v<ResultOf<F, U...>, T> || MayDecline<ResultOf<F, U...>, T>);

template <class T, class... U, class F>
Creator make_creator(F create) {
  constexpr bool may_decline = MayDecline<ResultOf<F, U...>, T>;
  auto call = [create]<std::size_t... I>([[maybe_unused]] void* const* arguments,
                                         const Context& context,
                                         std::index_sequence<I...>) mutable -> decltype(auto) {
    return detail::call_in(context, create, take<U>(arguments[I])...);
  };
  return {.parameters = {Parameter{&shape_of<U>()}...},
          .may_decline = may_decline,
          .create = [call](void* const* arguments, void* out, const Context& context) mutable {
            if constexpr (may_decline) {
              std::optional<T> made = call(arguments, context, std::index_sequence_for<U...>{});
              if (!made.has_value()) return false;
              ::new (out) T(std::move(*made));
            } else {
              ::new (out) T(call(arguments, context, std::index_sequence_for<U...>{}));
            }
            return true;
          }};
}

template <class T, class To, class From>
std::optional<Converter> make_converter(To to, From from) {
  static_assert(Gets<To, T>, "rebox: a converter's first function must be U(const T&)");
  if constexpr (Gets<To, T>) {
    using U = InputOf<From, Gotten<To, T>>;
    static_assert(Creates<From, T, U>, "rebox: a converter's second function must be T(U)");
    if constexpr (Creates<From, T, U>) {
      return Converter{{&shape_of<T>(), make_getter<T>(std::move(to))},
                       {&shape_of<T>(), make_creator<T, U>(std::move(from))}};
    }
  }
  return std::nullopt;
}

template <class F, class T>
concept Serializes = Callable<F, const T&, Writer&>;

template <class T, class F>
std::optional<Encoder> make_serializer(F serialize) {
  static_assert(Serializes<F, T>, "rebox: a serializer must be void(const T&, rebox::Writer&)");
  if constexpr (Serializes<F, T>) {
    return Encoder{&shape_of<T>(), Serializer([serialize](const void* value, Writer& to,
                                                          const Context& context) mutable {
                     detail::call_in(context, serialize, as<T>(value), to);
                   })};
  }
  return std::nullopt;
}

template <class F, class T>
concept Deserializes = Creates<F, T, Reader&> && !MayDecline<ResultOf<F, Reader&>, T>;

template <class T, class F>
std::optional<Decoder> make_deserializer(F deserialize) {
  static_assert(Deserializes<F, T>, "rebox: a deserializer must be T(rebox::Reader&)");
  if constexpr (Deserializes<F, T>) {
    return Decoder{&shape_of<T>(), Deserializer([deserialize](Reader& from, void* out,
                                                              const Context& context) mutable {
                     ::new (out) T(detail::call_in(context, deserialize, from));
                   })};
  }
  return std::nullopt;
}

/// A generic function with one parameter is a value, as for a member that is a `std::function`.
template <class V, class T>
concept GivesInContext = std::same_as<typename Signature<V>::type, mp::mp_list<>> &&
                         TakesContext<V> && std::is_constructible_v<T, ResultOf<V>>;

template <class V, class T>
concept Gives = std::is_constructible_v<T, V> ||
                (std::is_invocable_v<V&> && std::is_constructible_v<T, std::invoke_result_t<V&>>) ||
                GivesInContext<V, T>;

/// From a value, which is copied at each use, or from a function that returns one.
template <class T, class V>
Producer make_producer(V source) {
  if constexpr (requires { T(source()); } || GivesInContext<V, T>) {
    return {&shape_of<T>(),
            [source](void* out, const Context& context) mutable {
              ::new (out) T(detail::call_in(context, source));
            },
            true, GivesInContext<V, T>};
  } else if constexpr (std::is_copy_constructible_v<T>) {
    return {&shape_of<T>(), [kept = std::make_shared<const T>(std::move(source))](
                                void* out, const Context& /*context*/) { ::new (out) T(*kept); }};
  } else {
    return {&shape_of<T>(),
            [source](void* out, const Context& /*context*/) { ::new (out) T(source); }};
  }
}

/// A value that keeps its own type.
template <class V>
Producer make_constant(V value) {
  return make_producer<Owned<V>>([kept = Owned<V>(std::move(value))] { return kept; });
}

/// The first of T, what T holds, what that holds and so on, for which `Fits` holds; else T.
template <class T, template <class> class Fits, class Level = T, int depth = 0>
constexpr auto find_subject() {
  if constexpr (std::is_void_v<Level> || depth > 8) {
    return Tag<T>{};
  } else if constexpr (Fits<Level>::value) {
    return Tag<Level>{};
  } else {
    return find_subject<T, Fits, Inner<Level>, depth + 1>();
  }
}

template <class T, class Test>
using Subject = typename Untagged<decltype(find_subject<T, Test::template fn>())>::type;

template <class To>
struct GotBy {
  template <class T>
  using fn = std::bool_constant<Gets<To, T>>;
};
template <class F>
struct SerializedBy {
  template <class T>
  using fn = std::bool_constant<Serializes<F, T>>;
};
template <class F, class T>
concept ReadsExactly = std::same_as<ResultOf<F, Reader&>, T>;

template <class F>
struct ReturnedBy {
  template <class T>
  using fn = std::bool_constant<ReadsExactly<F, T>>;
};
struct IsMap {
  template <class T>
  using fn = std::bool_constant<form<T> == Form::map>;
};

}  // namespace rebox::detail
