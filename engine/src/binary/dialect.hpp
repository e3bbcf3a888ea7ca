#pragma once

// CBOR and MessagePack have one grammar: an item is a lead byte, a big-endian argument of up to
// eight bytes, and then its text or its items. They differ in tables, so one engine serves both.

#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <optional>
#include <string_view>

#include <rebox/engine/detail/text/config.hpp>

namespace rebox::detail {

/// What a lead byte starts, and what its argument is.
enum class Major : std::uint8_t {
  positive,
  negative,     ///< The complement of the integer.
  signed_bits,  ///< Two's complement, as wide as the argument.
  string,
  bytes,
  array,
  map,
  null,
  boolean,
  float16,
  float32,
  float64,
  tag,        ///< Of the item that follows.
  extension,  ///< The size of its data, which follow a byte for their type.
  simple,
  // These have no argument, and run up to a `stop`.
  chunked_string,
  chunked_bytes,
  open_array,
  open_map,
  stop,
  reserved,
};

constexpr bool is_bytes(Major major) {
  return major == Major::bytes || major == Major::chunked_bytes;
}
constexpr bool is_map(Major major) { return major == Major::map || major == Major::open_map; }
constexpr bool is_array(Major major) { return major == Major::array || major == Major::open_array; }

struct alignas(4) Lead {
  Major major = Major::reserved;
  /// The bytes of the argument. If there are none, it is `value`.
  std::uint8_t width = 0;
  std::uint8_t value = 0;
};

/// How the heads of one major are written.
struct HeadCodes {
  /// An argument below `limit` is added to `first`.
  std::uint8_t first = 0;
  std::uint8_t limit = 0;
  /// The leads of arguments of 1, 2, 4 and 8 bytes; zero where there is none.
  std::array<std::uint8_t, 4> wide{};
};

struct Dialect {
  const char* name;
  bool is_cbor;
  std::array<Lead, 256> leads{};
  HeadCodes positive{};
  HeadCodes string{};
  HeadCodes bytes{};
  HeadCodes array{};
  HeadCodes map{};
  std::uint8_t null = 0;
  /// True is one more.
  std::uint8_t false_value = 0;
  /// A double's is one more.
  std::uint8_t float32 = 0;

