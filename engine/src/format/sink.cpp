#include "format/sink.hpp"

#include <algorithm>

#include "json/locate.hpp"

namespace rebox::detail {

Sink::Sink(const Environment& environment, std::string* target)
    : buffer_(target != nullptr ? *target : workspace_->buffer),
      origin_(target != nullptr ? target->size() : 0),
      options(environment.options),
      kernels(environment.kernels),
      mapper(*environment.mapper),
      scratch(workspace_->scratch),
      codecs_left(codec_limit(options)) {
  depth_left = options.max_depth;
  expand(at(0), 0);
}

Sink::~Sink() {
  if (&buffer_ != &workspace_->buffer) buffer_.erase(origin_ + kept_);
}

REBOX_NOINLINE char* Sink::expand(char* p, std::size_t size) {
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
  limit = buffer_.data() + buffer_.size() - margin;
  return at(used);
}

char* Sink::append(char* p, std::string_view text) {
  return std::ranges::copy(text, reserve_more(p, text.size())).out;
}

char* Sink::rewind(std::size_t size) noexcept {
  while (!marks.empty() && marks.back().offset >= size) marks.pop_back();
  return at(size);
}

REBOX_NOINLINE char* Output::grow(char* p, std::size_t size) {
  return sink_of(*this).expand(p, size);
}

void Output::too_deep(const char* p) const {
  const auto& out = static_cast<const Sink&>(*this);
  fail(out, p, Errc::limit,
       "the depth of nesting exceeds the limit of " + std::to_string(out.options.max_depth) +
           " (Options::max_depth); do pointers form a cycle?");
}

void fail(const Sink& out, const char* p, Errc code, std::string message,
          std::exception_ptr cause) {
  throw Raised(code, std::move(message), {path_at(out.text(p), out.size_at(p))}, std::move(cause));
}

void reject_current(Output& out, const char* p) {
  Thrown thrown = user_exception();
  fail(sink_of(out), p, Errc::rejected, std::move(thrown.message), thrown.cause);
}

}  // namespace rebox::detail
