#pragma once

#include <optional>

#include <rebox/engine/options.hpp>

namespace rebox::detail {

/// A property's `one_or_many` and `empty_is_null`, on their way down to its lists and nulls.
struct Leniency {
  std::optional<bool> one_or_many{};
  std::optional<bool> empty_is_null{};
  /// The value is an alternative of an untagged variant, where the mapper's options would have it
  /// take what its rivals write.
  bool has_rivals = false;

  bool takes_lone(const Options& options) const {
    return one_or_many.value_or(options.one_or_many && !has_rivals);
  }
  bool takes_empty(const Options& options) const {
    return empty_is_null.value_or(options.empty_is_null && !has_rivals);
  }

  Leniency for_alternatives(const Options& options) const {
    return {one_or_many, empty_is_null, options.one_or_many || options.empty_is_null};
  }
  Leniency for_entries() const { return {one_or_many, empty_is_null}; }
  Leniency for_elements() const { return {.empty_is_null = empty_is_null}; }

  auto operator<=>(const Leniency&) const = default;
};

}  // namespace rebox::detail
