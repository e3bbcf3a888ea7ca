#pragma once

// RFC 8746: a tag from 64 to 87 says what kind of numbers lie side by side in a byte string.

#include <bit>
#include <cstdint>

#include <rebox/engine/detail/shape/shape.hpp>

namespace rebox::detail {

/// The low five bits of its tag: float, signed, little-endian, and two for the size.
struct TypedArray {
  static constexpr std::uint64_t first_tag = 64;
  static constexpr std::uint64_t last_tag = 87;

  std::uint64_t tag;

  static constexpr bool has_tag(std::uint64_t any) { return any >= first_tag && any <= last_tag; }
  /// For an integer, a float or a double, in that byte order.
  static constexpr TypedArray of(Form form, std::size_t size, std::endian endian) {
    const auto log = static_cast<std::uint64_t>(std::countr_zero(size));
    const std::uint64_t order = endian == std::endian::little && size > 1 ? 4 : 0;
    if (form == Form::floating) return {first_tag + 16 + order + log - 1};
    return {first_tag + (form == Form::signed_integer ? 8 : 0) + order + log};
  }

  constexpr bool is_float() const { return (tag & 16) != 0; }
  constexpr bool is_signed() const { return (tag & 8) != 0; }
  constexpr bool is_little_endian() const { return (tag & 4) != 0; }
  constexpr unsigned width() const { return (is_float() ? 2U : 1U) << (tag & 3); }
  /// Tag 76 is reserved, and floats of 128 bits have no place in the data model.
  constexpr bool is_readable() const { return tag != 76 && width() <= 8; }
};

}  // namespace rebox::detail
