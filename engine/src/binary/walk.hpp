#pragma once

#include <boost/container/small_vector.hpp>
#include <string_view>

#include "binary/dialect.hpp"

namespace rebox::detail {

/// Goes over the structure of one value, with no recursion and no look at what it holds. It takes
/// any bytes, and can go on once there are more of them.
class Walk {
 public:
  enum class State { going, done, starved, malformed };

  /// An array, a map or a string in chunks that is open.
  struct Level {
    /// `open_ended`, or how many items it has, keys included.
    std::uint64_t size = 0;
    std::uint64_t passed = 0;
    Major major = Major::array;
    /// Where its present item starts, tags included, and the one before that.
    std::size_t item = 0;
    std::size_t previous = 0;
  };

  Walk(const Dialect& dialect, std::size_t start) noexcept : dialect_(&dialect), at_(start) {}

  /// Passes one head, and its text if it has any. It stays where it is if that cannot be done.
  State step(std::string_view input);
  /// Enters the array or map that comes next as one with no end, whatever its head says.
  void enter_open_ended(std::string_view input);
  /// Steps until it is no longer going, or lies deeper than `max_depth`.
  State run(std::string_view input, std::size_t max_depth = SIZE_MAX);

  std::size_t at() const noexcept { return at_; }
  const auto& levels() const noexcept { return levels_; }

 private:
  static constexpr std::uint64_t open_ended = ~std::uint64_t{0};

  State end_item() noexcept;

  const Dialect* dialect_;
  std::size_t at_;
  boost::container::small_vector<Level, 8> levels_;
};

/// The offset after a value that is known to be whole.
inline std::size_t end_of_value(const Dialect& dialect, std::string_view input, std::size_t start) {
  Walk walk(dialect, start);
  walk.run(input);
  return walk.at();
}

}  // namespace rebox::detail
