#include "plan/scalar/scalars.hpp"

#include <cmath>

#include <rebox/engine/detail/shape/c_strings.hpp>

namespace rebox::detail {
namespace {

template <class T>
void emit_scalar(const Writers& /*plan*/, Sink& out, const void* stored) {
  T value;
  std::memcpy(&value, stored, sizeof value);
  if constexpr (std::same_as<T, bool>) {
    out.put(Datum::boolean(value));
  } else if constexpr (std::integral<T>) {
    out.put(std::is_signed_v<T> ? Datum::signed_integer(static_cast<std::int64_t>(+value))
                                : Datum::unsigned_integer(static_cast<std::uint64_t>(+value)));
  } else if constexpr (!std::same_as<T, long double>) {
    out.put_float(std::same_as<T, float> ? Datum::float32(static_cast<float>(value))
                                         : Datum::float64(value));
  } else if (std::isfinite(value)) {
    out.put(NumberText().of_long_double(value, out.keeps_floats));
  } else {
    out.put_non_finite(static_cast<double>(value));
  }
}

template <class... T>
EmitFn emitter_by_size(std::size_t size) {
  EmitFn found = nullptr;
  static_cast<void>(((found = &emit_scalar<T>, sizeof(T) == size) || ...));
  return found;
}

EmitFn emitter_of(const Shape& shape) {
  switch (shape.form) {
    case Form::boolean:
      return &emit_scalar<bool>;
    case Form::signed_integer:
      return emitter_by_size<std::int8_t, std::int16_t, std::int32_t, std::int64_t>(shape.size);
    case Form::unsigned_integer:
      return emitter_by_size<std::uint8_t, std::uint16_t, std::uint32_t, std::uint64_t>(shape.size);
    case Form::floating:
      return emitter_by_size<float, double, long double>(shape.size);
    default:
      return [](const Writers& plan, Sink& out, const void* text) {
        static_cast<const Plan&>(plan).shape.as<StringShape>().put_text(out, text);
      };
  }
}

template <class Out>
char* emit_to_buffer(const Writers& plan, Out& out, char* p, const void* value) {
  out.at = p;
  plan.emit(plan, out, value);
  return out.at;
}

Pos read_view(const PlanHead& plan, Input& input, Pos p, void* out) {
  using Text = Leaf<std::string, Form::string>;
  Source& in = source_of(input);
  Text::Scanned text{};
  Pos past = p;
  if (const char* quote = text_at(p); in.is_fast(p) && Text::scan_quickly(quote, text)) {
    past = position_of(quote);
  } else if (!Text::scan(plan, in, past, text)) {
    return nowhere;
  }
  Lender* const lender = in.call.lender;
  const char* const home =
      lender != nullptr ? lender->place({text.first, text.size}, in.json(p, past)) : nullptr;
  if (home == nullptr) [[unlikely]] {
    return in.fail(p, Errc::limit, [] {
      return Message("the strings take more room than the document") +
             Hint{"read them into std::string, not into views"};
    });
  }
  static_cast<const Plan&>(plan).shape.as<StringShape>().point_to(out, {home, text.size});
  return past;
}

}  // namespace

Pos read_char_array(const PlanHead& plan, Input& in, Pos p, void* out) {
  const Pos past = read_string(plan, in, p);
  const std::size_t size = static_cast<const Plan&>(plan).shape.size;
  if (failed(past)) return past;
  if (in.string.size() >= size || in.string.find('\0') != std::string_view::npos) {
    return fail_too_long(in, p, size - 1, "bytes and with no NUL");
  }
  std::memset(out, 0, size);
  in.string.copy(static_cast<char*>(out), size);
  return past;
}

void fail_unterminated(Sink& out) {
  out.fail(Errc::range, Message("a char array is a string, and this one has no NUL at its end") +
                            Hint{"use std::array for numbers"});
}

void put_char_array(Sink& out, std::string_view storage) {
  const std::size_t size = storage.find('\0');
  size != std::string_view::npos ? put_string(out, storage.substr(0, size))
                                 : fail_unterminated(out);
}

ScalarPlan::ScalarPlan(const Shape& mapped, const Options& options) : Plan(mapped) {
  read = is_view(shape) ? &read_view : shape.read;
  emit = emitter_of(shape);
  write = write_pretty = shape.write != nullptr ? shape.write : &emit_to_buffer<JsonSink>;
  write_binary = shape.write != nullptr ? shape.write_binary : &emit_to_buffer<BinarySink>;
  if (shape.form == Form::boolean) {
    tokens_ = {Token::boolean};
  } else if (shape.form == Form::string) {
    tokens_ = {Token::string};
    if (shape.as<StringShape>().is_wide) tokens_ = tokens_ | Tokens{Token::array};
    if (shape.as<StringShape>().is_pointer) tokens_ = tokens_ | Tokens{Token::null};
  } else if (shape.form == Form::floating && options.non_finite != NonFinite::error) {
    tokens_ = {Token::number, options.non_finite == NonFinite::null ? Token::null : Token::string};
  } else {
    tokens_ = {Token::number};
  }
}

NullPlan::NullPlan(const Shape& mapped) : PlanOf(mapped) {
  writes_by<NullPlan>([](const NullPlan& self, auto& out, const void* /*value*/) {
    if (!self.writes_only_members()) out.put({});
  });
}

Pos NullPlan::read_value(Source& in, Pos p, void* out) const {
  if (!pass_null(in, p)) return fail_mismatch(*this, in, p, "null");
  if (!failed(p)) shape.construct(out);
  return p;
}

}  // namespace rebox::detail
