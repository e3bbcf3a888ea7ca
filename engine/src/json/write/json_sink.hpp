#pragma once

#include <cstring>
#include <span>
#include <string>
#include <string_view>

#include <rebox/engine/detail/shape/shape.hpp>

#include "format/buffer_sink.hpp"
#include "json/kernels/kernels.hpp"

namespace rebox::detail {

enum class Spacing : bool { minified, pretty };

/// JSON text. Most of it is written by a JsonEmitter.
class JsonSink final : public BufferSink {
 public:
  JsonSink(Call& running, Spacing spacing, std::string* target = nullptr);
  ~JsonSink() = default;

  const Kernels& kernels = fastest_kernels();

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

  bool lacks_comma() const noexcept;
  char* start_item();
  void indent(std::string_view json);

  std::size_t max_depth_ = depth_left;
  std::size_t indent_ = call.options.indent;
  bool is_pretty_;
};

/// Writes floats or doubles as elements, each followed by a comma; or, unless `row` is zero, arrays
/// of `row` of them.
template <Spacing spacing, class Float>
char* write_floats(JsonSink& out, char* p, std::span<const Float> values, std::size_t row);

/// Writes integers as minified elements, each followed by a comma.
using WriteIntegers = char* (*)(JsonSink& out, char* p, Elements run);
/// Null unless the shape is that of an integer.
WriteIntegers integer_writer_of(const Shape& shape);

}  // namespace rebox::detail
