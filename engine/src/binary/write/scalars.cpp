// Writes the scalars that leaves have, and counts them.

#include <cmath>

#include <rebox/engine/detail/text/block.hpp>

#include "binary/write/binary_sink.hpp"
#include "core/numbers.hpp"

namespace rebox::detail {
namespace {

REBOX_COLD char* refuse_text(BinarySink& out, char* p, std::string_view text) {
  out.at = p;
  out.fail_not_utf8(text);
  return p;
}

REBOX_NOINLINE char* write_non_finite(BinarySink& out, char* p, double value) {
  out.at = p;
  out.put_non_finite(value);
  return out.at;
}

char* write_bytes(BinarySink& out, char* p, std::string_view bytes) {
  if (!out.can_count(p, bytes.size())) return p;
  ++out.count;
  return out.append(put_head(p, out.dialect.bytes, bytes.size()), bytes);
}

/// There must be padding after the copy.
REBOX_INLINE bool copy_if_utf8(const Kernels& kernels, char* to, std::string_view text) {
  // Up to here, a call of memcpy and one of the kernel cost more than the copy does.
  constexpr std::size_t longest_by_blocks = 256;
  const std::size_t size = text.size();
  if (size < Block::size || size > longest_by_blocks) {
    if (size != 0) std::memcpy(to, text.data(), size);
    return is_utf8(kernels, {to, size}, true);
  }
  const auto copy_block = [&](std::size_t at) {
    const Block block = Block::load(text.data() + at);
    block.store(to + at);
    return block.non_ascii();
  };
  auto non_ascii = copy_block(size - Block::size);
  for (std::size_t at = 0; at + Block::size < size; at += Block::size) non_ascii |= copy_block(at);
  return non_ascii == 0 || kernels.valid_utf8(to, size, true);
}

REBOX_NOINLINE char* write_any_string(BinarySink& out, char* p, std::string_view text) {
  const std::size_t size = text.size();
  if (size > 0xFFFF && !out.can_count(p, size)) return p;
  p = out.reserve(p, size);
  char* const first = put_head(p, out.dialect.string, size);
  if (!copy_if_utf8(out.kernels, first, text)) return refuse_text(out, p, text);
  ++out.count;
  return first + size;
}

}  // namespace

char* write_null(BinarySink& out, char* p) {
  ++out.count;
  *p = static_cast<char>(out.dialect.null);
  return p + 1;
}

char* write_boolean(BinarySink& out, char* p, bool value) {
  ++out.count;
  *p = static_cast<char>(out.dialect.false_value + (value ? 1 : 0));
  return p + 1;
}

char* write_unsigned(BinarySink& out, char* p, std::uint64_t value) {
  ++out.count;
  const HeadCodes& codes = out.dialect.positive;
  if (value >= codes.limit) return put_wide_head(p, codes.wide, value);
  *p = static_cast<char>(value);
  return p + 1;
}

char* write_signed(BinarySink& out, char* p, std::int64_t value) {
  const auto bits = static_cast<std::uint64_t>(value);
  if (value >= 0) return write_unsigned(out, p, bits);
  ++out.count;
  static constexpr HeadCodes negative = cbor_codes(1);
  if (out.dialect.is_cbor) return put_head(p, negative, ~bits);
  if (value >= -32) return put_big_endian(p, bits, 1);
  const Width& width = widths_by_highest_bit[std::bit_width(~bits)];
  *p = static_cast<char>(0xD0 + width.index);
  return put_big_endian(p + 1, bits, width.size);
}

char* put_narrow_float(char* p, double value) {
  if (std::isfinite(value) && !is_exactly_float(value)) return nullptr;
  const auto bits = std::bit_cast<std::uint32_t>(static_cast<float>(value));
  const double size = std::abs(value);
  std::uint32_t half = bits >> 16 & 0x8000;
  if (!std::isfinite(value)) {
    half = std::isnan(value) ? 0x7E00 : half | 0x7C00;
  } else if (size >= 0x1p-14 && size < 0x1p16 && (bits & 0x1FFF) == 0) {
    half |= ((bits & 0x7FFFFFFF) >> 13) - ((127 - 15) << 10);
  } else if (const double steps = size * 0x1p24; steps < 1024 && steps == std::floor(steps)) {
    half |= static_cast<std::uint32_t>(steps);
  } else {
    *p = '\xFA';
    return put_big_endian(p + 1, bits, 4);
  }
  *p = '\xF9';
  return put_big_endian(p + 1, half, 2);
}

template <class Float>
char* write_float(BinarySink& out, char* p, Float value) {
  if (!std::isfinite(value)) [[unlikely]] {
    return write_non_finite(out, p, static_cast<double>(value));
  }
  if constexpr (std::is_same_v<Float, long double>) {
    return out.put_number_text(p, NumberText().of_long_double(value, true));
  } else {
    ++out.count;
    if (std::is_same_v<Float, double> || out.dialect.is_cbor)
      return put_double(out.dialect, p, value);
    *p = static_cast<char>(out.dialect.float32);
    return put_big_endian(p + 1, std::bit_cast<std::uint32_t>(static_cast<float>(value)), 4);
  }
}

template char* write_float(BinarySink&, char*, float);
template char* write_float(BinarySink&, char*, double);
template char* write_float(BinarySink&, char*, long double);

char* write_short_string(BinarySink& out, char* p, std::string_view text) {
  const Block block = Block::load(text.data());
  if ((block.non_ascii() & ((1U << text.size()) - 1)) != 0) return write_any_string(out, p, text);
  ++out.count;
  *p = static_cast<char>(out.dialect.string.first + text.size());
  block.store(p + 1);
  return p + 1 + text.size();
}

char* write_string(BinarySink& out, char* p, std::string_view text) {
  const std::size_t size = text.size();
  if (size - Block::size > Block::size) return write_any_string(out, p, text);
  const Block head = Block::load(text.data());
  const Block tail = Block::load(text.data() + size - Block::size);
  if ((head.non_ascii() | tail.non_ascii()) != 0) return write_any_string(out, p, text);
  ++out.count;
  p = put_head(p, out.dialect.string, size);
  head.store(p);
  tail.store(p + size - Block::size);
  return p + size;
}

char* write_scalar(BinarySink& out, char* p, const Datum& datum) {
  switch (datum.kind()) {
    case Datum::Kind::boolean:
      return write_boolean(out, p, datum.as_bool());
    case Datum::Kind::signed_integer:
      return write_signed(out, p, datum.as_signed());
    case Datum::Kind::unsigned_integer:
      return write_unsigned(out, p, datum.as_unsigned());
    case Datum::Kind::float32:
      return write_float(out, p, static_cast<float>(datum.as_double()));
    case Datum::Kind::float64:
      ++out.count;
      // NaNs have one spelling.
      return put_double(out.dialect, p,
                        std::isnan(datum.as_double()) ? std::numeric_limits<double>::quiet_NaN()
                                                      : datum.as_double());
    case Datum::Kind::number_text:
      return out.put_number_text(p, datum);
    case Datum::Kind::string:
      if (datum.meaning() != Datum::Meaning::none) {
        if (char* const past = out.put_meaning(p, datum)) return past;
      }
      return write_string(out, p, datum.text());
    case Datum::Kind::bytes:
      return write_bytes(out, p, datum.text());
    default:
      return write_null(out, p);
  }
}

}  // namespace rebox::detail
