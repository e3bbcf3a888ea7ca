#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <string_view>

#include <rebox/engine/token.hpp>

namespace rebox {

namespace detail {
class Tape;
}

/// One value of the data model, which is all that a mapping knows of a document: a scalar, or the
/// start of an array or an object. It only points to its text. The default is null.
class Datum {
 public:
  /// What a datum is.
  enum class Kind : std::uint8_t {
    null,              ///< No value.
    boolean,           ///< See `as_bool`.
    signed_integer,    ///< See `as_signed`.
    unsigned_integer,  ///< See `as_unsigned`.
    float32,           ///< See `as_double`.
    float64,           ///< See `as_double`.
    number_text,       ///< A number of any size or precision, spelled as in JSON.
    string,            ///< UTF-8.
    bytes,             ///< Any bytes.
    array,             ///< The start of an array.
    object,            ///< The start of an object.
  };

  /// What a text stands for. A format that has a form of its own for that may write it, if it reads
  /// back as the same text. Any other format need not look.
  enum class Meaning : std::uint8_t {
    none,             ///< It is just what it says.
    integer,          ///< A key: "-7".
    bytes,            ///< A key, in base64: "AQID".
    decimal,          ///< Number text whose digits count, such as the 12.50 of an amount.
    timestamp,        ///< "2024-02-29T13:45:00.500Z"
    local_timestamp,  ///< "2024-02-29T13:45:00"
    date,             ///< "2024-02-29"
    time_of_day,      ///< "13:45:00"
    uuid,             ///< "123e4567-e89b-12d3-a456-426614174000"
  };

  constexpr Datum() noexcept = default;

  /// True or false.
  static constexpr Datum boolean(bool value) noexcept { return {Kind::boolean, value ? 1U : 0U}; }
  /// An integer of either sign.
  static constexpr Datum signed_integer(std::int64_t value) noexcept {
    return {Kind::signed_integer, static_cast<std::uint64_t>(value)};
  }
  /// An integer that may be too large to be signed.
  static constexpr Datum unsigned_integer(std::uint64_t value) noexcept {
    return {Kind::unsigned_integer, value};
  }
  /// A number that is written with the digits of a float.
  static constexpr Datum float32(float value) noexcept {
    return {Kind::float32, std::bit_cast<std::uint64_t>(static_cast<double>(value))};
  }
  /// A number that is written with the digits of a double.
  static constexpr Datum float64(double value) noexcept {
    return {Kind::float64, std::bit_cast<std::uint64_t>(value)};
  }
  /// A number, spelled as in JSON.
  static constexpr Datum number_text(std::string_view text) noexcept {
    return {Kind::number_text, text.size(), text.data()};
  }
  /// Text in UTF-8.
  static constexpr Datum string(std::string_view text) noexcept {
    return {Kind::string, text.size(), text.data()};
  }
  /// Any bytes.
  static constexpr Datum bytes(std::string_view bytes) noexcept {
    return {Kind::bytes, bytes.size(), bytes.data()};
  }
  /// The start of an array. A format that reads need not give the size.
  static constexpr Datum array(std::size_t size = 0) noexcept { return {Kind::array, size}; }
  /// The start of an object. A format that reads need not give the size.
  static constexpr Datum object(std::size_t size = 0) noexcept { return {Kind::object, size}; }

  /// The same value with a meaning.
  constexpr Datum with(Meaning meaning) const noexcept {
    Datum meant = *this;
    meant.meaning_ = meaning;
    return meant;
  }

  /// Which of the accessors below may be used.
  constexpr Kind kind() const noexcept { return kind_; }
  /// What `with` has given it.
  constexpr Meaning meaning() const noexcept { return meaning_; }
  /// The kind of JSON value that it stands for. Bytes count as a string.
  constexpr Token token() const noexcept {
    if (kind_ <= Kind::boolean) return kind_ == Kind::null ? Token::null : Token::boolean;
    if (kind_ <= Kind::bytes) return kind_ <= Kind::number_text ? Token::number : Token::string;
    return kind_ == Kind::array ? Token::array : Token::object;
  }

  /// Only for `Kind::boolean`.
  constexpr bool as_bool() const noexcept { return bits_ != 0; }
  /// Only for `Kind::signed_integer`.
  constexpr std::int64_t as_signed() const noexcept { return static_cast<std::int64_t>(bits_); }
  /// Only for `Kind::unsigned_integer`.
  constexpr std::uint64_t as_unsigned() const noexcept { return bits_; }
  /// Only for a float, of either size.
  constexpr double as_double() const noexcept { return std::bit_cast<double>(bits_); }
  /// Only for number text, a string or bytes.
  constexpr std::string_view text() const noexcept { return {data_, size()}; }
  /// The elements of an array, the members of an object, or the bytes of a text.
  constexpr std::size_t size() const noexcept { return static_cast<std::size_t>(bits_); }

 private:
  friend class detail::Tape;

  constexpr Datum(Kind kind, std::uint64_t bits, const char* data = nullptr) noexcept
      : kind_(kind), bits_(bits), data_(data) {}

  Kind kind_ = Kind::null;
  Meaning meaning_ = Meaning::none;
  std::uint64_t bits_ = 0;
  const char* data_ = nullptr;
};

}  // namespace rebox
