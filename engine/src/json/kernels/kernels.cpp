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

bool valid_utf8_plainly(const char* text, std::size_t size, bool /*padded*/) {
  return find_invalid_utf8(text, size) == size;
}

std::span<const Kernels> available_kernels() {
  static const Kernels sets[] = {
      {"plain",
       [](const char* text, std::size_t size) { return copy_plainly<false>(nullptr, text, size); },
       &copy_plainly<true>, &valid_utf8_plainly, &count_space_plainly, &escape_plainly,
       &unescape_plainly},
#if defined(REBOX_X86_64)
      {"sse2", &sse2::scan_run, &sse2::copy_run<true>, &valid_utf8_plainly, &sse2::count_space,
       &sse2::escape_stretches, &sse2::unescape_stretches},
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
