// Makes each allocation of an operation fail in turn, and counts the blocks that stay.
#include <boost/align/aligned_alloc.hpp>
#include <new>
#include <thread>

#include "support/checks.hpp"
#include "support/everything.hpp"
#include "support/reuse_laws.hpp"

namespace {

thread_local long allocations_left = -1;
std::atomic<long> live_blocks = 0;

void* allocate(std::size_t size, std::size_t alignment) noexcept {
  if (allocations_left-- == 0) return nullptr;
  ++live_blocks;
  return boost::alignment::aligned_alloc(alignment, size + 1);
}

void* or_throw(void* block) { return block != nullptr ? block : throw std::bad_alloc(); }

}  // namespace

void* operator new(std::size_t size, const std::nothrow_t& /*tag*/) noexcept {
  return allocate(size, __STDCPP_DEFAULT_NEW_ALIGNMENT__);
}
void* operator new(std::size_t size, std::align_val_t alignment,
                   const std::nothrow_t& /*tag*/) noexcept {
  return allocate(size, std::max(static_cast<std::size_t>(alignment), sizeof(void*)));
}
void* operator new(std::size_t size) { return or_throw(operator new(size, std::nothrow)); }
void* operator new(std::size_t size, std::align_val_t alignment) {
  return or_throw(operator new(size, alignment, std::nothrow));
}

void operator delete(void* block) noexcept {
  if (block != nullptr) --live_blocks;
  boost::alignment::aligned_free(block);
}
void operator delete(void* block, std::size_t /*size*/) noexcept { operator delete(block); }
void operator delete(void* block, std::align_val_t /*alignment*/) noexcept {
  operator delete(block);
}
void operator delete(void* block, std::size_t /*size*/, std::align_val_t /*alignment*/) noexcept {
  operator delete(block);
}

namespace {

struct alignas(128) Wide {
  std::string text;
};
BOOST_DESCRIBE_STRUCT(Wide, (), (text))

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

}  // namespace

BOOST_AUTO_TEST_CASE(running_out_of_memory_leaks_nothing_and_spares_the_mapper) {
  for (const Mapper& mapper : {everything_mapper(), everything_mapper().with(idle_filter())}) {
    const std::string damaged = sample.substr(0, sample.size() - 30);
    check_every_failure([&] { static_cast<void>(mapper.write(mapper.read<Everything>(sample))); });
    check_every_failure([&] { static_cast<void>(mapper.validate<Everything>(damaged)); }, 3);
    same(mapper.write(mapper.read<Everything>(sample)), sample);
  }
}

BOOST_AUTO_TEST_CASE(over_aligned_storage_is_counted_and_fails_too) {
  const long before = live_blocks;
  const auto counted = std::make_unique<Wide>();
  BOOST_TEST(live_blocks == before + 1);
  check_every_failure([] {
    auto wide = plain.read<std::pair<std::unique_ptr<Wide>, std::vector<Wide>>>(
        R"([{"text":"longer than a short string"},[{"text":"a"}]])");
    plain.update(wide.first, R"({"text":"another that is longer than a short string"})");
  });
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

BOOST_AUTO_TEST_CASE(a_type_that_only_a_patch_can_read_is_resolved_once) {
  const auto allocations_to_patch = [](auto set) {
    plain.update(set, "[1]");
    allocations_left = -1;
    plain.update(set, "[2]");
    return -1 - allocations_left;
  };
  const auto less = [](int a, int b) { return a < b; };
  const long with_default = allocations_to_patch(std::set<int>());
  BOOST_TEST(allocations_to_patch(std::set<int, bool (*)(int, int)>(less)) == with_default);
}

BOOST_AUTO_TEST_CASE(reading_into_a_value_of_the_same_shape_allocates_nothing) {
  // A variant is read anew.
  std::string json = reuse_laws::full;
  const std::string_view list = R"(["p\u0000","q"])";
  json.replace(json.find(list), list.size(), "1");
  const std::string_view age = R"(,"age":36)";
  json.erase(json.find(age), age.size());
  reuse_laws::Owning parcel{};
  for (int warm_up = 0; warm_up < 2; ++warm_up) plain.read_into(parcel, json);
  allocations_left = -1;
  plain.read_into(parcel, json);
  const long allocations = -1 - allocations_left;
  BOOST_TEST(allocations == 0);
}

BOOST_AUTO_TEST_CASE(checked_text_keeps_its_storage) {
  struct Code : rebox::Value<Code, std::string> {
    using Value::Value;
    static void validate(const std::string& text) {
      if (text.empty()) throw std::invalid_argument("no code");
    }
  };
  const auto allocations_once_warm = [](auto list) {
    const std::string_view json = R"(["a.rather.long.address@example.com","b@c"])";
    for (int warm_up = 0; warm_up < 3; ++warm_up) plain.read_into(list, json);
    allocations_left = -1;
    plain.read_into(list, json);
    return -1 - allocations_left;
  };
  BOOST_TEST(allocations_once_warm(std::vector<Code>()) == 0);
#if defined(__GLIBCXX__)
  BOOST_TEST(allocations_once_warm(std::vector<Email>()) == 0);
#endif
}

BOOST_AUTO_TEST_CASE(running_out_of_memory_in_a_used_value_leaks_nothing) {
  check_every_failure([] {
    reuse_laws::Owning parcel{};
    plain.read_into(parcel, reuse_laws::full);
    plain.read_into(parcel, reuse_laws::full);
  });
}
