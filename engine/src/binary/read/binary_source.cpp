#include "binary/read/binary_source.hpp"

#include <rebox/engine/detail/text/base64.hpp>

#include "binary/big_numbers.hpp"
#include "core/numbers.hpp"

namespace rebox::detail {
namespace {

/// Input up to this size is copied and padded, which costs less than reading its end slowly.
constexpr std::size_t small_input = 4096;
/// Smaller containers are cheaper to walk again than to remember.
constexpr std::size_t remembered_bytes = 256;

std::string in_hex(char byte) {
  constexpr std::string_view digits = "0123456789ABCDEF";
  return {'0', 'x', digits[static_cast<unsigned char>(byte) >> 4], digits[byte & 15]};
}

}  // namespace

BinarySource::BinarySource(Call& running, const Dialect& spoken, std::string_view input)
    : Source(running, running.options), dialect(spoken), bytes(input) {
  const bool is_small = input.size() <= small_input;
  if (is_small) {
    auto* const copy = reinterpret_cast<char*>(scratch.take(input.size() + margin, 16));
    input.copy(copy, input.size());
    std::memset(copy + input.size(), 0, margin);
    bytes = {copy, input.size()};
  }
  // The fast paths take short strings and known keys with no look at the limit.
  if (options.max_string_length >= margin) binary_end = Pos{input.size() - (is_small ? 0 : margin)};
}

Pos BinarySource::start() {
  if (!bytes.empty()) return Pos{0};
  return fail(Pos{0}, Errc::syntax,
              std::string("the input is empty; expected a ") + dialect.name + " value");
}

Pos BinarySource::finish(Pos past) {
  if (offset_of(past) == bytes.size()) return past;
  return fail(past, Errc::syntax,
              Message("expected the end of the input after the value") +
                  Hint{"read_lines reads a sequence of values"});
}

bool BinarySource::owns(std::string_view text) const {
  const std::less_equal<> ordered;
  return ordered(bytes.data(), text.data()) && ordered(text.data(), bytes.data() + bytes.size());
}

REBOX_COLD Pos BinarySource::fail_at_end(Pos p) {
  return fail(p, Errc::syntax, "the input ends too early");
}

std::optional<Head> BinarySource::telling_head(std::size_t offset) const {
  std::optional<Head> head = head_at(dialect, bytes, offset);
  while (head.has_value() && head->major == Major::tag && !token_of_tag(head->argument).has_value())
    head = head_at(dialect, bytes, head->next);
  return head;
}

Token BinarySource::peek(Pos p) {
  if (mark_of(p) != 0) return is_element(p) ? Token::number : Token::string;
  const std::optional<Head> head = telling_head(offset_of(p));
  switch (head.has_value() ? head->major : Major::reserved) {
    case Major::null:
    case Major::stop:
    case Major::reserved:
      return Token::null;
    case Major::boolean:
      return Token::boolean;
    case Major::string:
    case Major::bytes:
    case Major::chunked_string:
    case Major::chunked_bytes:
    case Major::extension:
      return Token::string;
    case Major::array:
    case Major::open_array:
      return Token::array;
    case Major::map:
    case Major::open_map:
      return Token::object;
    case Major::tag:
      return token_of_tag(head->argument).value_or(Token::null);
    default:
      return Token::number;
  }
}

Pos BinarySource::read(Pos p, Datum& datum) {
  datum = {};
  if (mark_of(p) != 0) return is_element(p) ? read_element(p, datum) : read_key(p, datum);
  const std::optional<Head> head = telling_head(offset_of(p));
  return head.has_value() ? read_item(p, *head, datum) : fail_at_end(p);
}

Pos BinarySource::read_item(Pos p, const Head& head, Datum& datum) {
  constexpr std::uint64_t most_signed = std::numeric_limits<std::int64_t>::max();
  const auto [major, argument, next] = head;
  std::string_view text;
  switch (major) {
    case Major::positive:
      datum = argument <= most_signed ? Datum::signed_integer(static_cast<std::int64_t>(argument))
                                      : Datum::unsigned_integer(argument);
      return Pos{next};
    case Major::negative:
      if (argument > most_signed) {
        converted_ = BigInteger{true, std::string(bytes.substr(next - 8, 8))}.text();
        return give_number(p, Pos{next}, datum);
      }
      datum = Datum::signed_integer(static_cast<std::int64_t>(~argument));
      return Pos{next};
    case Major::string:
    case Major::chunked_string:
      if (p = read_text(p, head, text); !failed(p)) datum = Datum::string(text);
      return p;
    case Major::bytes:
    case Major::chunked_bytes:
      if (p = read_text(p, head, text); !failed(p)) datum = Datum::bytes(text);
      return p;
    case Major::null:
      return Pos{next};
    case Major::boolean:
      datum = Datum::boolean(argument != 0);
      return Pos{next};
    // The width says nothing of the writer's type, so each is the double of just that value.
    case Major::float16:
    case Major::float32:
    case Major::float64:
      datum = Datum::float64(float_of(major, argument));
      return Pos{next};
    case Major::tag:
      return read_tagged(p, head, datum);
    case Major::extension:
      return read_extension(p, head, datum);
    case Major::simple:
      if (failed(skip(p))) return nowhere;
      return fail(p, Errc::type,
                  "the simple value " + std::to_string(argument) + " has no meaning here");
    case Major::stop:
    case Major::reserved:
      return fail(p, Errc::syntax,
                  std::string("expected a ") + dialect.name + " value, found the byte " +
                      in_hex(bytes[next - 1]));
    default:
      datum = is_map(major) ? Datum::object() : Datum::array();
      return p;
  }
}

Pos BinarySource::read_piece(Pos p, const Head& head, std::string_view& text) {
  if (head.argument > bytes.size() - head.next) return fail_at_end(p);
  text = bytes.substr(head.next, static_cast<std::size_t>(head.argument));
  if (head.major == Major::string && !is_utf8(kernels, text))
    return fail(p, Errc::syntax, "the string " + in_quotes(text) + " is not valid UTF-8");
  return Pos{head.next + text.size()};
}

Pos BinarySource::read_text(Pos p, const Head& head, std::string_view& text) {
  Pos past{head.next};
  if (head.major == Major::string || head.major == Major::bytes) {
    past = read_piece(p, head, text);
  } else {
    const Major kind = head.major == Major::chunked_string ? Major::string : Major::bytes;
    for (converted_.clear(); !failed(past); converted_ += text) {
      const std::optional<Head> chunk = head_at(dialect, bytes, offset_of(past));
      if (!chunk.has_value()) return fail_at_end(p);
      if (chunk->major == Major::stop) {
        past = Pos{chunk->next};
        break;
      }
      if (chunk->major != kind)
        return fail(p, Errc::syntax, "a chunk must have a length, and be of its string's kind");
      past = read_piece(p, *chunk, text);
    }
    text = converted_;
  }
  if (failed(past) || text.size() <= options.max_string_length) return past;
  return fail_limit(p, "the length of a string", options.max_string_length, "max_string_length");
}

/// Bytes stay bytes, so that no map takes their base64 for a name.
Pos BinarySource::read_key(Pos p, Datum& datum) {
  const Pos past = read(Pos{offset_of(p)}, datum);
  if (failed(past)) return past;
  if (datum.kind() == Datum::Kind::bytes) return past;
  if (datum.kind() == Datum::Kind::string) {
    key_text_ = datum.text();
  } else if (datum.kind() == Datum::Kind::boolean) {
    key_text_ = datum.as_bool() ? "true" : "false";
  } else if (datum.token() == Token::number && is_finite(datum)) {
    key_text_ = NumberText().of(datum);
  } else {
    return fail(p, Errc::syntax, "a key must be a string, a number or a boolean");
  }
  datum = Datum::string(key_text_);
  return past;
}

std::optional<std::string_view> BinarySource::key_at(Pos p) {
  Datum key;
  if (failed(read_key(p, key))) return std::nullopt;
  if (key.kind() == Datum::Kind::bytes) key_text_ = to_base64(key.text());
  return key_text_;
}

Datum::Meaning BinarySource::key_meaning(Pos p) {
  const std::optional<Head> head = mark_of(p) != 0 ? telling_head(offset_of(p)) : std::nullopt;
  return head.has_value() && is_bytes(head->major) ? Datum::Meaning::bytes : Datum::Meaning::none;
}

bool BinarySource::has_items(Pos p, const Head& container) {
  const std::size_t left = bytes.size() - container.next;
  return container.argument <= (is_map(container.major) ? left / 2 : left) ||
         !failed(fail_at_end(p));
}

Pos BinarySource::open(Items& items) {
  const Pos p = items.container;
  const std::optional<Head> head = telling_head(offset_of(p));
  if (!head.has_value()) return fail_at_end(p);
  if (head->major == Major::tag) return open_typed_array(p, *head, items);
  items.state = head->major >= Major::open_array ? open_ended : head->argument;
  return has_items(p, *head) ? Pos{head->next} : nowhere;
}

Read<bool> BinarySource::next_element(Items& items, Pos p) {
  if (items.count == 0 && failed(p = open(items))) return {false, p};
  std::size_t offset = offset_of(p);
  if (items.state == open_ended) {
    if (offset == bytes.size() || dialect.lead(bytes[offset++]).major != Major::stop)
      return {true, p};
  } else if (items.state != 0) {
    --items.state;
    return {true, p};
  }
  ++depth_left;
  return {false, Pos{offset}};
}

Read<bool> BinarySource::next_member(Items& items, Pos p, Key& key) {
  const Read<bool> item = next_element(items, p);
  if (!item.value) return item;
  const std::optional<Head> head = head_at(dialect, bytes, offset_of(item.next));
  if (head.has_value() && head->major == Major::string) {
    key.at = item.next;
    p = read_text(key.at, *head, key.text);
    return {!failed(p), p};
  }
  key.at = marked(offset_of(item.next), key_mark);
  const std::optional<std::string_view> text = key_at(key.at);
  if (!text.has_value()) return {false, nowhere};
  key.text = *text;
  p = skip(item.next);
  return {!failed(p), p};
}

// What tags and extensions stand for is no concern of a value that is passed over.
Pos BinarySource::skip_value(Pos p, bool remembering) {
  if (is_element(p)) return Pos{static_cast<std::uint64_t>(p) + TypedArray{mark_of(p)}.width()};
  std::optional<Head> head = head_at(dialect, bytes, offset_of(p));
  bool is_typed_array = false;
  for (; head.has_value() && head->major == Major::tag; head = head_at(dialect, bytes, head->next))
    is_typed_array = TypedArray::has_tag(head->argument);
  if (!head.has_value()) return fail_at_end(p);
  const auto [major, argument, next] = *head;
  if (is_array(major) || is_map(major)) return skip_items(p, *head, remembering);
  // The limit of a string is not for it.
  if (std::string_view numbers; is_typed_array && major == Major::bytes)
    return read_piece(p, *head, numbers);
  if (major == Major::extension)
    return argument < bytes.size() - next ? Pos{next + 1 + argument} : fail_at_end(p);
  if (major == Major::simple && argument < 32 && bytes[next - 1] == static_cast<char>(argument))
    return fail(p, Errc::syntax, "a simple value below 32 cannot take two bytes");
  if (major == Major::simple || major == Major::negative) return Pos{next};
  Datum datum;
  return read_item(p, *head, datum);
}

Pos BinarySource::skip_items(Pos p, const Head& container, bool remembering) {
  if (remembering && ends_) {
    if (const auto known = ends_->find(p); known != ends_->end()) return known->second;
  }
  if (depth_left == 0) return fail_too_deep(p);
  if (!has_items(p, container)) return nowhere;
  Items items{p, --depth_left, 1,
              container.major >= Major::open_array ? open_ended : container.argument};
  Read<bool> item = next_element(items, Pos{container.next});
  for (; item.value; item = next_element(items, item.next)) {
    if (is_map(container.major) && failed(item.next = skip_value(item.next, remembering)))
      return nowhere;
    if (failed(item.next = skip_value(item.next, remembering))) return nowhere;
  }
  if (remembering && offset_of(item.next) - offset_of(p) >= remembered_bytes) {
    if (!ends_) ends_ = std::make_unique<std::unordered_map<Pos, Pos>>();
    ends_->emplace(p, item.next);
  }
  return item.next;
}

}  // namespace rebox::detail
