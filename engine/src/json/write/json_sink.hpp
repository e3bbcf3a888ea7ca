#pragma once

#include <cstring>
#include <span>
#include <string>
#include <string_view>

#include "format/sink.hpp"
#include "json/kernels/kernels.hpp"

namespace rebox::detail {

enum class Spacing : bool { minified, pretty };

/// JSON text. Most of it is written by a JsonEmitter, which takes the position over from `at`.
class JsonSink final : public Sink {
 public:
  /// Room for a key, a value and a comma: what `reserve` guarantees.
  static constexpr std::size_t margin = 2 * value_room + 8;

  /// Appends to `target`, or, if that is null, writes into the thread's buffer. The target is put
  /// back as it was unless `commit` is reached.
  JsonSink(Call& running, Spacing spacing, std::string* target = nullptr);
  ~JsonSink();

  /// `margin` bytes before the end of the buffer. After a failure it is the buffer's start, so that
  /// a loop's look for room is its look for a failure too.
  char* limit = nullptr;
  /// The end of the text, after which at least one byte is free.
  char* at = nullptr;
  const Kernels& kernels = fastest_kernels();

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

  /// Starts a line at the present depth, and reserves the margin after its indentation.
  REBOX_INLINE char* break_line(char* p) {
    constexpr std::string_view blank_line = "\n                               ";
    const std::size_t size = 1 + indent_ * (max_depth_ - depth_left);
    p = reserve(p, size);
    std::memcpy(p, blank_line.data(), blank_line.size());
    if (size > blank_line.size()) std::memset(p + 1, ' ', size - 1);
    return p + size;
  }
  /// Ends the last member with a comma, as an emitter does, unless it has one.
  char* end_member(char* p) const {
    *p = ',';
    return p[-1] == ',' || p[-1] == '{' ? p : p + 1;
  }

  /// `write`, for the first and only value.
  REBOX_INLINE void write_root(const Writers& plan, const void* value) {
    at = (is_pretty_ ? plan.write_pretty : plan.write)(plan, *this, at, value);
  }

  void put(const Datum& datum) override;
  bool put_json(std::string_view json) override;
  void key(std::string_view name) override;
  void write(const Writers& plan, const void* value) override;
  void write_members(const Writers& plan, const void* value) override;
  Mark mark() const override { return {.size = size_at(at), .depth_left = depth_left}; }
  std::optional<Token> empty_since(const Mark& mark) const override;

 private:
  void begin(const Datum& container) override;
  void end(Token kind) override;
  void undo(const Mark& mark) override { at = expand(pointer_to(mark.size), 0); }
  std::string path() override;
  void stop() noexcept override;

  bool lacks_comma() const noexcept;
  char* start_item();
  void indent(std::string_view json);

  std::string& buffer_;
  std::size_t origin_;
  std::size_t kept_ = 0;
  std::size_t max_depth_ = depth_left;
  std::size_t indent_ = call.options.indent;
  bool is_pretty_;
};

/// Writes floats or doubles as elements, each followed by a comma; or, unless `row` is zero, arrays
/// of `row` of them.
template <Spacing spacing, class Float>
char* write_floats(JsonSink& out, char* p, std::span<const Float> values, std::size_t row);

}  // namespace rebox::detail
