#pragma once

#include <concepts>
#include <string>
#include <string_view>

#include <rebox/engine/detail/shape/shape.hpp>
#include <rebox/engine/detail/text/grammar.hpp>
#include <rebox/engine/error.hpp>

namespace rebox {

/// What a serializer writes exactly one value to. It adds the commas, colons and escapes.
///
///     w.begin_object();
///     w.key("x");
///     w.write(point.x);
///     w.end_object();
///
/// A call that would not give valid JSON is a `definition` error, and so is stopping early.
class Writer {
 public:
  Writer(const Writer&) = delete;
  Writer& operator=(const Writer&) = delete;
  ~Writer() = default;

  void null();
  void boolean(bool value);
  template <std::integral I>
  void integer(I value) {
    write_with(detail::shape_of<I>().write, *plan_, &value);
  }
  void number(double value);
  /// Writes a JSON number exactly as it is spelled; any other text is a `syntax` error.
  void number_text(std::string_view text);
  void string(std::string_view text);

  void begin_object();
  void key(std::string_view name);
  void end_object();
  void begin_array();
  void end_array();

  /// Writes one JSON value as it stands; any other text is a `syntax` error.
  void raw(std::string_view json);

  /// Writes a value as the mapper would, with every module applied.
  template <class T>
  void write(const T& value) {
    write_mapped(detail::shape_of<T>(), std::addressof(value));
  }

  /// Throws an error that points at the value being written.
  [[noreturn]] void fail(std::string message, Errc code = Errc::rejected) const;

 private:
  friend class detail::CustomPlan;

  Writer(const detail::Plan& plan, detail::Output& out, char* at);
  char* finish() const;

  void write_mapped(const detail::Shape& shape, const void* value);
  void write_with(detail::WriteFn write, const detail::Plan& plan, const void* value);
  char* value_start() const;
  void begin(Token kind, char bracket);
  void end(Token kind, char bracket);
  void advance(char* past_value);
  void require(bool in_turn, const char* action) const;
  char* position() const;

  const detail::Plan* plan_;
  detail::Output* out_;
  // Not a pointer: a failed call that the serializer catches may have moved the buffer.
  std::size_t size_;
  detail::Grammar grammar_;
};

}  // namespace rebox
