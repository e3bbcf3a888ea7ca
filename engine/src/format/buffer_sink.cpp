#include "format/buffer_sink.hpp"

#include <algorithm>

namespace rebox::detail {

REBOX_NOINLINE char* BufferSink::expand(char* p, std::size_t size) {
  // A std::string zeroes what it grows by, so it grows in steps that stay in the cache.
  constexpr std::size_t least_step = 512;
  constexpr std::size_t greatest_step = std::size_t{8} << 10;
  const std::size_t used = size_at(p);
  const std::size_t needed = origin_ + used + size + margin;
  if (needed > buffer_.size()) {
    if (needed > buffer_.capacity()) buffer_.reserve(std::max(needed, 2 * buffer_.capacity()));
    buffer_.resize(
        std::min(needed + std::clamp(used, least_step, greatest_step), buffer_.capacity()));
  }
  limit = buffer_.data() + (failed() ? 0 : buffer_.size() - margin);
  return pointer_to(used);
}

char* BufferSink::append(char* p, std::string_view more) {
  return std::ranges::copy(more, reserve(p, more.size())).out;
}

void BufferSink::stop() noexcept {
  Sink::stop();
  limit = buffer_.data();
}

}  // namespace rebox::detail
