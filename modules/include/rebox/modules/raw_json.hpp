#pragma once

#include <string>
#include <utility>

#include <rebox/engine/type.hpp>

namespace rebox {

/// One JSON value whose text passes through as it is. Its syntax is checked in both directions.
class RawJson {
 public:
  RawJson() = default;
  /// Its syntax is checked when it is written. With no text given, it is null.
  explicit RawJson(std::string text) : text_(std::move(text)) {}

  /// The JSON.
  const std::string& text() const noexcept { return text_; }
  friend bool operator==(const RawJson&, const RawJson&) = default;

 private:
  std::string text_ = "null";
};

namespace detail {

struct RawJsonMapping {
  static void annotate(Type<RawJson>& type);
};

}  // namespace detail
}  // namespace rebox
