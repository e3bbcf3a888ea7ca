#include "tree/json_parser.hpp"

#include <boost/json/value_stack.hpp>
#include <cmath>
#include <cstring>

#include "json/numbers/quick_float.hpp"
#include "json/read/spacing.hpp"

namespace rebox::detail {
namespace {

/// Takes one scalar as a `boost::json::value_stack` takes many.
struct LoneDatum {
  Datum& datum;

  void push_null() const { datum = {}; }
  void push_bool(bool given) const { datum = Datum::boolean(given); }
  void push_int64(std::int64_t given) const { datum = Datum::signed_integer(given); }
  void push_uint64(std::uint64_t given) const { datum = Datum::unsigned_integer(given); }
  void push_double(double given) const { datum = Datum::float64(given); }
  void push_string(std::string_view given) const { datum = Datum::string(given); }
};

class JsonParser {
 public:
  JsonParser(JsonSource& in, TreeNotes* notes) noexcept : in_(in), notes_(notes) {}

  std::size_t members = 0;

  /// Gives `p` itself for an array or an object.
  REBOX_INLINE Pos scalar(Pos p, auto& out) {
    if (!in_.is_fast(p)) [[unlikely]] {
      return any_scalar(p, out);
    }
    const char* const text = text_at(p);
    if (*text == '"') {
      if (const char* const past = pass_plain_string(text)) {
        out.push_string(std::string_view(text + 1, past - 1));
        return position_of(past);
      }
      if (p = read_json_string(in_, p); !failed(p)) out.push_string(in_.string);
      return p;
    }
    if (*text == '{' || *text == '[') return p;
    if (*text <= '9') return number(p, out);
    if (std::memcmp(text, "null", 4) == 0) {
      out.push_null();
      return position_of(text + 4);
    }
    if (std::memcmp(text, "true", 4) != 0 && std::memcmp(text, "false", 5) != 0)
      return any_scalar(p, out);
    out.push_bool(*text == 't');
    return position_of(text + (*text == 't' ? 4 : 5));
  }

  Pos container(Pos p, boost::json::value_stack& out) {
    const bool is_array = *text_at(p) == '[';
    Items items = in_.enter(p);
    Key key;
    std::size_t count = 0;
    for (; is_array ? to_next_element(in_, items, p, count == 0)
                    : to_next_member(in_, p, count == 0, key);
         ++count) {
      if (!is_array) out.push_key(key.text);
      const Pos past = scalar(p, out);
      p = past != p ? past : container(p, out);
    }
    if (failed(p)) return p;
    is_array ? out.push_array(count) : out.push_object(count);
    if (!is_array) members += count;
    return p;
  }

 private:
  REBOX_INLINE Pos number(Pos p, auto& out) {
    const char* const text = text_at(p);
    const QuickNumber number = scan_number_quickly(text);
    const PointedDigits& digits = number.digits;
    if (number.end == nullptr) return any_scalar(p, out);
    if (number.end == digits.first + digits.whole) {
      std::uint64_t magnitude = 0;
      take_digits(digits.first, magnitude);
      if (digits.whole > 18 || (number.negative && magnitude == 0)) return any_scalar(p, out);
      out.push_int64(static_cast<std::int64_t>(number.negative ? 0 - magnitude : magnitude));
    } else if (double value = 0;
               may_convert_quickly<double>(in_) && convert_quickly(number, value)) {
      if (notes_ != nullptr) notes_->add_number(value, {text, number.end});
      out.push_double(value);
    } else {
      return any_scalar(p, out);
    }
    return position_of(number.end);
  }

  REBOX_NOINLINE Pos any_scalar(Pos p, auto& out) {
    Datum datum;
    const Pos past = in_.read(p, datum);
    if (failed(past) || past == p) return past;
    if (datum.kind() == Datum::Kind::number_text) datum = to_integer(datum.text()).value_or(datum);
    if (datum.kind() == Datum::Kind::null) out.push_null();
    if (datum.kind() == Datum::Kind::boolean) out.push_bool(datum.as_bool());
    if (datum.kind() == Datum::Kind::signed_integer) out.push_int64(datum.as_signed());
    if (datum.kind() == Datum::Kind::unsigned_integer) out.push_uint64(datum.as_unsigned());
    if (datum.kind() == Datum::Kind::string) out.push_string(datum.text());
    if (datum.kind() != Datum::Kind::number_text) return past;

    const auto value = to_float<double>(datum.text());
    if (notes_ == nullptr && std::isinf(value))
      return in_.fail(p, Errc::range, too_large_message(datum.text()));
    if (notes_ != nullptr) notes_->add_number(clamped(value), datum.text());
    out.push_double(clamped(value));
    return past;
  }

  JsonSource& in_;
  TreeNotes* notes_;
};

}  // namespace

Read<std::size_t> parse_json(JsonSource& in, Pos p, boost::json::value& tree, TreeNotes* notes) {
  constexpr std::size_t room = 4096;
  const Scratch::Scope scope(in.scratch);
  boost::json::value_stack stack(
      {}, reinterpret_cast<unsigned char*>(in.scratch.take(room, alignof(boost::json::value))),
      room);
  stack.reset();
  JsonParser parser(in, notes);
  Pos past = parser.scalar(p, stack);
  if (past == p) past = parser.container(p, stack);
  if (!failed(past)) ::new (&tree) boost::json::value(stack.release());
  return {parser.members, past};
}

Pos parse_json_scalar(JsonSource& in, Pos p, Datum& datum) {
  LoneDatum lone{datum};
  return JsonParser(in, nullptr).scalar(p, lone);
}

}  // namespace rebox::detail
