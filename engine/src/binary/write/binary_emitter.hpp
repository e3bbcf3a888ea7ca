#pragma once

#include <span>

#include "binary/write/binary_sink.hpp"
#include "json/write/json_emitter.hpp"

namespace rebox::detail {

/// Gives a key that fits its text the spelling of a dialect, which is never longer.
inline void respell(KnownKey& key, const Dialect& dialect) {
  if (key.size == 0) return;
  char* const letters = put_head(key.text, dialect.string, key.name.size());
  key.size = static_cast<std::size_t>(letters - key.text) + key.name.copy(letters, key.name.size());
}

/// The head of a container whose size is known when its plan is made.
struct KnownHead {
  KnownHead() = default;
  KnownHead(const HeadCodes& codes, std::size_t count) noexcept
      : size(static_cast<std::size_t>(put_head(bytes, codes, count) - bytes)) {}

  char bytes[16]{};
  std::size_t size = 0;
};

/// See `Emitter`.
class BinaryEmitter {
 public:
  BinaryEmitter(BinarySink& out, char* p) noexcept : out_(&out), p_(p) {}

  char* end() const noexcept { return p_; }
  Call& call() const noexcept { return out_->call; }
  void go_on_from(const BinaryEmitter& copy) noexcept { p_ = copy.p_; }

  REBOX_INLINE bool open(const Datum& container) {
    if (!descend()) return false;
    p_ = out_->begin_container(p_, container);
    return true;
  }
  /// For a container whose size is sure to be right. An emitter has only one of them open.
  REBOX_INLINE bool open_exact(const Datum& container) {
    if (container.size() > BinarySink::most_items && !out_->can_count(p_, container.size()))
      return false;
    if (!descend()) return false;
    outer_count_ = out_->count;
    const Dialect& dialect = out_->dialect;
    p_ = put_head(p_, container.kind() == Datum::Kind::array ? dialect.array : dialect.map,
                  container.size());
    return true;
  }
  /// The same, where there is sure to be depth left.
  REBOX_INLINE void open_known(const KnownHead& head) {
    --out_->depth_left;
    outer_count_ = out_->count;
    std::memcpy(p_, head.bytes, sizeof head.bytes);
    p_ += head.size;
  }
  REBOX_INLINE void close_exact() {
    ++out_->depth_left;
    out_->count = outer_count_ + 1;
  }
  REBOX_INLINE bool more() {
    if (p_ <= out_->limit) [[likely]] {
      return true;
    }
    p_ = out_->expand(p_, 0);
    return !out_->failed();
  }
  static void element() noexcept {}
  void key(std::string_view name) {
    p_ = out_->reserve(write_string(*out_, p_, name));
    --out_->count;
  }
  /// For a key that fits its text, which is in this dialect.
  REBOX_INLINE void known_key(const KnownKey& known) {
    constexpr std::size_t half = sizeof known.text / 2;
    std::memcpy(p_, known.text, half);
    if (known.size > half) std::memcpy(p_ + half, known.text + half, half);
    p_ += known.size;
  }
  /// A key from a plan that is sure to write a string, an integer or a bool. False on failure.
  bool scalar_key(const Writers& plan, const void* key_value) {
    const std::size_t start = out_->size_at(p_);
    value(plan, key_value);
    if (out_->failed()) return false;
    --out_->count;
    p_ = out_->reserve(p_);
    if (const Lead lead = out_->dialect.lead(*out_->pointer_to(start));
        lead.major == Major::boolean) {
      --p_;
      key(lead.value != 0 ? "true" : "false");
    }
    return true;
  }
  static void end_item() noexcept {}
  REBOX_INLINE void close(Token /*kind*/) {
    ++out_->depth_left;
    p_ = out_->end_container(p_);
  }

