#pragma once

#include <string>
#include <string_view>

#include "format/sink.hpp"

namespace rebox::detail {

/// Writes bytes straight into a buffer. An emitter takes the position over from `at`.
class BufferSink : public Sink {
 public:
  /// Room for a key, a value and a comma: what `reserve` guarantees.
  static constexpr std::size_t margin = 2 * value_room + 8;

  /// `margin` bytes before the end of the buffer. After a failure it is the buffer's start, so that
  /// a loop's look for room is its look for a failure too.
  char* limit = nullptr;
  /// The end of the text, after which at least one byte is free.
  char* at = nullptr;

  std::string_view text() const noexcept { return {pointer_to(0), size_at(at)}; }
  void commit() noexcept { kept_ = size_at(at); }

  /// Sizes stay valid when the buffer moves; pointers do not.
  std::size_t size_at(const char* p) const noexcept {
    return static_cast<std::size_t>(p - buffer_.data()) - origin_;
  }
  char* pointer_to(std::size_t size) const noexcept { return buffer_.data() + origin_ + size; }

  REBOX_INLINE char* reserve(char* p) {
    if (p > limit) [[unlikely]] {
      return expand(p, 0);
    }
    return p;
  }
  /// The same, with room for `size` bytes more.
  char* reserve(char* p, std::size_t size) {
    return limit - p < static_cast<std::ptrdiff_t>(size) ? expand(p, size) : p;
  }
  char* expand(char* p, std::size_t size);
  char* append(char* p, std::string_view more);

 protected:
  /// Appends to `target`, or, if that is null, writes into the thread's buffer. The target is put
  /// back as it was unless `commit` is reached.
  BufferSink(Call& running, bool keep_floats, std::string* target)
      : Sink(running, keep_floats),
        buffer_(target != nullptr ? *target : running.workspace->buffer),
        origin_(target != nullptr ? target->size() : 0) {
    at = expand(pointer_to(0), 0);
  }
  ~BufferSink() {
    if (&buffer_ != &call.workspace->buffer) buffer_.erase(origin_ + kept_);
  }

 private:
  void stop() noexcept override;

  std::string& buffer_;
  std::size_t origin_;
  std::size_t kept_ = 0;
};

}  // namespace rebox::detail
