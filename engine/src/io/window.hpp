#pragma once

#include <iosfwd>
#include <optional>
#include <string>
#include <string_view>

#include <rebox/engine/format.hpp>

#include "core/lines.hpp"
#include "json/read/encoding.hpp"

namespace rebox::detail {

/// The part of a stream that has been received and not yet passed. JSON is converted to UTF-8, and
/// so is a format that asks for that.
class Window {
 public:
  /// `format` is null for JSON.
  Window(std::istream& in, const Format* format) noexcept
      : in_(in), is_text_(format == nullptr || format->is_text) {
    if (format != nullptr && !format->converts_encodings) encoding_.emplace();
  }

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
  /// The same in bytes. Empty for text.
  std::optional<std::size_t> offset() const noexcept {
    return is_text_ ? std::nullopt : std::optional(dropped_ + start_);
  }

 private:
  std::istream& in_;
  bool is_text_;
  /// The bytes that came before the buffer.
  std::size_t dropped_ = 0;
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
