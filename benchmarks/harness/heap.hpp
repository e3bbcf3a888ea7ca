// Counts what the calling thread takes from operator new.
#pragma once

#include <cstddef>

namespace bench {

struct HeapCounts {
  std::size_t allocations = 0;
  std::size_t frees = 0;
};

HeapCounts heap_counts();

/// Stops the allocator from returning memory to the system, where it would otherwise charge page
/// faults to whichever library happened to run next.
void keep_freed_memory();

}  // namespace bench
