#include <barrier>
#include <thread>

#include "support/checks.hpp"
#include "support/everything.hpp"

BOOST_AUTO_TEST_CASE(threads_share_a_cold_mapper) {
  constexpr int threads = 4;
  // The same data in another key order, and with members left to their initialisers.
  const std::string other =
      R"({"version":2,"bytes":"","hex":[0],"events":[],"byColour":{},"byNumber":{},"pair":[0,""],)"
      R"("corner":[0,0],"codes":[],"skus":[],"mode":"fast","colour":"red","enabled":false,)"
      R"("ratio":1,"id":8})";
  for (int round = 0; round < 10; ++round) {
    const Mapper mapper = everything_mapper();
    const Mapper terse = mapper.with(Options{.include = rebox::Include::non_default});
    std::barrier start(threads);
    std::atomic<int> right = 0;
    const auto work = [&](int index) {
      start.arrive_and_wait();
      if (index == 1) right += static_cast<int>(!mapper.explain<Everything>().empty());
      if (index == 2) right += static_cast<int>(rebox::schema<Everything>(mapper).is_object());
      auto all = mapper.read<Everything>(sample);
      mapper.update(all, R"({"tree":{"b":null},"range":{"low":1}})");
      right += static_cast<int>(mapper.write(all) == sample);
      right += static_cast<int>(Mapper(mapper).read<Everything>(other).port == 80);
      right += static_cast<int>(terse.write(Extras{"a", 3}) == R"({"label":"a"})");
    };
    {
      std::vector<std::jthread> running;
      running.reserve(threads);
      for (int i = 0; i < threads; ++i) running.emplace_back(work, i);
    }
    BOOST_TEST(right.load() == 3 * threads + 2);
  }
}

// Elsewhere, the allocation suite sees this.
#if defined(_WIN32)
BOOST_AUTO_TEST_CASE(a_thread_gives_back_its_memory) {
  const auto bytes_in_use = [] {
    std::size_t sum = 0;
    for (_HEAPINFO block{}; _heapwalk(&block) == _HEAPOK;)
      sum += block._useflag == _USEDENTRY ? block._size : 0;
    return sum;
  };
  const auto work = [] { static_cast<void>(plain.write(std::vector<int>(10))); };
  std::thread(work).join();
  const std::size_t before = bytes_in_use();
  for (int i = 0; i < 100; ++i) std::thread(work).join();
  // Each has had 16 kB of scratch.
  BOOST_TEST((before > 0 && bytes_in_use() < before + 500'000));
}
#endif
