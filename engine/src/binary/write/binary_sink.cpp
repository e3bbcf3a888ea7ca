#include "binary/write/binary_sink.hpp"

#include <cstring>
#include <vector>

#include <rebox/engine/detail/text/base64.hpp>

#include "binary/walk.hpp"
#include "core/numbers.hpp"

namespace rebox::detail {
namespace {

/// Of a key that a sink has written: a string, bytes or an integer.
std::string written_key(const Dialect& dialect, std::string_view key) {
  const Head head = head_at(dialect, key, 0).value_or(Head{});
  if (head.major == Major::string) return std::string(key.substr(head.next));
  if (head.major == Major::bytes) return to_base64(key.substr(head.next));
  return head.major == Major::negative ? std::to_string(static_cast<std::int64_t>(~head.argument))
                                       : std::to_string(head.argument);
}

}  // namespace

bool BinarySink::can_count(char* p, std::uint64_t size) {
  if (dialect.is_cbor || size <= most_items) return true;
  at = p;
  fail(Errc::range, "MessagePack cannot hold a length of " + std::to_string(size));
  return false;
}

void BinarySink::put(const Datum& datum) { at = write_scalar(*this, reserve(at), datum); }

void BinarySink::key(std::string_view name) {
  const Temporarily uncounted(count, count);
  put(Datum::string(name));
}

void BinarySink::put_key(const Datum& name) {
  const bool is_integer = name.meaning() == Datum::Meaning::integer;
  const Temporarily uncounted(count, count);
  if (std::vector<std::byte> bytes;
      name.meaning() == Datum::Meaning::bytes && from_base64(name.text(), bytes) == nullptr)
    return put(Datum::bytes({reinterpret_cast<const char*>(bytes.data()), bytes.size()}));
  put((is_integer ? to_integer(name.text()) : std::nullopt).value_or(Datum::string(name.text())));
}

REBOX_NOINLINE char* BinarySink::correct(char* p) {
  if (failed() || !can_count(p, count)) return p;
  const std::size_t head = levels_.back().head;
  const std::size_t end = size_at(p);
  const Lead lead = dialect.lead(*pointer_to(head));
  const std::size_t first = head + 1 + lead.width;

  char room[16];
  const auto size = static_cast<std::size_t>(
      put_head(room, lead.major == Major::map ? dialect.map : dialect.array, count) - room);
  reserve(p, sizeof room);
  if (head + size != first) std::memmove(pointer_to(head + size), pointer_to(first), end - first);
  std::memcpy(pointer_to(head), room, size);
  return pointer_to(head + size + end - first);
}

void BinarySink::undo(const Mark& mark) {
  at = expand(pointer_to(mark.size), 0);
  levels_.resize(mark.level);
  count = mark.extra;
}

std::optional<Token> BinarySink::empty_since(const Mark& mark) const {
  const std::optional<Head> head = head_at(dialect, text(), mark.size);
  if (!head.has_value() || head->argument != 0) return std::nullopt;
  if (head->major == Major::null) return Token::null;
  if (head->major == Major::string || head->major == Major::bytes) return Token::string;
  if (head->major == Major::array) return Token::array;
  return head->major == Major::map ? std::optional(Token::object) : std::nullopt;
}

std::string BinarySink::path() {
  const std::string_view written = text();
  Walk walk(dialect, 0);
  for (auto open = levels_.begin(); walk.at() != written.size();) {
    if (open != levels_.end() && open->head == walk.at()) {
      walk.enter_open_ended(written);
      ++open;
    } else if (walk.step(written) != Walk::State::going) {
      break;
    }
  }
  std::string path;
  for (const Walk::Level& level : walk.levels()) {
    if (is_array(level.major)) path += '/' + std::to_string(level.passed);
    if (is_map(level.major) && level.passed % 2 == 1)
      path += pointer_step(
          written_key(dialect, written.substr(level.previous, level.item - level.previous)));
  }
  return path;
}

char* reject_current(BinarySink& out, char* p) {
  out.at = p;
  out.reject_current();
  return p;
}

}  // namespace rebox::detail
