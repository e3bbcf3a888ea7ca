// Writes what JSON has as text in the forms that CBOR and MessagePack have for it.

#include <algorithm>

#include "binary/big_numbers.hpp"
#include "binary/meanings.hpp"
#include "binary/typed_arrays.hpp"
#include "binary/write/binary_sink.hpp"
#include "core/numbers.hpp"

namespace rebox::detail {
namespace {

char* put_tag(char* p, std::uint64_t tag) { return put_head(p, cbor_codes(6), tag); }

char* put_tagged_bytes(BinarySink& out, char* p, std::uint64_t tag, std::string_view bytes) {
  return out.append(put_head(put_tag(p, tag), out.dialect.bytes, bytes.size()), bytes);
}

char* put_big_integer(BinarySink& out, char* p, std::string_view digits) {
  const auto [is_negative, argument] = BigInteger::of(digits);
  if (argument.size() <= 8)
    return put_head(p, cbor_codes(is_negative ? 1 : 0), from_big_endian(argument));
  return put_tagged_bytes(
      out, p, is_negative ? cbor_tag::negative_bignum : cbor_tag::positive_bignum, argument);
}

/// The double that is read as the same number, if there is one. Other text than a decimal, such as
/// raw JSON, may also be the shortest digits of one.
std::optional<double> exact_double(std::string_view text, bool is_decimal) {
  const auto value = to_float<double>(text);
  NumberText room;
  if (!std::isfinite(value) ||
      !same_number(
          text, is_decimal && is_spelled_out(value) ? room.of_whole(value) : room.of_float(value)))
    return std::nullopt;
  return value;
}

char* put_timestamp_extension(char* p, const Instant& time) {
  const auto seconds = static_cast<std::uint64_t>(time.seconds);
  if (seconds >> 34 != 0) {
    p = std::ranges::copy(std::array{'\xC7', '\x0C', timestamp_extension}, p).out;
    return put_big_endian(put_big_endian(p, time.nanoseconds, 4), seconds, 8);
  }
  const std::uint64_t both = std::uint64_t{time.nanoseconds} << 34 | seconds;
  const bool is_short = both >> 32 == 0;
  *p++ = is_short ? '\xD6' : '\xD7';
  *p++ = timestamp_extension;
  return put_big_endian(p, both, is_short ? 4 : 8);
}

template <class Float>
void unify_nans(char* first, const char* end) {
  constexpr Float nan = std::numeric_limits<Float>::quiet_NaN();
  for (Float value{}; first != end; first += sizeof value) {
    std::memcpy(&value, first, sizeof value);
    if (std::isnan(value)) std::memcpy(first, &nan, sizeof nan);
  }
}

}  // namespace

char* BinarySink::put_number_text(char* p, const Datum& number) {
  const std::string_view text = number.text();
  if (const std::optional<Datum> integer = to_integer(text))
    return write_scalar(*this, p, *integer);
  const bool is_cbor = dialect.is_cbor;
  const bool is_decimal = number.meaning() == Datum::Meaning::decimal;
  // Only a float has a negative zero.
  const bool is_negative_zero = text.starts_with('-') && significand_of(text).digits.empty();
  const bool is_whole = text.find_first_of(".eE") == std::string_view::npos;
  if (is_negative_zero || (!is_whole && !(is_cbor && is_decimal))) {
    if (const std::optional<double> value = exact_double(text, is_decimal))
      return write_float(*this, p, *value);
  }
  if (!is_cbor) {
    const auto [fit, negative, magnitude] = to_whole_number(text);
    const bool fits = fit == WholeNumber::Fit::exact;
    if (fits && !negative) return write_unsigned(*this, p, magnitude);
    if (fits && magnitude - 1 <= INT64_MAX)
      return write_signed(*this, p, static_cast<std::int64_t>(0 - magnitude));
  }
  const std::optional<DecimalFraction> fraction =
      is_cbor ? DecimalFraction::of(text) : std::nullopt;
  if (!fraction.has_value()) {
    at = p;
    fail(Errc::range, Message(dialect.name) + " cannot hold the number " + excerpt(text) +
                          " exactly" +
                          Hint{"write it as text, with as_string() if it is a number, or as a "
                               "whole count of a finer unit"});
    return p;
  }
  if (!is_whole) {
    const Temporarily uncounted(count, count);
    p = write_signed(*this, put_head(put_tag(p, cbor_tag::decimal), dialect.array, 2),
                     fraction->exponent);
  }
  ++count;
  return put_big_integer(*this, p, fraction->mantissa);
}

char* BinarySink::put_meaning(char* p, const Datum& string) {
  const bool is_cbor = dialect.is_cbor;
  if (string.meaning() == Datum::Meaning::uuid) {
    char bytes[uuid_size];
    if (!is_cbor || !uuid_bytes(string.text(), bytes)) return nullptr;
    ++count;
    return put_tagged_bytes(*this, p, cbor_tag::uuid, {bytes, uuid_size});
  }
  if (string.meaning() != Datum::Meaning::timestamp) return nullptr;
  const std::optional<Instant> time = Instant::of(string.text());
  if (!time.has_value()) return nullptr;
  if (!is_cbor) {
    ++count;
    return put_timestamp_extension(p, *time);
  }
  // A fraction would be rounded as a float, so it stays text.
  if (time->nanoseconds != 0)
    return write_string(*this, put_tag(p, cbor_tag::time_text), string.text());
  return write_signed(*this, put_tag(p, cbor_tag::epoch_time), time->seconds);
}

char* BinarySink::put_typed_array(char* p, const Shape& number, Elements run) {
  ++count;
  const std::size_t size = run.count * number.size;
  p = put_tagged_bytes(*this, p, TypedArray::of(number.form, number.size, std::endian::little).tag,
                       {static_cast<const char*>(run.first), size});
  if (format.is_deterministic && number.form == Form::floating)
    (number.size == sizeof(float) ? unify_nans<float> : unify_nans<double>)(p - size, p);
  if constexpr (std::endian::native == std::endian::big) {
    for (char* first = p - size; first != p; first += number.size)
      std::reverse(first, first + number.size);
  }
  return p;
}

}  // namespace rebox::detail
