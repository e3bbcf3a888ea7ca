#include "json/read/json_source.hpp"

#include <cstring>

#include "json/locate.hpp"
#include "json/numbers/numbers.hpp"
#include "json/read/leniency.hpp"
#include "json/read/spacing.hpp"
#include "json/read/syntax_errors.hpp"

namespace rebox::detail {
namespace {

/// Text up to this size is copied and padded, which costs less than reading its end slowly.
constexpr std::size_t small_text = 4096;
/// Smaller containers are cheaper to walk again than to remember.
constexpr std::ptrdiff_t remembered_size = 256;

Pos pass_literal(JsonSource& in, const char* p, std::string_view literal) {
  if (!std::string_view(p, in.end).starts_with(literal)) return fail_syntax(in, p, "a value");
  return position_of(p + literal.size());
}

Pos read_number(JsonSource& in, const char* p, Datum& datum) {
  const NumberScan scan = scan_number(p, in.end);
  if (!scan.valid) {
    if (scan.end != in.end && is_digit(*scan.end)) {
      return in.fail(position_of(p), Errc::syntax, "a JSON number has no leading zeros");
    }
    const bool after_sign = scan.end == p + 1 && *p == '-';
    return fail_syntax(in, after_sign ? p : scan.end, after_sign ? "a value" : "a digit");
  }
  const std::string_view text(p, scan.end);
  if (text.size() > in.options.max_number_length) return in.fail_long_number(position_of(p));
  datum = Datum::number_text(text);
  return position_of(scan.end);
}

/// Passes the comma or the opening bracket before the next item of a container, or its end.
Read<bool> next_item(JsonSource& in, const char* p, bool first, char closing) {
  p = in.skip_space(first ? p + 1 : p);
  if (p != in.end && *p == closing) {
    ++in.depth_left;
    return {false, position_of(p + 1)};
  }
  if (first) return {true, position_of(p)};
  if (p == in.end || *p != ',') {
    return {false, fail_syntax(in, p, closing == ']' ? "',' or ']'" : "',' or '}'")};
  }
  const char* const item = in.skip_space(p + 1);
  if (item != in.end && *item == closing) {
    return {false, in.fail(position_of(p), Errc::syntax, &trailing_comma_message)};
  }
  return {true, position_of(item)};
}

REBOX_NOINLINE Pos skip_any_scalar(JsonSource& in, Pos p) {
  Datum datum;
  return in.read(p, datum);
}

/// Gives `p` itself for an array or an object.
REBOX_INLINE Pos skip_scalar(JsonSource& in, Pos p) {
  if (in.is_fast(p)) [[likely]] {
    const char* const text = text_at(p);
    if (*text == '"') {
      const char* const past = pass_plain_string(text);
      return past != nullptr ? position_of(past) : read_json_string(in, p);
    }
    if (*text == '{' || *text == '[') return p;
    if (std::memcmp(text, "null", 4) == 0 || std::memcmp(text, "true", 4) == 0)
      return position_of(text + 4);
    if (std::memcmp(text, "false", 5) == 0) return position_of(text + 5);
    if (const char* const past = scan_number_quickly(text).end) return position_of(past);
  }
  return skip_any_scalar(in, p);
}

}  // namespace

Options standard_json(std::size_t max_depth) {
  return {.max_depth = max_depth, .max_number_length = SIZE_MAX, .max_string_length = SIZE_MAX};
}

JsonSource::JsonSource(Call& running, std::string_view text)
    : JsonSource(running, text, running.options) {}

JsonSource::JsonSource(Call& running, std::string_view text, const Options& rules)
    : Source(running, rules), begin(text.data()), original_(text) {
  const bool lenient = options.allow_comments || options.allow_trailing_commas;
  std::size_t padding = 0;
  if (text.size() <= small_text || lenient) {
    padding = margin;
    auto* const copy = reinterpret_cast<char*>(scratch.take(text.size() + padding, 16));
    text.copy(copy, text.size());
    std::memset(copy + text.size(), 0, margin);
    if (lenient) blank_out_extensions({copy, text.size()}, options);
    begin = copy;
  }
  end = begin + text.size();
  readable_end = end + padding;
  // The fast paths take only tokens shorter than the margin, and so skip the length limits.
  if (options.max_number_length >= margin && options.max_string_length >= margin) {
    fast_end = position_of(readable_end - margin);
  }
}

Pos JsonSource::start() {
  const char* const p = skip_space(begin);
  if (p != end) return position_of(p);
  return fail(position_of(p), Errc::syntax, "the input is empty; expected a JSON value");
}

Pos JsonSource::finish(Pos past) {
  const char* const p = skip_space(text_at(past));
  return p == end ? past : fail_after_document(*this, p);
}

Pos JsonSource::read(Pos p, Datum& datum) {
  const char* const text = text_at(p);
  switch (peek(p)) {
    case Token::null:
      datum = {};
      return pass_literal(*this, text, "null");
    case Token::boolean:
      datum = Datum::boolean(*text == 't');
      return pass_literal(*this, text, *text == 't' ? "true" : "false");
    case Token::number:
      return read_number(*this, text, datum);
    case Token::string:
      if (p = read_json_string(*this, p); !failed(p)) datum = Datum::string(string);
      return p;
    default:
      datum = *text == '[' ? Datum::array() : Datum::object();
      return p;
  }
}

Read<bool> JsonSource::next_element(Items& items, Pos p) {
  return next_item(*this, text_at(p), items.count == 0, ']');
}

REBOX_NOINLINE Read<bool> next_any_member(JsonSource& in, Pos p, bool first, Key& key) {
  if (failed(p)) return {false, p};
  const Read<bool> item = next_item(in, text_at(p), first, '}');
  if (!item.value) return item;
  const char* const quote = text_at(item.next);
  if (quote == in.end || *quote != '"')
    return {false, fail_syntax(in, quote, "a key in double quotes")};
  if (failed(p = read_json_string(in, item.next))) return {false, p};
  key = {in.string, item.next};
  const char* const colon = in.skip_space(text_at(p));
  if (colon == in.end || *colon != ':') return {false, fail_syntax(in, colon, "':'")};
  return {true, position_of(in.skip_space(colon + 1))};
}

Read<bool> JsonSource::next_member(Items& items, Pos p, Key& key) {
  const bool more = to_next_member(*this, p, items.count == 0, key);
  return {more, p};
}

template <bool remembering>
Pos JsonSource::skip_container(Pos p) {
  const bool is_array = *text_at(p) == '[';
  Items items = enter(p);
  Key key;
  for (bool first = true;
       is_array ? to_next_element(*this, items, p, first) : to_next_member(*this, p, first, key);
       first = false) {
    const Pos past = skip_scalar(*this, p);
    p = past != p ? past : skip_container<remembering>(p);
  }
  if (remembering && !failed(p) && text_at(p) - text_at(items.container) >= remembered_size) {
    if (!ends_) ends_ = std::make_unique<std::unordered_map<Pos, Pos>>();
    ends_->emplace(items.container, p);
  }
  return p;
}

Pos JsonSource::skip(Pos p) {
  const Pos past = skip_scalar(*this, p);
  return past != p ? past : skip_container<false>(p);
}

Pos JsonSource::skip_ahead(Pos p) {
  if (const Pos past = skip_scalar(*this, p); past != p) return past;
  if (ends_) {
    if (const auto known = ends_->find(p); known != ends_->end()) return known->second;
  }
  return skip_container<true>(p);
}

bool JsonSource::owns(std::string_view text) const {
  const std::less_equal<> ordered;
  return ordered(begin, text.data()) && ordered(text.data(), end);
}

std::string JsonSource::path(Pos from, Pos to) {
  return path_at({text_at(from), end}, static_cast<std::size_t>(text_at(to) - text_at(from)));
}

std::vector<Error> JsonSource::locate(std::span<const Failure> failures) {
  return detail::locate(failures, {begin, end}, original_);
}

}  // namespace rebox::detail
