// Makes each allocation of an operation fail in turn, and counts the blocks that stay.
#include <cstdlib>
#include <new>
#include <thread>

#include "support/checks.hpp"
#include "support/everything.hpp"

namespace {

thread_local long allocations_left = -1;
std::atomic<long> live_blocks = 0;

}  // namespace

void* operator new(std::size_t size, const std::nothrow_t& /*tag*/) noexcept {
  if (allocations_left-- == 0) return nullptr;
  ++live_blocks;
  return std::malloc(size == 0 ? 1 : size);
}

void* operator new(std::size_t size) {
  void* const block = operator new(size, std::nothrow);
  return block != nullptr ? block : throw std::bad_alloc();
}

void operator delete(void* block) noexcept {
  if (block != nullptr) --live_blocks;
  std::free(block);
}

void operator delete(void* block, std::size_t /*size*/) noexcept { operator delete(block); }

namespace {

/// A thread of its own gives back its working memory when it ends.
void check_every_failure(const std::function<void()>& operation, long stride = 1) {
  std::thread(operation).join();
  bool ran_out = true;
  for (long allowed = 0; ran_out; allowed += stride) {
    const long before = live_blocks;
    std::thread([&] {
      allocations_left = allowed;
      try {
        operation();
      } catch (const std::bad_alloc&) {
        // As it should be.
      }
      ran_out = std::exchange(allocations_left, -1) < 0;
    }).join();
    BOOST_REQUIRE_MESSAGE(live_blocks == before, "a leak after " << allowed << " allocations");
  }
}

Module keeping_filter() {
  const auto keep = [](const rebox::Field&, boost::json::value&) { return true; };
  return Module{"filter"}.filter({.on_write = keep, .on_read = keep});
}

}  // namespace

BOOST_AUTO_TEST_CASE(running_out_of_memory_leaks_nothing_and_spares_the_mapper) {
  for (const Mapper& mapper : {everything_mapper(), everything_mapper().with(keeping_filter())}) {
    const std::string damaged = sample.substr(0, sample.size() - 30);
    check_every_failure([&] { static_cast<void>(mapper.write(mapper.read<Everything>(sample))); });
    check_every_failure([&] { static_cast<void>(mapper.validate<Everything>(damaged)); }, 3);
    same(mapper.write(mapper.read<Everything>(sample)), sample);
  }
}

BOOST_AUTO_TEST_CASE(running_out_of_memory_while_resolving_leaves_a_mapper_that_works) {
  const Mapper modules = everything_mapper();
  std::atomic<bool> all_read = true;
  check_every_failure(
      [&] {
        const Mapper cold = modules.with(Options{});
        try {
          cold.check<Everything>();
        } catch (const std::bad_alloc&) {
          if (cold.write(cold.read<Everything>(sample)) != sample) all_read = false;
        }
      },
      37);
  BOOST_TEST(all_read.load());
}

BOOST_AUTO_TEST_CASE(running_out_of_memory_in_an_update_changes_nothing) {
  const Mapper mapper = everything_mapper();
  mapper.check<Everything>();
  std::atomic<bool> unchanged = true;
  check_every_failure([&] {
    const long allowed = std::exchange(allocations_left, -1);
    auto all = mapper.read<Everything>(sample);
    allocations_left = allowed;
    try {
      mapper.update(all, R"({"id":1,"skus":["c"],"byNumber":{"200":null,"1":"blue"},"tree":{"b":1},
                             "range":{"low":0},"next":{"label":"new"},"shape":{"name":"n"}})");
    } catch (const std::bad_alloc&) {
      if (mapper.write(all) != sample) unchanged = false;
    }
  });
  BOOST_TEST(unchanged.load());
}

BOOST_AUTO_TEST_CASE(a_callback_that_throws_at_any_point_leaks_nothing) {
  int calls_left = -1;
  const auto fuse = [&calls_left](const rebox::Field&, boost::json::value&) {
    return calls_left-- != 0 ? true : throw std::runtime_error("now");
  };
  const Mapper mapper = everything_mapper().with(Module{"fuse"}.filter({fuse, fuse}));
  const auto round_trip = [&] { return mapper.write(mapper.read<Everything>(sample)); };
  std::thread(round_trip).join();
  for (int call = 0, calls = -1 - calls_left; call < calls; ++call) {
    const long before = live_blocks;
    calls_left = call;
    bool rejected = false;
    std::thread([&] {
      try {
        round_trip();
      } catch (const rebox::Error& error) {
        rejected = error.code() == Errc::rejected;
      }
    }).join();
    BOOST_REQUIRE_MESSAGE(live_blocks == before && rejected, "at call " << call);
  }
}
