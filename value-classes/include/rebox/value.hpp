#pragma once

// Value classes. This header is small, and enough for a header that only declares them.

#include <compare>
#include <concepts>
#include <cstddef>
#include <functional>
#include <iosfwd>
#include <type_traits>
#include <utility>

#include <rebox/engine/mapping.hpp>
#include <rebox/value_classes/macro.hpp>

namespace rebox {

namespace detail {

template <class Derived, class Payload>
concept Validates = requires(const Payload& payload) { Derived::validate(payload); };

struct RivalValidate {
  int validate;
};
template <class Derived>
struct WithRivalValidate : Derived, RivalValidate {};

/// Even a private one, which makes the rival's name ambiguous.
template <class Derived>
concept NamesValidate = requires {
  &Derived::validate;
} || (!std::is_final_v<Derived> && !requires { &WithRivalValidate<Derived>::validate; });

struct MakePayload {};
struct Decoy {
  explicit Decoy(MakePayload /*tag*/) {}
};

}  // namespace detail

/// The base of a strong type that maps as its payload.
///
///     struct UserId : rebox::Value<UserId, std::int64_t> { using Value::Value; };
///
/// It has the size of its payload, converts neither way implicitly, and is trivially copyable,
/// constexpr, comparable, hashable and printable where the payload is. A public
/// `static void validate(const Payload&)` in `Derived` runs on every construction from a payload,
/// and refuses one by throwing; a class that has one has no default constructor.
template <class Derived, class P>
class Value {
 public:
  /// The type that it wraps.
  using Payload = P;

  // The constructors are templates because Derived is incomplete here, and so that one which
  // Derived declares itself always wins.

  /// Holds `Payload{}`. A class with a `validate` has no such constructor.
  template <class D = Derived>
    requires(!detail::Validates<D, P> && std::is_default_constructible_v<P>)
  constexpr Value() noexcept(std::is_nothrow_default_constructible_v<P>) : payload_() {}

  /// Wraps a payload, and throws what `validate` throws.
  template <class D = Derived>
  constexpr explicit Value(P payload) noexcept(std::is_nothrow_move_constructible_v<P> &&
                                               !detail::Validates<D, P>)
      : payload_(std::move(payload)) {
    check_payload();
  }

  /// For rebox's own use: constructs the payload in place.
  template <std::invocable Make>
  constexpr Value(detail::MakePayload /*tag*/, Make make) : payload_(make()) {
    check_payload();
  }
  /// For rebox's own use; never called. See `DeclaresConstructor`.
  template <class D = Derived>
  explicit Value(detail::Decoy decoy) = delete;

  /// The payload.
  constexpr const P& value() const& noexcept { return payload_; }
  /// The payload, moved out.
  constexpr P value() && { return std::move(payload_); }
  /// The payload, for a `static_cast`.
  constexpr explicit operator const P&() const noexcept { return payload_; }

  // Templates, so that the payload is asked only when two values are compared: it may be a
  // container whose elements do not compare, or one of this very class.

  /// Compares the payloads of two values of one class.
  template <std::derived_from<Value> Self, class Compared = P>
    requires std::equality_comparable<Compared>
  friend constexpr bool operator==(const Self& a, const Self& b) {
    return static_cast<const Value&>(a).payload_ == static_cast<const Value&>(b).payload_;
  }
  /// Orders them.
  template <std::derived_from<Value> Self, class Compared = P>
    requires std::totally_ordered<Compared>
  friend constexpr auto operator<=>(const Self& a, const Self& b) {
    const P& left = static_cast<const Value&>(a).payload_;
    const P& right = static_cast<const Value&>(b).payload_;
    if constexpr (std::three_way_comparable<Compared>) {
      return left <=> right;
    } else {
      return std::compare_weak_order_fallback(left, right);
    }
  }

  /// Prints the payload. A class that adds members has no such operator, as it would lose them.
  template <class Char, class Traits, std::derived_from<Value> Shown>
    requires(sizeof(Shown) == sizeof(P)) &&
            requires(std::basic_ostream<Char, Traits>& out, const P& payload) { out << payload; }
  friend std::basic_ostream<Char, Traits>& operator<<(std::basic_ostream<Char, Traits>& out,
                                                      const Shown& value) {
    return out << static_cast<const Value&>(value).payload_;
  }

  /// For Boost's hashed containers.
  template <std::same_as<P> Hashed = P>
  friend auto hash_value(const Value& value) -> decltype(std::hash<Hashed>{}(std::declval<P>())) {
    return std::hash<Hashed>{}(value.payload_);
  }

 private:
  constexpr void check_payload() const {
    if constexpr (detail::Validates<Derived, P>) {
      static_assert(std::is_void_v<decltype(Derived::validate(payload_))>,
                    "rebox: validate must return void, and throw to refuse a payload");
      Derived::validate(payload_);
    } else {
      static_assert(!detail::NamesValidate<Derived>,
                    "rebox: validate must be a public static void validate(const Payload&)");
    }
  }

  P payload_;
};

namespace detail {

template <class Derived, class P>
Tag<P> payload_of(const Value<Derived, P>*);

template <class T>
concept DerivesFromValue = requires(const T* value) { detail::payload_of(value); };

}  // namespace detail
}  // namespace rebox

/// \cond
template <rebox::detail::DerivesFromValue T>
  requires std::is_default_constructible_v<std::hash<typename T::Payload>>
struct std::hash<T> {
  std::size_t operator()(const T& value) const {
    return std::hash<typename T::Payload>{}(value.value());
  }
};
/// \endcond
