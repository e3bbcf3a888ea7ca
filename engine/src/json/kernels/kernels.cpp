#include "json/kernels/kernels.hpp"

#include <bit>
#include <cstring>

#include <rebox/engine/detail/text/block.hpp>

#include "json/kernels/kernels_plain.hpp"

namespace rebox::detail {

#if defined(REBOX_X86_64)
namespace sse2 {
using Wide = Block;
#include "json/kernels/kernels_runs.inc"
}  // namespace sse2
#endif

std::size_t utf8_sequence_size(const char* text, std::size_t size) {
  const auto byte = [text](std::size_t i) { return static_cast<unsigned char>(text[i]); };
  const unsigned lead = byte(0);
  if (lead < 0x80) return 1;
  if (lead < 0xC2 || lead > 0xF4) return 0;
  const std::size_t length = 2 + std::size_t{lead >= 0xE0} + std::size_t{lead >= 0xF0};
  if (size < length) return 0;
  for (std::size_t i = 1; i < length; ++i) {
    if ((byte(i) & 0xC0) != 0x80) return 0;
  }
  const bool overlong = (lead == 0xE0 && byte(1) < 0xA0) || (lead == 0xF0 && byte(1) < 0x90);
  const bool no_scalar = (lead == 0xED && byte(1) > 0x9F) || (lead == 0xF4 && byte(1) > 0x8F);
  return overlong || no_scalar ? 0 : length;
}

std::size_t find_invalid_utf8(const char* text, std::size_t size) {
  std::size_t offset = 0;
  while (offset < size) {
    const std::size_t length = utf8_sequence_size(text + offset, size - offset);
    if (length == 0) break;
    offset += length;
  }
  return offset;
}

bool valid_utf8_plainly(const char* text, std::size_t size, bool /*padded*/) {
  return find_invalid_utf8(text, size) == size;
}

std::span<const Kernels> available_kernels() {
  static const Kernels sets[] = {
      {"plain",
       [](const char* text, std::size_t size) { return copy_plainly<false>(nullptr, text, size); },
       &copy_plainly<true>, &valid_utf8_plainly, &count_space_plainly},
#if defined(REBOX_X86_64)
      {"sse2", &sse2::scan_run, &sse2::copy_run<true>, &valid_utf8_plainly, &sse2::count_space},
      avx2_kernels(),
#elif defined(REBOX_NEON)
      neon_kernels(),
#endif
  };
#if defined(REBOX_X86_64)
  __builtin_cpu_init();
  if (!__builtin_cpu_supports("avx2")) return std::span(sets).first(2);
#endif
  return sets;
}

}  // namespace rebox::detail
