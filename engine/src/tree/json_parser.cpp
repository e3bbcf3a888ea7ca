#include "tree/json_parser.hpp"

#include <boost/json/value_stack.hpp>
#include <cmath>
#include <cstring>

#include "json/numbers/quick_float.hpp"
#include "json/read/spacing.hpp"

namespace rebox::detail {
namespace {

/// Takes one scalar as a `boost::json::value_stack` takes many.
struct LoneValue {
  boost::json::value& value;

  static void push_null() noexcept {}
  void push_bool(bool given) const { ::new (&value) boost::json::value(given); }
  void push_int64(std::int64_t given) const { ::new (&value) boost::json::value(given); }
  void push_uint64(std::uint64_t given) const { ::new (&value) boost::json::value(given); }
  void push_double(double given) const { ::new (&value) boost::json::value(given); }
  void push_string(std::string_view given) const { value.emplace_string().assign(given); }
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
    for (; is_array ? to_next_element(in_, items, p) : to_next_member(in_, p, count == 0, key);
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
    } else if (double value = 0; convert_quickly(number, value)) {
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

REBOX_NOINLINE Pos parse_container(JsonParser& parser, Scratch& scratch, Pos p,
                                   boost::json::value& tree) {
  constexpr std::size_t room = 4096;
  const Scratch::Scope scope(scratch);
  boost::json::value_stack stack(
      {}, reinterpret_cast<unsigned char*>(scratch.take(room, alignof(boost::json::value))), room);
  stack.reset();
  p = parser.container(p, stack);
  if (!failed(p)) ::new (&tree) boost::json::value(stack.release());
  return p;
}

}  // namespace

Read<std::size_t> parse_json(JsonSource& in, Pos p, boost::json::value& tree, TreeNotes* notes) {
  JsonParser parser(in, notes);
  LoneValue lone{tree};
  Pos past = parser.scalar(p, lone);
  if (past == p) past = parse_container(parser, in.scratch, p, tree);
  return {parser.members, past};
}

}  // namespace rebox::detail
