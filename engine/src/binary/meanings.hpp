#pragma once

// Between the texts that have a `Datum::Meaning` and the values that binary formats keep of them.
// Only a text that its value gives back, letter for letter, has a value.

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace rebox::detail {

/// A time since 1970, in UTC.
struct Instant {
  std::int64_t seconds = 0;
  std::uint32_t nanoseconds = 0;

  static std::optional<Instant> of(std::string_view timestamp);
  /// By its shortest digits. Empty if those are finer than a nanosecond.
  static std::optional<Instant> of(double since_epoch);

  /// Whether its year is from 0000 to 9999, as that of a text must be.
  bool has_text() const noexcept;
  void put_timestamp(std::string& out) const;
};

inline constexpr std::size_t uuid_size = 16;

/// False if the text is no UUID in lower case.
bool uuid_bytes(std::string_view text, char (&bytes)[uuid_size]);
void put_uuid(std::string_view bytes, std::string& out);

}  // namespace rebox::detail
