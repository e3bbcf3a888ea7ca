#include "binary/meanings.hpp"

#include <algorithm>
#include <charconv>
#include <chrono>
#include <cmath>

#include <rebox/engine/detail/text/digits.hpp>

namespace rebox::detail {
namespace {

namespace chrono = std::chrono;

constexpr std::uint32_t nanoseconds_per_second = 1'000'000'000;
constexpr std::string_view timestamp_layout = "0000-00-00T00:00:00.000000000";
constexpr std::size_t timestamp_point = timestamp_layout.find('.');
constexpr std::string_view uuid_layout = "00000000-0000-0000-0000-000000000000";
constexpr std::string_view hex_digits = "0123456789abcdef";

/// Of digits. Those that the text lacks at its end count as zeros.
unsigned field_at(std::string_view text, std::size_t first, std::size_t width) {
  unsigned value = 0;
  for (std::size_t i = first; i < first + width; ++i)
    value = value * 10 + (i < text.size() ? static_cast<unsigned>(text[i] - '0') : 0);
  return value;
}

void put_field(char* first, std::size_t width, auto number) {
  for (auto value = static_cast<unsigned>(number); width-- > 0; value /= 10)
    first[width] = static_cast<char>('0' + value % 10);
}

/// A fraction has three, six or nine digits.
std::size_t size_before_zone(std::uint32_t nanoseconds) {
  if (nanoseconds == 0) return timestamp_point;
  return timestamp_point + (nanoseconds % 1'000'000 == 0 ? 4 : nanoseconds % 1000 == 0 ? 7 : 10);
}

}  // namespace

std::optional<Instant> Instant::of(std::string_view timestamp) {
  if (!timestamp.ends_with('Z')) return std::nullopt;
  const std::string_view text = timestamp.substr(0, timestamp.size() - 1);
  const auto fits = [](char c, char slot) { return slot == '0' ? is_digit(c) : c == slot; };
  if (!std::ranges::equal(text, timestamp_layout.substr(0, text.size()), fits)) return std::nullopt;
  const chrono::year_month_day date(chrono::year(static_cast<int>(field_at(text, 0, 4))),
                                    chrono::month(field_at(text, 5, 2)),
                                    chrono::day(field_at(text, 8, 2)));
  const unsigned hour = field_at(text, 11, 2);
  const unsigned minute = field_at(text, 14, 2);
  const unsigned second = field_at(text, 17, 2);
  const unsigned fraction = field_at(text, timestamp_point + 1, 9);
  if (!date.ok() || hour > 23 || minute > 59 || second > 59 ||
      text.size() != size_before_zone(fraction))
    return std::nullopt;
  const chrono::sys_seconds midnight = chrono::sys_days(date);
  return Instant{midnight.time_since_epoch().count() + (hour * 60 + minute) * 60 + second,
                 fraction};
}

std::optional<Instant> Instant::of(double since_epoch) {
  char room[32];
  const auto [end, error] =
      std::to_chars(room, std::end(room), std::abs(since_epoch), std::chars_format::fixed);
  if (error != std::errc() || !(std::abs(since_epoch) < 0x1p53)) return std::nullopt;
  const std::string_view text(room, end);
  const std::size_t fraction = std::min(text.find('.'), text.size()) + 1;
  if (text.size() > fraction + 9) return std::nullopt;
  const unsigned part = field_at(text, fraction, 9);
  return Instant{static_cast<std::int64_t>(std::floor(since_epoch)),
                 since_epoch < 0 && part != 0 ? nanoseconds_per_second - part : part};
}

bool Instant::has_text() const noexcept {
  const chrono::sys_seconds at{chrono::seconds(seconds)};
  return nanoseconds < nanoseconds_per_second && at >= chrono::sys_days(chrono::year(0) / 1 / 1) &&
         at < chrono::sys_days(chrono::year(10000) / 1 / 1);
}

void Instant::put_timestamp(std::string& out) const {
  const chrono::sys_seconds at{chrono::seconds(seconds)};
  const auto midnight = chrono::floor<chrono::days>(at);
  const chrono::year_month_day date(midnight);
  const auto second = (at - midnight).count();
  out = timestamp_layout;
  char* const text = out.data();
  put_field(text, 4, static_cast<int>(date.year()));
  put_field(text + 5, 2, date.month());
  put_field(text + 8, 2, date.day());
  put_field(text + 11, 2, second / 3600);
  put_field(text + 14, 2, second / 60 % 60);
  put_field(text + 17, 2, second % 60);
  put_field(text + timestamp_point + 1, 9, nanoseconds);
  out.resize(size_before_zone(nanoseconds));
  out += 'Z';
}

bool uuid_bytes(std::string_view text, char (&bytes)[uuid_size]) {
  if (text.size() != uuid_layout.size()) return false;
  std::size_t at = 0;
  const auto nibble = [](char c) {
    return is_digit(c) ? c - '0' : c >= 'a' && c <= 'f' ? c - 'a' + 10 : 256;
  };
  for (char& byte : bytes) {
    if (uuid_layout[at] == '-' && text[at++] != '-') return false;
    const int value = nibble(text[at]) << 4 | nibble(text[at + 1]);
    if (value > 255) return false;
    byte = static_cast<char>(value);
    at += 2;
  }
  return true;
}

void put_uuid(std::string_view bytes, std::string& out) {
  out = uuid_layout;
  char* p = out.data();
  for (const char byte : bytes) {
    if (*p == '-') ++p;
    *p++ = hex_digits[static_cast<unsigned char>(byte) >> 4];
    *p++ = hex_digits[byte & 15];
  }
}

}  // namespace rebox::detail
