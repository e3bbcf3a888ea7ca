#include "harness/heap.hpp"

#include <cstdlib>
#include <new>

namespace {
constinit thread_local bench::HeapCounts counts;
}

void* operator new(std::size_t size) {
  ++counts.allocations;
  if (void* block = std::malloc(size == 0 ? 1 : size)) return block;
  throw std::bad_alloc();
}

void operator delete(void* block) noexcept {
  if (block) ++counts.frees;
  std::free(block);
}

void operator delete(void* block, std::size_t) noexcept { operator delete(block); }

namespace bench {

HeapCounts heap_counts() { return counts; }

}  // namespace bench
