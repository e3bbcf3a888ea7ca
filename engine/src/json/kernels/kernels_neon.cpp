#include <bit>
#include <cstring>

#include <rebox/engine/detail/text/block.hpp>

#include "json/kernels/kernels_plain.hpp"

#if defined(REBOX_NEON)

namespace rebox::detail::neon {

/// The lane arithmetic that UTF-8 validation needs; see the AVX2 twin for each operation.
struct Lanes {
  static constexpr std::size_t size = 16;
  uint8x16_t bytes;

  static Lanes load(const char* from) { return {Block::load(from).bytes}; }
  static Lanes filled(int byte) { return {vdupq_n_u8(static_cast<std::uint8_t>(byte))}; }

  Lanes operator&(Lanes other) const { return {vandq_u8(bytes, other.bytes)}; }
  Lanes operator|(Lanes other) const { return {vorrq_u8(bytes, other.bytes)}; }
  Lanes operator^(Lanes other) const { return {veorq_u8(bytes, other.bytes)}; }
  Lanes minus(int amount) const { return {vqsubq_u8(bytes, filled(amount).bytes)}; }
  Lanes low_nibbles() const { return *this & filled(0x0F); }
  Lanes high_nibbles() const { return {vshrq_n_u8(bytes, 4)}; }
  Lanes look_up(const NibbleTable& table) const {
    return {vqtbl1q_u8(load(table.data()).bytes, bytes)};
  }
  template <int count>
  Lanes shifted_in(Lanes before) const {
    return {vextq_u8(before.bytes, bytes, 16 - count)};
  }
  bool any() const { return vmaxvq_u8(bytes) != 0; }
};

using Wide = Block;

#include "json/kernels/kernels_runs.inc"
#include "json/kernels/kernels_utf8.inc"

}  // namespace rebox::detail::neon

rebox::detail::Kernels rebox::detail::neon_kernels() {
  return {"neon",
          &neon::scan_run,
          &neon::copy_run<true>,
          &neon::valid_utf8,
          &neon::count_space,
          &neon::escape_stretches,
          &neon::unescape_stretches};
}

#endif