  const Lead& lead(char byte) const noexcept { return leads[static_cast<unsigned char>(byte)]; }
};

extern const Dialect cbor_dialect;
extern const Dialect msgpack_dialect;

/// The codes of a CBOR major type, from 0 to 7.
constexpr HeadCodes cbor_codes(int type) {
  const auto code = [type](int low) { return static_cast<std::uint8_t>(type << 5 | low); };
  return {code(0), 24, {code(24), code(25), code(26), code(27)}};
}

/// The tags of RFC 8949, RFC 8943 and the IANA registry that rebox knows.
namespace cbor_tag {
inline constexpr std::uint64_t time_text = 0;
inline constexpr std::uint64_t epoch_time = 1;
inline constexpr std::uint64_t positive_bignum = 2;
inline constexpr std::uint64_t negative_bignum = 3;
inline constexpr std::uint64_t decimal = 4;
inline constexpr std::uint64_t bigfloat = 5;
inline constexpr std::uint64_t string_reference = 25;
inline constexpr std::uint64_t shared_reference = 29;
inline constexpr std::uint64_t uuid = 37;
inline constexpr std::uint64_t epoch_date = 100;
}  // namespace cbor_tag

/// The type of MessagePack's timestamp extension.
inline constexpr char timestamp_extension = '\xFF';

/// What a mapper's binary format is.
struct BinaryFormat {
  const Dialect* dialect;
  bool is_deterministic = false;
  bool has_typed_arrays = false;
};

REBOX_INLINE std::uint64_t big_endian(std::uint64_t word) noexcept {
  if constexpr (std::endian::native == std::endian::big) return word;
#if defined(__GNUC__)
  return __builtin_bswap64(word);
#else
  std::uint64_t swapped = 0;
  for (int i = 0; i < 8; ++i, word >>= 8) swapped = swapped << 8 | (word & 0xFF);
  return swapped;
#endif
}

REBOX_INLINE std::uint64_t load_big_endian(const char* from) noexcept {
  std::uint64_t word = 0;
  std::memcpy(&word, from, sizeof word);
  return big_endian(word);
}

/// Writes the low `width` bytes, from 1 to 8, and needs room for eight.
REBOX_INLINE char* put_big_endian(char* p, std::uint64_t value, unsigned width) noexcept {
  const std::uint64_t word = big_endian(value << (64 - 8 * width));
  std::memcpy(p, &word, sizeof word);
  return p + width;
}

/// Of up to eight bytes.
inline std::uint64_t from_big_endian(std::string_view bytes) noexcept {
  std::uint64_t value = 0;
  for (const char byte : bytes) value = value << 8 | static_cast<unsigned char>(byte);
  return value;
}

/// The narrowest argument that holds a value.
struct alignas(4) Width {
  /// From 0 to 3.
  std::uint8_t index;
  std::uint8_t size;
  std::uint8_t spare_bits;
};

inline constexpr std::array<Width, 64> widths_by_highest_bit = [] {
  std::array<Width, 64> widths{};
  for (unsigned bit = 0; bit < widths.size(); ++bit) {
    const auto index = static_cast<std::uint8_t>(std::bit_width(bit / 8));
    widths[bit] = {index, static_cast<std::uint8_t>(1 << index),
                   static_cast<std::uint8_t>(64 - (8 << index))};
  }
  return widths;
}();

/// Writes one of four leads and a value that is not zero, and needs room for nine bytes.
REBOX_INLINE char* put_wide_head(char* p, const std::array<std::uint8_t, 4>& leads,
                                 std::uint64_t value) noexcept {
  const Width& width = widths_by_highest_bit[static_cast<unsigned>(63 ^ std::countl_zero(value))];
  const std::uint64_t word = big_endian(value << width.spare_bits);
  char* const past = p + 1 + width.size;
  *p = static_cast<char>(leads[width.index]);
  std::memcpy(p + 1, &word, sizeof word);
  return past;
}

/// Writes the shortest head. The codes must have one that is wide enough.
REBOX_INLINE char* put_head(char* p, const HeadCodes& codes, std::uint64_t argument) noexcept {
  if (argument < codes.limit) {
    *p = static_cast<char>(codes.first + argument);
    return p + 1;
  }
  if (argument > 0xFF) return put_wide_head(p, codes.wide, argument);
  const bool has_narrow = codes.wide[0] != 0;
  *p = static_cast<char>(codes.wide[has_narrow ? 0 : 1]);
  return put_big_endian(p + 1, argument, has_narrow ? 1 : 2);
}

REBOX_INLINE std::int64_t sign_extended(std::uint64_t bits, unsigned width) noexcept {
  const unsigned spare = 64 - 8 * width;
  return static_cast<std::int64_t>(bits << spare) >> spare;
}

/// A lead with its argument. An integer is `positive` or `negative`.
struct Head {
  Major major;
  std::uint64_t argument;
  /// The offset after it.
  std::size_t next;
};

/// Empty if the input ends before the head does.
std::optional<Head> head_at(const Dialect& dialect, std::string_view input, std::size_t offset);

/// The value of a head that is a float of any width.
inline double float_of(Major major, std::uint64_t bits) noexcept {
  if (major == Major::float64) return std::bit_cast<double>(bits);
  if (major == Major::float32) return std::bit_cast<float>(static_cast<std::uint32_t>(bits));
  using Limits = std::numeric_limits<double>;
  const auto exponent = static_cast<int>(bits >> 10 & 0x1F);
  const auto fraction = static_cast<double>(bits & 0x3FF);
  double size = exponent == 0 ? fraction * 0x1p-24 : (1024 + fraction) * 0x1p-25 * (1U << exponent);
  if (exponent == 0x1F) size = fraction == 0 ? Limits::infinity() : Limits::quiet_NaN();
  return (bits & 0x8000) != 0 ? -size : size;
}

}  // namespace rebox::detail