  REBOX_INLINE void put_empty_array() {
    if (!descend()) return;
    ++out_->depth_left;
    ++out_->count;
    *p_++ = static_cast<char>(out_->dialect.array.first);
  }
  REBOX_INLINE void put(const Datum& datum) {
    p_ = datum.kind() == Datum::Kind::null ? write_null(*out_, p_) : write_scalar(*out_, p_, datum);
  }
  void put_as_float(double value) { p_ = write_float(*out_, p_, value); }
  REBOX_INLINE void put_name(const KeyText& known, const std::string& name) {
    constexpr std::size_t most = 32;
    if (known.size() > most || known.size() != name.size() + 2) return put(Datum::string(name));
    ++out_->count;
    p_ = put_head(p_, out_->dialect.string, name.size());
    std::memcpy(p_, known.data() + 1, most);
    p_ += name.size();
  }
  /// See `JsonEmitter::put_floats`.
  template <class Float>
  bool put_floats(std::span<const Float> values, std::size_t row) {
    if constexpr (!std::is_same_v<Float, double>) {
      return false;
    } else {
      if (out_->depth_left < 2 || out_->format.has_typed_arrays) return false;
      const std::size_t start = out_->size_at(p_);
      const Dialect& dialect = out_->dialect;
      const std::size_t count = row != 0 ? values.size() / row : values.size();
      if (!out_->can_count(p_, std::max(count, row))) return true;
      char* p = put_head(p_, dialect.array, count);
      std::size_t column = 0;
      for (const double value : values) {
        p = out_->reserve(p);
        if (!std::isfinite(value)) [[unlikely]] {
          p_ = out_->pointer_to(start);
          return false;
        }
        if (row != 0 && column == 0) p = put_head(p, dialect.array, row);
        p = put_double(dialect, p, value);
        if (++column == row) column = 0;
      }
      ++out_->count;
      p_ = p;
      return true;
    }
  }
  bool has_typed_arrays() const noexcept { return out_->format.has_typed_arrays; }
  /// Integers, floats or doubles that map in the built-in way. False, with nothing written, if they
  /// must go one by one.
  REBOX_INLINE bool put_typed_array(const Shape& number, Elements run) {
    if (run.count == 0 || out_->depth_left == 0 ||
        (number.form == Form::floating && call().options.non_finite != NonFinite::error))
      return false;
    p_ = out_->put_typed_array(p_, number, run);
    return true;
  }
  REBOX_INLINE void value(const Writers& plan, const void* value) {
    p_ = plan.write_binary(plan, *out_, p_, value);
  }
  REBOX_INLINE void through_sink(const auto& write) {
    out_->at = p_;
    write(static_cast<Sink&>(*out_));
    p_ = out_->at;
  }

  void members_through_sink(const auto& write) { through_sink(write); }
  void member_through_sink(const KnownKey& known, const auto& write) {
    const std::size_t start = out_->size_at(p_);
    const std::size_t count = out_->count;
    known.size != 0 ? known_key(known) : key(known.name);
    out_->at = p_;
    const bool is_kept = write(static_cast<Sink&>(*out_));
    p_ = is_kept ? out_->at : out_->pointer_to(start);
    if (!is_kept) out_->count = count;
  }
  REBOX_INLINE void member_unless_null(const KnownKey& known, const Writers& plan,
                                       const void* member) {
    const std::size_t start = out_->size_at(p_);
    known_key(known);
    const std::size_t first = out_->size_at(p_);
    value(plan, member);
    if (*out_->pointer_to(first) != static_cast<char>(out_->dialect.null)) return;
    p_ = out_->pointer_to(start);
    --out_->count;
  }

 private:
  REBOX_INLINE bool descend() {
    if (out_->depth_left == 0) [[unlikely]] {
      through_sink([](Sink& out) { out.fail_too_deep(); });
      return false;
    }
    --out_->depth_left;
    return true;
  }

  BinarySink* out_;
  char* p_;
  std::size_t outer_count_ = 0;
};

}  // namespace rebox::detail
