#pragma once

// Sixteen bytes of text at a time, with the instructions that every processor of its family has.
// In a mask, bit i speaks of byte i.

#include <cstdint>
#include <cstring>

#include <rebox/engine/detail/text/config.hpp>
#include <rebox/engine/detail/text/digits.hpp>

#if defined(REBOX_X86_64)
#include <emmintrin.h>
#elif defined(REBOX_NEON)
#include <arm_neon.h>
#endif

namespace rebox::detail {

/// The portable twin of the vector blocks, and the statement of what they do.
struct PlainBlock {
  static constexpr int size = 16;
  unsigned char bytes[size];

  static PlainBlock load(const char* from) {
    PlainBlock block{};
    std::memcpy(block.bytes, from, size);
    return block;
  }
  /// Two numbers below 10^8, as eight digits each.
  static PlainBlock digits(std::uint64_t first, std::uint64_t second) {
    char text[size];
    put_eight_digits(put_eight_digits(text, first), second);
    return load(text);
  }
  static std::uint64_t sixteen(PointedDigits digits) { return digits.sixteen(); }
  /// The number that the first `count` bytes spell, with zeros after them. A minus sign counts as
  /// a zero.
  std::uint64_t filled_number(std::size_t count) const {
    const auto eight = [&](std::size_t index) {
      const std::uint64_t text = load_word(reinterpret_cast<const char*>(bytes) + index);
      return join_digits(digit_values(text) & load_word(first_bytes(count) + index));
    };
    return eight(0) * powers_of_ten[8] + eight(8);
  }
  void store(char* to) const { std::memcpy(to, bytes, size); }

  /// All ones in each byte that is the same in both, for `non_ascii` to tell.
  PlainBlock same(const PlainBlock& other) const {
    PlainBlock flags{};
    for (int i = 0; i < size; ++i) flags.bytes[i] = bytes[i] == other.bytes[i] ? 0xFF : 0;
    return flags;
  }
  PlainBlock operator&(PlainBlock other) const {
    for (int i = 0; i < size; ++i) other.bytes[i] &= bytes[i];
    return other;
  }

  std::uint32_t equal(const PlainBlock& other) const {
    return where([&](int i) { return bytes[i] == other.bytes[i]; });
  }
  std::uint32_t equal(char c) const {
    return where([&](int i) { return bytes[i] == static_cast<unsigned char>(c); });
  }
  std::uint32_t either(char a, char b) const { return equal(a) | equal(b); }
  /// Quotes, backslashes and control characters: what cannot stand bare in a JSON string.
  std::uint32_t special() const {
    return where([&](int i) { return bytes[i] == '"' || bytes[i] == '\\' || bytes[i] < 0x20; });
  }
  std::uint32_t non_ascii() const {
    return where([&](int i) { return bytes[i] >= 0x80; });
  }
  std::uint32_t special_or_non_ascii() const { return special() | non_ascii(); }
  std::uint32_t non_digits() const {
    return where([&](int i) { return bytes[i] < '0' || bytes[i] > '9'; });
  }

 private:
  static std::uint32_t where(const auto& test) {
    std::uint32_t mask = 0;
    for (int i = 0; i < size; ++i) mask |= static_cast<std::uint32_t>(test(i)) << i;
    return mask;
  }
};

#if defined(REBOX_X86_64)

struct Block {
  static constexpr int size = 16;
  __m128i bytes;

