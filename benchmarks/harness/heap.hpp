// Counts what the calling thread takes from operator new.
#pragma once

#include <cstddef>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace bench {

struct HeapCounts {
  std::size_t allocations = 0;
  std::size_t frees = 0;
};

HeapCounts heap_counts();

/// Stops the allocator from returning memory to the system, where it would otherwise charge page
/// faults to whichever library happened to run next.
inline void keep_freed_memory() {
#ifdef __GLIBC__
  mallopt(M_TRIM_THRESHOLD, 1 << 30);
  mallopt(M_MMAP_THRESHOLD, 32 << 20);
#endif
}

}  // namespace bench
