#pragma once

// A boost::json::value forgets how numbers were spelled and that keys were repeated. When text
// passes through a tree on its way somewhere else, these notes remember. Nodes are known by a hash
// of their path, which survives the changes that filters make around them.

#include <bit>
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <unordered_set>

namespace rebox::detail {

constexpr std::uint64_t extend_path(std::uint64_t path, std::uint64_t step) {
  const std::uint64_t mixed = (std::rotl(path, 23) + step + 1) * 0x9E3779B97F4A7C15;
  return (mixed ^ mixed >> 29) * 0xBF58476D1CE4E5B9;
}

inline std::uint64_t extend_path(std::uint64_t path, std::string_view key) {
  return extend_path(path, std::hash<std::string_view>{}(key));
}

class TreeNotes {
 public:
  /// Notes that the double at `path` was written as `text`.
  void note_number(std::uint64_t path, double value, std::string_view text);
  /// The spelling of a double that is still at its place or, unambiguously, has only been moved.
  /// Empty if it needs none.
  std::string_view spelling(std::uint64_t path, double value) const;

  /// By the path of an object, one key that it had twice.
  std::unordered_map<std::uint64_t, std::string> repeated_keys;

 private:
  std::unordered_map<std::uint64_t, std::string> by_place_;
  /// Empty where two spellings gave one double.
  std::unordered_map<std::uint64_t, std::string_view> by_value_;
};

}  // namespace rebox::detail