  static REBOX_INLINE Block load(const char* from) {
    return {_mm_loadu_si128(reinterpret_cast<const __m128i*>(from))};
  }
  /// `split_digits` in both halves.
  static REBOX_INLINE Block digits(std::uint64_t first, std::uint64_t second) {
    const __m128i eights =
        _mm_set_epi64x(static_cast<long long>(second), static_cast<long long>(first));
    const __m128i high = _mm_srli_epi64(_mm_mul_epu32(eights, _mm_set1_epi32(109951163)), 40);
    const __m128i low = _mm_sub_epi64(eights, _mm_mul_epu32(high, _mm_set1_epi32(10000)));
    const __m128i fours = _mm_or_si128(high, _mm_slli_epi64(low, 32));
    const __m128i hundreds = _mm_srli_epi16(_mm_mulhi_epu16(fours, _mm_set1_epi16(5243)), 3);
    const __m128i units = _mm_sub_epi16(fours, _mm_mullo_epi16(hundreds, _mm_set1_epi16(100)));
    const __m128i pairs = _mm_or_si128(hundreds, _mm_slli_epi32(units, 16));
    const __m128i tens = _mm_mulhi_epu16(pairs, _mm_set1_epi16(6554));
    return {_mm_sub_epi16(_mm_add_epi16(_mm_slli_epi16(pairs, 8), _mm_set1_epi8('0')),
                          _mm_mullo_epi16(tens, _mm_set1_epi16(10 * 0x100 - 1)))};
  }
  static REBOX_INLINE std::uint64_t sixteen(PointedDigits digits) {
    const __m128i before = load(first_bytes(digits.whole)).bytes;
    const __m128i joined = _mm_or_si128(_mm_and_si128(before, load(digits.first).bytes),
                                        _mm_andnot_si128(before, load(digits.first + 1).bytes));
    return Block{joined}.filled_number(digits.count);
  }
  REBOX_INLINE std::uint64_t filled_number(std::size_t count) const {
    const __m128i values =
        _mm_and_si128(_mm_subs_epu8(bytes, _mm_set1_epi8('0')), load(first_bytes(count)).bytes);
    const __m128i pairs =
        _mm_srli_epi16(_mm_mullo_epi16(values, _mm_set1_epi16(10 * 0x100 + 1)), 8);
    const __m128i fours = _mm_madd_epi16(pairs, _mm_set1_epi32(0x10000 + 100));
    const auto eights = static_cast<std::uint64_t>(_mm_cvtsi128_si64(
        _mm_madd_epi16(_mm_packs_epi32(fours, fours), _mm_set1_epi32(0x10000 + 10000))));
    return (eights & 0xFFFFFFFF) * powers_of_ten[8] + (eights >> 32);
  }
  REBOX_INLINE void store(char* to) const {
    _mm_storeu_si128(reinterpret_cast<__m128i*>(to), bytes);
  }

  REBOX_INLINE Block same(Block other) const { return {_mm_cmpeq_epi8(bytes, other.bytes)}; }
  REBOX_INLINE Block operator&(Block other) const { return {_mm_and_si128(bytes, other.bytes)}; }

  REBOX_INLINE std::uint32_t equal(Block other) const {
    return mask(_mm_cmpeq_epi8(bytes, other.bytes));
  }
  REBOX_INLINE std::uint32_t equal(char c) const { return mask(is(c)); }
  REBOX_INLINE std::uint32_t either(char a, char b) const {
    return mask(_mm_or_si128(is(a), is(b)));
  }
  REBOX_INLINE std::uint32_t special() const {
    const __m128i low = _mm_cmpeq_epi8(_mm_min_epu8(flipped(), _mm_set1_epi8(0x20)), flipped());
    return mask(_mm_or_si128(low, is('\\')));
  }
  REBOX_INLINE std::uint32_t non_ascii() const { return mask(bytes); }
  REBOX_INLINE std::uint32_t special_or_non_ascii() const {
    // The comparison is signed, so bytes from 0x80 up count as low.
    return mask(_mm_or_si128(_mm_cmplt_epi8(flipped(), _mm_set1_epi8(0x21)), is('\\')));
  }
  REBOX_INLINE std::uint32_t non_digits() const {
    // Only the digits, less '0', stay below 0x80.
    return mask(_mm_adds_epu8(_mm_xor_si128(bytes, _mm_set1_epi8('0')), _mm_set1_epi8(0x80 - 10)));
  }

