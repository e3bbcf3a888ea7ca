#pragma once

#include <bitset>
#include <cstddef>
#include <cstring>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include <rebox/engine/detail/text/config.hpp>

namespace rebox::detail {

/// For texts of one size, which is at least `width`.
template <std::size_t width>
REBOX_INLINE bool same_ends(std::string_view a, std::string_view b) noexcept {
  const std::size_t last = a.size() - width;
  return std::memcmp(a.data(), b.data(), width) == 0 &&
         std::memcmp(a.data() + last, b.data() + last, width) == 0;
}

/// `a == b`, with no call for names of the usual lengths.
REBOX_INLINE bool same_text(std::string_view a, std::string_view b) noexcept {
  const std::size_t size = a.size();
  if (size != b.size()) return false;
  if (size >= 8) return size <= 16 ? same_ends<8>(a, b) : a == b;
  if (size >= 4) return same_ends<4>(a, b);
  return size >= 2 ? same_ends<2>(a, b) : a == b;
}

/// Whether two names differ only in the case of ASCII letters.
bool equal_ignoring_case(std::string_view a, std::string_view b) noexcept;

/// "a, b or c", cut short if there are many.
std::string list_of(std::span<const std::string> items);

/// The same with each in quotes.
std::string quoted_list(std::span<const std::string> names);
/// The name that `wrong` is most likely a slip for, if any is close.
const std::string* nearest_name(std::span<const std::string> names, std::string_view wrong);

using SharedNames = std::shared_ptr<const std::vector<std::string>>;

/// The keys of an object, the names of an enum or the tags of a hierarchy.
class Names {
 public:
  Names() = default;
  Names(Names&&) = default;
  Names& operator=(Names&&) = default;

  /// False if the name is taken.
  bool add(const std::string& name, std::size_t index);

  /// An exact match comes first; then, if asked, the first name that differs only in case.
  std::optional<std::size_t> find(std::string_view name, bool ignore_case = false) const;

  std::span<const std::string> all() const noexcept { return *in_order_; }
  /// The same, for a message that is worded later.
  SharedNames shared() const noexcept { return in_order_; }

 private:
  struct FoldedHash {
    using is_transparent = void;
    std::size_t operator()(std::string_view name) const noexcept;
  };
  struct FoldedEqual {
    using is_transparent = void;
    bool operator()(std::string_view a, std::string_view b) const noexcept {
      return equal_ignoring_case(a, b);
    }
  };
  struct Hash : std::hash<std::string_view> {
    using is_transparent = void;
  };

  static std::size_t sketch(std::string_view name) noexcept {
    if (name.empty()) return 0;
    const auto byte = [](char c) -> std::size_t { return static_cast<unsigned char>(c); };
    return (name.size() * 67 + byte(name.front()) * 13 + byte(name.back())) % 1024;
  }

  /// Rules out most other names at a glance, for documents that are full of unknown keys.
  std::bitset<1024> sketches_;
  std::shared_ptr<std::vector<std::string>> in_order_ =
      std::make_shared<std::vector<std::string>>();
  std::unordered_map<std::string, std::size_t, Hash, std::equal_to<>> exact_;
  std::unordered_map<std::string, std::size_t, FoldedHash, FoldedEqual> folded_;
};

}  // namespace rebox::detail
