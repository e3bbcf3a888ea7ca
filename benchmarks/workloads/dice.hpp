#pragma once

#include <cstdint>
#include <iterator>
#include <random>

namespace bench {

/// Gives the same numbers on every platform, which the standard distributions do not.
class Dice {
 public:
  std::int64_t between(std::int64_t low, std::int64_t high) {
    return low + static_cast<std::int64_t>(engine_() % static_cast<std::uint64_t>(high - low + 1));
  }

  template <class Choices>
  auto pick(const Choices& choices) {
    return choices[static_cast<std::size_t>(between(0, std::ssize(choices) - 1))];
  }

 private:
  std::mt19937_64 engine_{1};
};

}  // namespace bench
