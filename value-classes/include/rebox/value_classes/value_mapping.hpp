#pragma once

// Plugs the classes derived from Value into the engine.

#include <optional>
#include <string>
#include <type_traits>
#include <utility>

#include <rebox/value.hpp>

namespace rebox::detail {

/// A derived class that adds members is not a wrapper.
template <class T>
concept IsValue = DerivesFromValue<T> && sizeof(T) == sizeof(typename T::Payload);

template <class P>
struct ToPayload {
  operator P() const;  // NOLINT(google-explicit-constructor)
};
template <class P>
struct ToPayloadOrDecoy : ToPayload<P> {
  operator Decoy() const;  // NOLINT(google-explicit-constructor)
};

/// Whether T has a constructor of its own for the payload, which reading must then call. The two
/// that it inherits tie over this argument, and only one that is not a template breaks the tie.
template <class T, class P>
concept DeclaresConstructor = std::is_constructible_v<T, ToPayloadOrDecoy<P>>;

/// Whether constructing a T from its payload is known to be Value's own constructor.
template <class T, class P>
concept OnlyInherits = std::is_constructible_v<T, ToPayload<P>> && !DeclaresConstructor<T, P> &&
                       std::is_constructible_v<T, MakePayload, P (*)()>;

template <class T>
struct ValueMapping {
  using Payload = typename T::Payload;

  static constexpr bool only_stores = OnlyInherits<T, Payload> && !Validates<T, Payload>;
  static constexpr bool transparent = only_stores && std::is_trivially_copyable_v<T>;

  static constexpr const Payload& unwrap(const T& value) noexcept { return stored(value); }

  static constexpr T wrap(Payload&& payload) noexcept(std::is_nothrow_constructible_v<T, Payload>)
    requires std::is_constructible_v<T, Payload>
  {
    return T(std::move(payload));
  }

  template <class Make>
    requires OnlyInherits<T, Payload>
  static constexpr T emplace(Make make) {
    return T(MakePayload{}, make);
  }

 private:
  template <class Derived>
  static constexpr const Payload& stored(const Value<Derived, Payload>& value) noexcept {
    return value.value();
  }
};

}  // namespace rebox::detail
