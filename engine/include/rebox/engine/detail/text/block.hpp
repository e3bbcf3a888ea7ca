#pragma once

// Sixteen bytes of text at a time, with the instructions that every processor of its family has.
// In a mask, bit i speaks of byte i.

#include <cstdint>
#include <cstring>

#include <rebox/engine/detail/text/config.hpp>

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
  void store(char* to) const { std::memcpy(to, bytes, size); }

  std::uint32_t equal(const PlainBlock& other) const {
    return where([&](int i) { return bytes[i] == other.bytes[i]; });
  }
  std::uint32_t equal(char c) const {
    return where([&](int i) { return bytes[i] == static_cast<unsigned char>(c); });
  }
  /// Quotes, backslashes and control characters: what cannot stand bare in a JSON string.
  std::uint32_t special() const {
    return where([&](int i) { return bytes[i] == '"' || bytes[i] == '\\' || bytes[i] < 0x20; });
  }
  std::uint32_t non_ascii() const {
    return where([&](int i) { return bytes[i] >= 0x80; });
  }
  std::uint32_t special_or_non_ascii() const { return special() | non_ascii(); }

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
  REBOX_INLINE void store(char* to) const {
    _mm_storeu_si128(reinterpret_cast<__m128i*>(to), bytes);
  }

  REBOX_INLINE std::uint32_t equal(Block other) const {
    return mask(_mm_cmpeq_epi8(bytes, other.bytes));
  }
  REBOX_INLINE std::uint32_t equal(char c) const { return mask(is(c)); }
  REBOX_INLINE std::uint32_t special() const {
    const __m128i low = _mm_cmpeq_epi8(_mm_min_epu8(flipped(), _mm_set1_epi8(0x20)), flipped());
    return mask(_mm_or_si128(low, is('\\')));
  }
  REBOX_INLINE std::uint32_t non_ascii() const { return mask(bytes); }
  REBOX_INLINE std::uint32_t special_or_non_ascii() const {
    // The comparison is signed, so bytes from 0x80 up count as low.
    return mask(_mm_or_si128(_mm_cmplt_epi8(flipped(), _mm_set1_epi8(0x21)), is('\\')));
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
  REBOX_INLINE void store(char* to) const { vst1q_u8(reinterpret_cast<std::uint8_t*>(to), bytes); }

  REBOX_INLINE std::uint32_t equal(Block other) const { return mask(vceqq_u8(bytes, other.bytes)); }
  REBOX_INLINE std::uint32_t equal(char c) const { return mask(is(c)); }
  REBOX_INLINE std::uint32_t special() const { return mask(specials()); }
  REBOX_INLINE std::uint32_t non_ascii() const { return mask(highs()); }
  REBOX_INLINE std::uint32_t special_or_non_ascii() const {
    return mask(vorrq_u8(specials(), highs()));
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
