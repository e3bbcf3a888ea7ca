// The part of BinarySource that reads CBOR's tags and MessagePack's extensions.

#include <algorithm>

#include "binary/big_numbers.hpp"
#include "binary/read/binary_source.hpp"
#include "core/numbers.hpp"

namespace rebox::detail {
namespace {

/// Empty unless it is an integer that fits.
std::optional<std::int64_t> integer_of(const Head& head) {
  const auto value = static_cast<std::int64_t>(head.argument);
  if (value < 0 || head.major > Major::negative) return std::nullopt;
  return head.major == Major::negative ? ~value : value;
}

}  // namespace

std::optional<Token> BinarySource::token_of_tag(std::uint64_t tag) noexcept {
  using namespace cbor_tag;
  if (tag == time_text || tag == epoch_time || tag == uuid || tag == epoch_date)
    return Token::string;
  if (tag <= bigfloat || tag == string_reference || tag == shared_reference) return Token::number;
  return TypedArray::has_tag(tag) ? std::optional(Token::array) : std::nullopt;
}

REBOX_COLD Pos BinarySource::fail_content(Pos p, std::uint64_t tag, const char* expected) {
  return fail(p, Errc::syntax,
              "the tag " + std::to_string(tag) + " must be followed by " + expected);
}

Pos BinarySource::read_tagged(Pos p, const Head& tag, Datum& datum) {
  const std::uint64_t number = tag.argument;
  const std::optional<Head> content = head_at(dialect, bytes, tag.next);
  if (!content.has_value()) return fail_at_end(p);
  if (TypedArray::has_tag(number)) {
    datum = Datum::array();
    return p;
  }
  switch (number) {
    case cbor_tag::time_text:
      if (content->major == Major::string || content->major == Major::chunked_string)
        return read_item(p, *content, datum);
      return fail_content(p, number, "a string");
    case cbor_tag::epoch_time:
    case cbor_tag::epoch_date:
      return read_epoch(p, number, *content, datum);
    case cbor_tag::positive_bignum:
    case cbor_tag::negative_bignum: {
      std::string digits;
      const Pos past = read_digits(p, tag, digits);
      converted_ = std::move(digits);
      return give_number(p, past, datum);
    }
    case cbor_tag::decimal:
      return read_decimal(p, *content, datum);
    case cbor_tag::uuid: {
      std::string_view text;
      const Pos past = is_bytes(content->major) ? read_text(p, *content, text) : p;
      if (failed(past)) return past;
      if (text.size() != uuid_size) return fail_content(p, number, "16 bytes");
      char copy[uuid_size];
      put_uuid({copy, text.copy(copy, uuid_size)}, converted_);
      datum = Datum::string(converted_);
      return past;
    }
    default:
      if (failed(skip(p))) return nowhere;
      return fail(p, Errc::type,
                  std::string(number == cbor_tag::bigfloat ? "a bigfloat"
                                                           : "a reference to another value") +
                      " (tag " + std::to_string(number) + ") cannot be read");
  }
}

Pos BinarySource::read_epoch(Pos p, std::uint64_t tag, const Head& content, Datum& datum) {
  constexpr std::int64_t seconds_per_day = 86400;
  const bool is_date = tag == cbor_tag::epoch_date;
  const Pos past{content.next};
  if (content.major >= Major::float16 && content.major <= Major::float64 && !is_date)
    return give_timestamp(p, Instant::of(float_of(content.major, content.argument)), past, datum);
  if (content.major > Major::negative)
    return fail_content(p, tag, is_date ? "an integer" : "a number");
  const std::int64_t count =
      std::clamp<std::int64_t>(integer_of(content).value_or(INT64_MAX), INT64_MIN / seconds_per_day,
                               INT64_MAX / seconds_per_day);
  if (failed(give_timestamp(p, Instant{is_date ? count * seconds_per_day : count}, past, datum)))
    return nowhere;
  if (is_date) datum = Datum::string(datum.text().substr(0, datum.text().find('T')));
  return past;
}

Pos BinarySource::give_timestamp(Pos p, std::optional<Instant> time, Pos past, Datum& datum) {
  if (!time.has_value() || !time->has_text()) {
    return fail(p, Errc::range,
                "a time must lie in the years 0000 to 9999, and be in whole nanoseconds");
  }
  time->put_timestamp(converted_);
  datum = Datum::string(converted_);
  return past;
}

Pos BinarySource::read_digits(Pos p, const Head& head, std::string& digits) {
  std::string_view argument;
  char word[8];
  Pos past{head.next};
  bool is_negative = head.major == Major::negative;
  if (head.major == Major::tag) {
    const std::optional<Head> content = head_at(dialect, bytes, head.next);
    if (!content.has_value()) return fail_at_end(p);
    if (!is_bytes(content->major)) return fail_content(p, head.argument, "bytes");
    if (failed(past = read_text(p, *content, argument))) return past;
    is_negative = head.argument == cbor_tag::negative_bignum;
  } else {
    argument = {word, put_big_endian(word, head.argument, sizeof word)};
  }
  argument.remove_prefix(std::min(argument.find_first_not_of('\0'), argument.size()));
  // Each byte but the first gives more than two digits, so what is too long is not converted.
  if (argument.size() > options.max_number_length / 2 + 1) return fail_long_number(p);
  digits = BigInteger{is_negative, std::string(argument)}.text();
  return past;
}

Pos BinarySource::read_decimal(Pos p, const Head& content, Datum& datum) {
  const auto fail_parts = [&] {
    return fail_content(p, cbor_tag::decimal, "an array of two integers");
  };
  const bool is_open = content.major == Major::open_array;
  if (!is_open && (content.major != Major::array || content.argument != 2)) return fail_parts();
  const std::optional<Head> exponent = head_at(dialect, bytes, content.next);
  if (!exponent.has_value()) return fail_at_end(p);
  if (exponent->major > Major::negative) return fail_parts();
  const std::optional<Head> mantissa = head_at(dialect, bytes, exponent->next);
  if (!mantissa.has_value()) return fail_at_end(p);
  const bool is_bignum =
      mantissa->major == Major::tag && (mantissa->argument == cbor_tag::positive_bignum ||
                                        mantissa->argument == cbor_tag::negative_bignum);
  if (!is_bignum && mantissa->major > Major::negative) return fail_parts();
  DecimalFraction fraction;
  Pos past = read_digits(p, *mantissa, fraction.mantissa);
  if (failed(past)) return past;
  if (is_open) {
    const std::optional<Head> stop = head_at(dialect, bytes, offset_of(past));
    if (!stop.has_value()) return fail_at_end(p);
    if (stop->major != Major::stop) return fail_parts();
    past = Pos{stop->next};
  }
  const std::optional<std::int64_t> power = integer_of(*exponent);
  if (!power.has_value())
    return fail(p, Errc::range, "the exponent of a decimal fraction is too large");
  fraction.exponent = *power;
  converted_ = fraction.text();
  return give_number(p, past, datum);
}

Pos BinarySource::give_number(Pos p, Pos past, Datum& datum) {
  if (failed(past)) return past;
  if (converted_.size() > options.max_number_length) return fail_long_number(p);
  datum = to_integer(converted_).value_or(Datum::number_text(converted_));
  return past;
}

Pos BinarySource::read_extension(Pos p, const Head& head, Datum& datum) {
  const Pos past = skip(p);
  if (failed(past)) return past;
  if (const char type = bytes[head.next]; type != timestamp_extension) {
    return fail(p, Errc::type,
                "the extension type " + std::to_string(static_cast<signed char>(type)) +
                    " has no meaning here");
  }
  const std::string_view data =
      bytes.substr(head.next + 1, static_cast<std::size_t>(head.argument));
  std::uint64_t seconds = 0;
  std::uint64_t nanoseconds = 0;
  if (data.size() == 12) {
    nanoseconds = from_big_endian(data.substr(0, 4));
    seconds = from_big_endian(data.substr(4));
  } else if (data.size() == 4 || data.size() == 8) {
    nanoseconds = from_big_endian(data) >> 34;
    seconds = from_big_endian(data) & ((std::uint64_t{1} << 34) - 1);
  }
  if ((data.size() != 4 && data.size() != 8 && data.size() != 12) || nanoseconds > 999'999'999) {
    return fail(p, Errc::syntax,
                "a timestamp has 4, 8 or 12 bytes, and at most 999999999 nanoseconds");
  }
  return give_timestamp(
      p, Instant{static_cast<std::int64_t>(seconds), static_cast<std::uint32_t>(nanoseconds)}, past,
      datum);
}

Pos BinarySource::open_typed_array(Pos p, const Head& tag, Items& items) {
  const TypedArray type{tag.argument};
  const std::optional<Head> content = head_at(dialect, bytes, tag.next);
  if (!content.has_value()) return fail_at_end(p);
  if (!is_bytes(content->major)) return fail_content(p, type.tag, "bytes");
  if (failed(skip(p))) return nowhere;
  if (!type.is_readable() || content->major != Major::bytes) {
    return fail(
        p, Errc::type,
        "a typed array (tag " + std::to_string(type.tag) +
            ") cannot be read unless it is in one piece, and its numbers have at most 64 bits");
  }
  if (content->argument % type.width() != 0)
    return fail_content(p, type.tag, "as many bytes as its numbers take");
  items.state = content->argument / type.width();
  return marked(content->next, type.tag);
}

Pos BinarySource::read_element(Pos p, Datum& datum) const {
  const TypedArray type{mark_of(p)};
  const unsigned width = type.width();
  std::uint64_t bits = from_big_endian({bytes.data() + offset_of(p), width});
  if (type.is_little_endian()) {
    std::uint64_t reversed = 0;
    for (unsigned i = 0; i < width; ++i, bits >>= 8) reversed = reversed << 8 | (bits & 0xFF);
    bits = reversed;
  }
  if (type.is_float()) {
    const Major major = width == 2 ? Major::float16 : width == 4 ? Major::float32 : Major::float64;
    datum = Datum::float64(float_of(major, bits));
  } else {
    datum = type.is_signed() ? Datum::signed_integer(sign_extended(bits, width))
                             : Datum::unsigned_integer(bits);
  }
  return Pos{static_cast<std::uint64_t>(p) + width};
}

}  // namespace rebox::detail
