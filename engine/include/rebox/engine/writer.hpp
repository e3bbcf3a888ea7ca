#pragma once

#include <concepts>
#include <cstddef>
#include <span>
#include <string>
#include <string_view>

#include <rebox/engine/context.hpp>
#include <rebox/engine/datum.hpp>
#include <rebox/engine/detail/shape/shape.hpp>
#include <rebox/engine/detail/text/grammar.hpp>
#include <rebox/engine/error.hpp>
#include <rebox/engine/options.hpp>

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

  /// Writes null.
  void null() { put({}); }
  /// Writes true or false.
  void boolean(bool value) { put(Datum::boolean(value)); }
  /// Writes an integer with all its digits.
  template <std::integral I>
    requires(sizeof(I) <= sizeof(std::int64_t))
  void integer(I value) {
    if constexpr (std::same_as<I, bool>) {
      boolean(value);
    } else if constexpr (std::same_as<I, char>) {
      integer(static_cast<signed char>(value));
    } else if constexpr (std::is_signed_v<I>) {
      put(Datum::signed_integer(value));
    } else {
      put(Datum::unsigned_integer(value));
    }
  }
  /// Writes the fewest digits that read back as this double.
  void number(double value) { put(Datum::float64(value)); }
  /// Writes a JSON number exactly as it is spelled; any other text is a `syntax` error. In CBOR it
  /// is an integer or a decimal fraction, but for a negative zero, which only a float can be.
  void number_text(std::string_view text);
  /// Writes a string. Text that is not UTF-8 is an error.
  void string(std::string_view text) { put(Datum::string(text)); }
  /// A string, unless the format has a form of its own for a text with that meaning. Either way,
  /// `Reader::string` gives the text back.
  void string_of(Datum::Meaning meaning, std::string_view text) {
    put(Datum::string(text).with(meaning));
  }
  /// Writes bytes, which in JSON are a string of base64 (RFC 4648).
  void bytes(std::span<const std::byte> data) {
    put(Datum::bytes({reinterpret_cast<const char*>(data.data()), data.size()}));
  }

  /// Opens an object. Write a key and a value in turn, and then close it.
  void begin_object() { begin(Datum::object()); }
  /// Writes the key of the next value.
  void key(std::string_view name);
  /// Closes the innermost object.
  void end_object() { end(Token::object); }
  /// Opens an array. Write its elements, and then close it.
  void begin_array() { begin(Datum::array()); }
  /// Closes the innermost array.
  void end_array() { end(Token::array); }

  /// Writes one JSON value as it stands; any other text is a `syntax` error.
  void raw(std::string_view json);

  /// Writes a value as the mapper would, with every module applied.
  template <class T>
  void write(const T& value) {
    write_mapped(detail::shape_of<T>(), std::addressof(value));
  }

  /// In a serializer of T: writes a value as the mapper would without that serializer. For any
  /// other type it is `write`.
  template <class T>
  void write_default(const T& value) {
    write_overridden(detail::shape_of<T>(), std::addressof(value));
  }

  /// Throws an error that points at the value being written.
  [[noreturn]] void fail(std::string message, Errc code = Errc::rejected) const;
  /// With advice for the programmer; see `Error::hint`.
  [[noreturn]] void fail(std::string message, Errc code, std::string_view hint) const;

  /// False in a binary format, where a compact form may serve better than text.
  bool human_readable() const noexcept;
  /// The options of the mapper.
  const Options& options() const noexcept;
  /// The values that `Mapper::in_context` has given to this call.
  const Context& context() const noexcept;

 private:
  friend class detail::CustomPlan;

  Writer(const detail::PlanHead& plan, detail::Sink& out) noexcept : plan_(&plan), out_(&out) {}
  void finish() const;

  void write_mapped(const detail::Shape& shape, const void* value);
  void write_overridden(const detail::Shape& shape, const void* value);
  void write_with(const detail::PlanHead& plan, const void* value);
  void put(const Datum& datum);
  void begin(const Datum& container);
  void end(Token kind);
  template <class Step>
  void attempt(const Step& step) const;
  void require_turn() const;
  void require(bool in_turn, const char* action) const;
  [[noreturn]] void raise(Errc code, const detail::Words& words) const;

  const detail::PlanHead* plan_;
  detail::Sink* out_;
  detail::Grammar grammar_;
};

}  // namespace rebox
