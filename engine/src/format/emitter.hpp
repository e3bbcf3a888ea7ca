#pragma once

// A plan's write loop is written once, over an emitter, and compiled four times: for minified JSON,
// pretty JSON, the binary formats, and any sink. The first three keep their position in a register.

#include <concepts>

#include "format/sink.hpp"

namespace rebox::detail {

/// In an array or an object, each item is `more()`, then `element()` or `key()`, then the value,
/// then `end_item()`. SinkEmitter states the rest. A loop also uses `scalar_key`, `put_floats`,
/// `put_integers`, `put_typed_array` and `open_exact` where an emitter has them; see BinaryEmitter.
template <class Out>
concept Emitter = requires(Out& out, const Writers& plan, const Datum& datum) {
  { out.open(datum) } -> std::same_as<bool>;
  { out.more() } -> std::same_as<bool>;
  out.element();
  out.key(datum.text());
  out.put(datum);
  out.value(plan, &datum);
  out.end_item();
  out.close(datum.token());
};

class SinkEmitter {
 public:
  explicit SinkEmitter(Sink& out) noexcept : out_(&out) {}

  Call& call() const noexcept { return out_->call; }
  /// Takes over from a copy that has been written with.
  static void go_on_from(const SinkEmitter& /*copy*/) noexcept {}

  bool open(const Datum& container) { return out_->open(container); }
  /// False once anything has failed.
  bool more() const noexcept { return !out_->failed(); }
  static void element() noexcept {}
  void key(std::string_view name) { out_->key(name); }
  /// The key of a property, which a format may have encoded beforehand.
  void known_key(const auto& known) { out_->key(known.name); }
  static void end_item() noexcept {}
  void close(Token kind) { out_->close(kind); }
  void put_empty_array() {
    if (open(Datum::array())) close(Token::array);
  }

  void put(const Datum& datum) { out_->put(datum); }
  void put_as_float(double value) { out_->put_as_float(value); }
  /// A string that a format may have encoded beforehand.
  void put_name(const auto& /*known*/, const std::string& name) { put(Datum::string(name)); }
  void value(const Writers& plan, const void* value) { plan.emit(plan, *out_, value); }
  /// Has `write(Sink&)` write one value, or fail.
  void through_sink(const auto& write) { write(*out_); }

  /// Has `write(Sink&)` write any number of whole members.
  void members_through_sink(const auto& write) { write(*out_); }
  /// A whole member, whose value `write(Sink&)` writes. It is taken back if that returns false.
  void member_through_sink(const auto& known, const auto& write) {
    const Sink::Mark start = out_->mark();
    out_->key(known.name);
    if (!write(*out_)) out_->rewind(start);
  }
  /// A whole member, unless its value is written as null.
  void member_unless_null(const auto& known, const Writers& plan, const void* member) {
    member_through_sink(known, [&](Sink& out) {
      const Sink::Mark start = out.mark();
      value(plan, member);
      return out.failed() || out.empty_since(start) != Token::null;
    });
  }

 private:
  Sink* out_;
};

}  // namespace rebox::detail
