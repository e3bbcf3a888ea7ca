#pragma once

// The state of one write.

#include <string>
#include <string_view>
#include <vector>

#include <rebox/engine/detail/text/cursor.hpp>

#include "format/source.hpp"

namespace rebox {
class Field;
}

namespace rebox::detail {

/// A field that the filters are to see, by the size of the output at its key.
struct FieldMark {
  std::size_t offset;
  const Field* field;
};

class Sink : public Output {
 public:
  /// Appends to `target`, or, if that is null, writes into the thread's buffer. The target is put
  /// back as it was unless `commit` is reached.
  explicit Sink(const Environment& environment, std::string* target = nullptr);
  Sink(const Sink&) = delete;
  Sink& operator=(const Sink&) = delete;
  ~Sink();

  char* start() { return reserve(at(0)); }
  void commit(const char* end) noexcept { kept_ = size_at(end); }

  /// Sizes stay valid when the buffer moves; pointers do not.
  std::size_t size_at(const char* p) const noexcept {
    return static_cast<std::size_t>(p - buffer_.data()) - origin_;
  }
  char* at(std::size_t size) const noexcept { return buffer_.data() + origin_ + size; }
  std::string_view text(const char* end) const noexcept { return {at(0), size_at(end)}; }

  /// Like `reserve`, with room for `size` bytes more.
  char* reserve_more(char* p, std::size_t size) {
    return limit - p < static_cast<std::ptrdiff_t>(size) ? expand(p, size) : p;
  }
  char* expand(char* p, std::size_t size);
  char* append(char* p, std::string_view text);
  /// Takes back all that was written after `size` bytes.
  char* rewind(std::size_t size) noexcept;

 private:
  WorkspaceLease workspace_;
  std::string& buffer_;
  std::size_t origin_;
  std::size_t kept_ = 0;

 public:
  const Options& options;
  const Kernels& kernels;
  MapperState& mapper;
  Scratch& scratch;
  std::size_t codecs_left;
  /// Whether a whole float is written as 1.0, so that it is still a float in a tree.
  bool mark_floats = false;
  std::vector<FieldMark> marks;
  CallStack stack;
};

inline Sink& sink_of(Output& out) noexcept { return static_cast<Sink&>(out); }

/// Fails at the value that starts, or would start, at `p`.
[[noreturn]] void fail(const Sink& out, const char* p, Errc code, std::string message,
                       std::exception_ptr cause = nullptr);

/// Runs user code that concerns the value at `p`, and that does not write.
template <class Call>
decltype(auto) guarded(Sink& out, const char* p, const Call& call) {
  try {
    return call();
  } catch (...) {
    reject_current(out, p);
  }
}

}  // namespace rebox::detail
