#pragma once

// Time as exact decimal seconds: what lies between the ticks of a duration and each form of text.

#include <cstdint>
#include <optional>
#include <string>

#include <rebox/modules/time.hpp>

#include "decimal.hpp"

namespace rebox::detail {

/// `whole + 0.fraction`, so that -0.25 is -1 and "75". Whatever may overflow gives an optional.
struct Seconds {
  std::int64_t whole = 0;
  /// With no zero at its end.
  std::string fraction;

  static Seconds of(std::int64_t whole, std::string_view fraction);
  /// A fraction that never ends is cut where it still tells one tick from the next.
  static std::optional<Seconds> from_ticks(std::int64_t count, Tick tick);
  static std::optional<Seconds> from_decimal(const Decimal& number);

  /// The nearest count, or one beside it.
  std::optional<std::int64_t> ticks(Tick tick) const;
  Decimal decimal() const;

  std::optional<Seconds> plus(std::int64_t seconds) const;
  std::optional<Seconds> times(std::int64_t factor) const;

  /// The distance from zero, as whole seconds and a fraction.
  std::pair<std::uint64_t, std::string> magnitude() const;

  friend auto operator<=>(const Seconds&, const Seconds&) = default;
};

}  // namespace rebox::detail
