#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <rebox/engine/context.hpp>
#include <rebox/engine/detail/shape/shape.hpp>
#include <rebox/engine/error.hpp>
#include <rebox/engine/options.hpp>
#include <rebox/engine/token.hpp>

namespace rebox {

namespace detail {
class CustomPlan;
struct ReaderState;
}  // namespace detail

/// The cursor that a deserializer pulls exactly one value from.
///
///     r.begin_object();
///     while (auto key = r.next_key()) {
///       if (*key == "x") x = r.read<int>(); else r.skip();
///     }
///
/// A token of another kind than the one asked for is a `type` error, and leaves the cursor where it
/// was. Reading out of turn, past the value or short of its end is a `definition` error. Views
/// stay valid until the deserializer returns.
class Reader {
 public:
  Reader(const Reader&) = delete;
  Reader& operator=(const Reader&) = delete;
  ~Reader() = default;

  /// The kind of the next value, which stays unread.
  Token peek();

  /// Reads a null.
  void null();
  /// Reads the next value if it is null.
  bool try_null();
  /// Reads true or false.
  bool boolean();
  /// Reads a whole number. One that I cannot hold is a `range` error.
  template <std::integral I = std::int64_t>
  I integer() {
    I value{};
    read_with(detail::shape_of<I>().read, nullptr, &value);
    return value;
  }
  /// Reads a number as the nearest double.
  double number() {
    const auto read = [](const detail::PlanHead& plan, detail::Input& in, detail::Pos p,
                         void* out) {
      *static_cast<double*>(out) = advance(p, detail::read_float<double>(plan, in, p));
      return p;
    };
    double value = 0;
    read_with(read, nullptr, &value);
    return value;
  }
  /// Reads the next value if it is the format's own NaN or infinity, which has no `number_text`.
  std::optional<double> try_non_finite();
  /// Reads a number, and gives it exactly as it is spelled.
  std::string_view number_text();
  /// Reads a string, as UTF-8.
  std::string string();
  /// The same with no copy.
  std::string_view string_view();
  /// Reads the format's own bytes, or a string of base64 (RFC 4648), with or without padding.
  std::vector<std::byte> bytes();

  /// Enters an object; go on with `next_key`.
  void begin_object() { begin(Token::object); }
  /// The next key, whose value must then be read. Empty at the end, which closes the object.
  std::optional<std::string_view> next_key();
  /// Enters an array; go on with `next_element`.
  void begin_array() { begin(Token::array); }
  /// True if an element follows, which must then be read. False at the end, which closes the array.
  bool next_element();

  /// Checks the next value's syntax and passes over it.
  void skip();
  /// The next value as JSON text: as it stands in the input where that is standard JSON.
  std::string raw();

  /// Reads the next value as the mapper would, with every module applied.
  template <class T>
  T read() {
    return detail::produce<T>([this](void* out) { read_mapped(detail::shape_of<T>(), out); });
  }

  /// In a deserializer of T: reads the next value as the mapper would without that deserializer.
  /// For any other type it is `read`.
  template <class T>
  T read_default() {
    return detail::produce<T>([this](void* out) { read_overridden(detail::shape_of<T>(), out); });
  }

  /// Throws an error that points at the value read last, or at the first one.
  [[noreturn]] void fail(std::string message, Errc code = Errc::rejected) const;
  /// The same with the message "expected `what`, found" that value.
  [[noreturn]] void fail_expected(std::string_view what, Errc code = Errc::type) const;

  /// Has later calls keep their failure and not throw it, so that bad input costs no exception. The
  /// first failure takes the place of what the deserializer returns or throws. From then on calls
  /// read nothing, and give zero, false or nothing; only `read<T>` and `fail` still throw.
  void keep_failure() noexcept;
  /// As `fail`, but it keeps the failure and returns; see `keep_failure`.
  void refuse(std::string message, Errc code = Errc::rejected);
  /// As `fail_expected`, but it keeps the failure and returns.
  void refuse_expected(std::string_view what, Errc code = Errc::type);
  /// With advice for the programmer; see `Error::hint`.
  void refuse_expected(std::string_view what, Errc code, std::string_view hint);
  /// The same for a number that is longer than `Options::max_number_length`.
  void refuse_long_number();
  /// Whether a failure has been kept.
  bool failed() const noexcept;

  /// See `Writer::human_readable`.
  bool human_readable() const noexcept;
  /// The options of the mapper.
  const Options& options() const noexcept;
  /// The values that `Mapper::in_context` has given to this call.
  const Context& context() const noexcept;

 private:
  friend class detail::CustomPlan;

  explicit Reader(detail::ReaderState& state) noexcept : state_(&state) {}

  void read_mapped(const detail::Shape& shape, void* out);
  void read_overridden(const detail::Shape& shape, void* out);
  /// Without a plan, errors name the codec's own type.
  void read_with(detail::ReadFn read, const detail::PlanHead* plan, void* out);
  void begin(Token kind);

  detail::ReaderState* state_;
};

}  // namespace rebox
