#pragma once

#include <iosfwd>
#include <optional>
#include <string>
#include <string_view>

#include "core/lines.hpp"
#include "json/read/encoding.hpp"

namespace rebox::detail {

/// The part of a stream that has been received and not yet passed, as UTF-8.
class Window {
 public:
  explicit Window(std::istream& in) noexcept : in_(in) {}

  /// Lasts until `grow`, even where it has been passed.
  std::string_view text() const noexcept { return std::string_view(buffer_).substr(start_); }
  void pass(std::size_t size) noexcept { start_ += size; }
  /// Adds at least one byte. False at the end of the stream.
  bool grow();
  /// Grows until there are `size` bytes, or the stream ends.
  bool has(std::size_t size) {
    while (text().size() < size) {
      if (!grow()) return false;
    }
    return true;
  }

  /// Where `text` starts in the stream.
  const LineCounter& position() noexcept;

 private:
  std::istream& in_;
  std::string buffer_;
  std::size_t start_ = 0;
  bool ended_ = false;
  /// Empty until the first bytes have come.
  std::optional<Encoding> encoding_;
  /// Bytes that are not yet in the buffer, because they are not yet UTF-8.
  std::string unconverted_;
  /// The position at `counted_`, which catches up with `start_` when it must.
  LineCounter position_;
  std::size_t counted_ = 0;
};

}  // namespace rebox::detail
