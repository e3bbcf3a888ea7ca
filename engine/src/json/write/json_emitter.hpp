#pragma once

#include <cstring>
#include <span>
#include <string>

#include <rebox/engine/detail/shape/leaf.hpp>
#include <rebox/engine/detail/text/base64.hpp>

#include "core/numbers.hpp"
#include "json/key_text.hpp"
#include "json/write/json_sink.hpp"

namespace rebox::detail {

/// The name of a property, and how JSON writes it.
struct KnownKey {
  explicit KnownKey(std::string plain) : name(std::move(plain)) {
    const std::string json = to_json_string(name) + ':';
    if (json.size() <= sizeof text) size = json.copy(text, sizeof text);
  }

  /// With its quotes and a colon. The size is zero if it does not fit.
  alignas(16) char text[value_room] = {};
  std::size_t size = 0;
  std::string name;
};

/// Needs `value_room`.
REBOX_INLINE char* write_scalar(JsonSink& out, char* p, const Datum& datum) {
  switch (datum.kind()) {
    case Datum::Kind::boolean:
      return Leaf<bool>::write(out, p, datum.as_bool());
    case Datum::Kind::signed_integer:
      return Leaf<std::int64_t>::write(out, p, datum.as_signed());
    case Datum::Kind::unsigned_integer:
      return put_unsigned(p, datum.as_unsigned());
    case Datum::Kind::float32:
      return put_float(p, static_cast<float>(datum.as_double()), false);
    case Datum::Kind::float64:
      return put_float(p, datum.as_double(), false);
    case Datum::Kind::number_text:
      return out.append(p, datum.text());
    case Datum::Kind::string:
      return write_string(out, p, datum.text());
    case Datum::Kind::bytes:
      return write_string(out, p, to_base64(datum.text()));
    default:
      return put_null(p);
  }
}

/// See `Emitter`. Every item is followed by a comma, and closing takes the last one back.
template <Spacing spacing>
class JsonEmitter {
 public:
  JsonEmitter(JsonSink& out, char* p) noexcept : out_(&out), p_(p) {}

  char* end() const noexcept { return p_; }
  Call& call() const noexcept { return out_->call; }
  void go_on_from(const JsonEmitter& copy) noexcept { p_ = copy.p_; }

  REBOX_INLINE bool open(const Datum& container) {
    if (out_->depth_left == 0) [[unlikely]] {
      through_sink([](Sink& out) { out.fail_too_deep(); });
      return false;
    }
    --out_->depth_left;
    *p_++ = container.kind() == Datum::Kind::array ? '[' : '{';
    return true;
  }
  REBOX_INLINE bool more() {
    if (p_ <= out_->limit) [[likely]] {
      return true;
    }
    p_ = out_->expand(p_, 0);
    return !out_->failed();
  }
  REBOX_INLINE void element() {
    if constexpr (is_pretty) p_ = out_->break_line(p_);
  }
  REBOX_INLINE void key(std::string_view name) {
    element();
    p_ = write_string(*out_, p_, name);
    end_key();
  }
  /// For a key that fits its text.
  REBOX_INLINE void known_key(const KnownKey& known) {
    constexpr std::size_t half = sizeof known.text / 2;
    element();
    std::memcpy(p_, known.text, half);
    if (known.size > half) std::memcpy(p_ + half, known.text + half, half);
    p_ += known.size;
    if constexpr (is_pretty) *p_++ = ' ';
  }
  /// A key from a plan that is sure to write a string, an integer or a bool. False on failure.
  bool scalar_key(const Writers& plan, const void* key_value) {
    element();
    const std::size_t start = out_->size_at(p_);
    value(plan, key_value);
    if (out_->failed()) return false;
    p_ = out_->reserve(p_);
    if (char* const text = out_->pointer_to(start); *text != '"') {
      std::memmove(text + 1, text, static_cast<std::size_t>(p_ - text));
      *text = p_[1] = '"';
      p_ += 2;
    }
    end_key();
    return true;
  }
  REBOX_INLINE void end_item() noexcept { *p_++ = ','; }
  REBOX_INLINE void close(Token kind) {
    ++out_->depth_left;
    p_ = out_->reserve(p_);
    if (p_[-1] == ',') {
      --p_;
      element();
    }
    *p_++ = kind == Token::array ? ']' : '}';
  }
  REBOX_INLINE void put_empty_array() {
    if (!open(Datum::array())) return;
    ++out_->depth_left;
    *p_++ = ']';
  }

  REBOX_INLINE void put(const Datum& datum) { p_ = write_scalar(*out_, p_, datum); }
  REBOX_INLINE void put_as_float(double value) {
    p_ = std::isfinite(value) ? put_float(p_, value, true) : write_float(*out_, p_, value);
  }
  REBOX_INLINE void put_name(const KeyText& known, const std::string& name) {
    constexpr std::size_t most = 32;
    if (known.size() > most) return put(Datum::string(name));
    std::memcpy(p_, known.data(), most);
    p_ += known.size();
  }
  /// An array of floats or, unless `row` is zero, of arrays of `row` of them. False, with nothing
  /// written, if they must go one by one.
  template <class Float>
  bool put_floats(std::span<const Float> values, std::size_t row) {
    if (out_->depth_left < 2) return false;
    open(Datum::array());
    p_ = write_floats<spacing>(*out_, p_, values, row);
    close(Token::array);
    return true;
  }
  REBOX_INLINE void put_integers(WriteIntegers write, Elements run)
    requires(spacing == Spacing::minified)
  {
    if (!open(Datum::array())) return;
    p_ = write(*out_, p_, run);
    close(Token::array);
  }
  REBOX_INLINE void value(const Writers& plan, const void* value) {
    p_ = (is_pretty ? plan.write_pretty : plan.write)(plan, *out_, p_, value);
  }
  REBOX_INLINE void through_sink(const auto& write) {
    out_->at = p_;
    write(static_cast<Sink&>(*out_));
    p_ = out_->at;
  }

  void members_through_sink(const auto& write) {
    through_sink(write);
    p_ = out_->end_member(p_);
  }
  void member_through_sink(const KnownKey& known, const auto& write) {
    const std::size_t start = out_->size_at(p_);
    known.size != 0 ? known_key(known) : key(known.name);
    out_->at = p_;
    const bool is_kept = write(static_cast<Sink&>(*out_));
    p_ = is_kept ? out_->at : out_->pointer_to(start);
    if (is_kept) end_item();
  }
  REBOX_INLINE void member_unless_null(const KnownKey& known, const Writers& plan,
                                       const void* member) {
    const std::size_t start = is_pretty ? out_->size_at(p_) : 0;
    known_key(known);
    value(plan, member);
    // Only null ends in 'l': any other value ends in a quote, a bracket, a digit or 'e'.
    if (p_[-1] != 'l') {
      end_item();
    } else {
      p_ = is_pretty ? out_->pointer_to(start) : p_ - known.size - std::string_view("null").size();
    }
  }

 private:
  static constexpr bool is_pretty = spacing == Spacing::pretty;

  REBOX_INLINE void end_key() {
    *p_ = ':';
    p_ = out_->reserve(p_ + 1);
    if constexpr (is_pretty) *p_++ = ' ';
  }

  JsonSink* out_;
  char* p_;
};

}  // namespace rebox::detail