 private:
  // Flipping bit 1 turns the quote into 0x20, just above the control characters, and moves the
  // space out of the way: one comparison then finds both.
  REBOX_INLINE __m128i flipped() const { return _mm_xor_si128(bytes, _mm_set1_epi8(2)); }
  REBOX_INLINE __m128i is(char c) const { return _mm_cmpeq_epi8(bytes, _mm_set1_epi8(c)); }
  static REBOX_INLINE std::uint32_t mask(__m128i flags) {
    return static_cast<std::uint32_t>(_mm_movemask_epi8(flags));
  }
};

#elif defined(REBOX_NEON)

struct Block {
  static constexpr int size = 16;
  uint8x16_t bytes;

  static REBOX_INLINE Block load(const char* from) {
    return {vld1q_u8(reinterpret_cast<const std::uint8_t*>(from))};
  }
  static REBOX_INLINE Block digits(std::uint64_t first, std::uint64_t second) {
    return {vcombine_u8(vcreate_u8(split_digits(first) | ascii_zeros),
                        vcreate_u8(split_digits(second) | ascii_zeros))};
  }
  static REBOX_INLINE std::uint64_t sixteen(PointedDigits digits) { return digits.sixteen(); }
  REBOX_INLINE std::uint64_t filled_number(std::size_t count) const {
    const uint64x2_t values = vreinterpretq_u64_u8(
        vandq_u8(vqsubq_u8(bytes, vdupq_n_u8('0')), load(first_bytes(count)).bytes));
    return join_digits(vgetq_lane_u64(values, 0)) * powers_of_ten[8] +
           join_digits(vgetq_lane_u64(values, 1));
  }
  REBOX_INLINE void store(char* to) const { vst1q_u8(reinterpret_cast<std::uint8_t*>(to), bytes); }

  REBOX_INLINE Block same(Block other) const { return {vceqq_u8(bytes, other.bytes)}; }
  REBOX_INLINE Block operator&(Block other) const { return {vandq_u8(bytes, other.bytes)}; }

  REBOX_INLINE std::uint32_t equal(Block other) const { return mask(vceqq_u8(bytes, other.bytes)); }
  REBOX_INLINE std::uint32_t equal(char c) const { return mask(is(c)); }
  REBOX_INLINE std::uint32_t either(char a, char b) const { return mask(vorrq_u8(is(a), is(b))); }
  REBOX_INLINE std::uint32_t special() const { return mask(specials()); }
  REBOX_INLINE std::uint32_t non_ascii() const { return mask(highs()); }
  REBOX_INLINE std::uint32_t special_or_non_ascii() const {
    return mask(vorrq_u8(specials(), highs()));
  }
  REBOX_INLINE std::uint32_t non_digits() const {
    return mask(vcgtq_u8(vsubq_u8(bytes, vdupq_n_u8('0')), vdupq_n_u8(9)));
  }

 private:
  REBOX_INLINE uint8x16_t is(char c) const {
    return vceqq_u8(bytes, vdupq_n_u8(static_cast<std::uint8_t>(c)));
  }
  REBOX_INLINE uint8x16_t specials() const {
    return vorrq_u8(vorrq_u8(is('"'), is('\\')), vcltq_u8(bytes, vdupq_n_u8(0x20)));
  }
  REBOX_INLINE uint8x16_t highs() const { return vcgeq_u8(bytes, vdupq_n_u8(0x80)); }
  static REBOX_INLINE std::uint32_t mask(uint8x16_t flags) {
    const uint8x16_t weights = vreinterpretq_u8_u64(vdupq_n_u64(0x8040201008040201));
    const uint8x16_t bits = vandq_u8(flags, weights);
    return vaddv_u8(vget_low_u8(bits)) | std::uint32_t{vaddv_u8(vget_high_u8(bits))} << 8;
  }
};

#else

using Block = PlainBlock;

#endif

}  // namespace rebox::detail
