// Compiled for AVX2 whatever the build's flags, and run only where the processor has it.

#include <bit>
#include <cstring>

#include <rebox/engine/detail/text/block.hpp>

#include "json/kernels/kernels_plain.hpp"

#if defined(REBOX_X86_64)

#include <immintrin.h>

#if defined(__clang__)
#pragma clang attribute push(__attribute__((target("avx2"))), apply_to = function)
#else
#pragma GCC push_options
#pragma GCC target("avx2")
#endif

namespace rebox::detail::avx2 {

/// A Block of twice the size, with the lane arithmetic that UTF-8 validation needs.
struct Lanes {
  static constexpr std::size_t size = 32;
  __m256i bytes;

  static REBOX_INLINE Lanes load(const char* from) {
    return {_mm256_loadu_si256(reinterpret_cast<const __m256i*>(from))};
  }
  static REBOX_INLINE Lanes filled(int byte) { return {_mm256_set1_epi8(static_cast<char>(byte))}; }
  REBOX_INLINE void store(char* to) const {
    _mm256_storeu_si256(reinterpret_cast<__m256i*>(to), bytes);
  }

  REBOX_INLINE std::uint32_t non_ascii() const {
    return static_cast<std::uint32_t>(_mm256_movemask_epi8(bytes));
  }
  REBOX_INLINE std::uint32_t equal(char c) const { return is(c).non_ascii(); }
  REBOX_INLINE std::uint32_t special() const {
    // See Block::flipped.
    return ((*this ^ filled(2)).minus(0x20).is(0) | is('\\')).non_ascii();
  }

  REBOX_INLINE Lanes operator&(Lanes other) const { return {_mm256_and_si256(bytes, other.bytes)}; }
  REBOX_INLINE Lanes operator|(Lanes other) const { return {_mm256_or_si256(bytes, other.bytes)}; }
  REBOX_INLINE Lanes operator^(Lanes other) const { return {_mm256_xor_si256(bytes, other.bytes)}; }
  REBOX_INLINE Lanes is(char c) const { return {_mm256_cmpeq_epi8(bytes, filled(c).bytes)}; }
  /// Stops at zero.
  REBOX_INLINE Lanes minus(int amount) const {
    return {_mm256_subs_epu8(bytes, filled(amount).bytes)};
  }
  REBOX_INLINE Lanes low_nibbles() const { return *this & filled(0x0F); }
  REBOX_INLINE Lanes high_nibbles() const {
    return Lanes{_mm256_srli_epi16(bytes, 4)}.low_nibbles();
  }
  REBOX_INLINE Lanes look_up(const NibbleTable& table) const {
    return {
        _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(Block::load(table.data()).bytes), bytes)};
  }
  /// Each lane takes the byte `count` places back in the text.
  template <int count>
  REBOX_INLINE Lanes shifted_in(Lanes before) const {
    const __m256i middle = _mm256_permute2x128_si256(before.bytes, bytes, 0x21);
    return {_mm256_alignr_epi8(bytes, middle, 16 - count)};
  }
  REBOX_INLINE bool any() const { return _mm256_testz_si256(bytes, bytes) == 0; }
};

using Wide = Lanes;

#include "json/kernels/kernels_runs.inc"
#include "json/kernels/kernels_utf8.inc"

// Instantiated here, where the target applies.
template PlainRun copy_run<false>(char*, const char*, std::size_t);
template PlainRun copy_run<true>(char*, const char*, std::size_t);

}  // namespace rebox::detail::avx2

#if defined(__clang__)
#pragma clang attribute pop
#else
#pragma GCC pop_options
#endif

rebox::detail::Kernels rebox::detail::avx2_kernels() {
  return {"avx2",
          &avx2::scan_run,
          &avx2::copy_run<true>,
          &avx2::valid_utf8,
          &avx2::count_space,
          &avx2::escape_stretches,
          &avx2::unescape_stretches};
}

#endif
