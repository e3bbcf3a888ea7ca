#include "json/key_text.hpp"

#include <algorithm>
#include <set>

#include "json/escapes.hpp"

namespace rebox::detail {
namespace {

/// An odd multiplier with well-mixed bits, another for each attempt.
constexpr std::uint64_t seed_for(std::uint64_t attempt) {
  const std::uint64_t mixed = (attempt + 1) * 0x9E3779B97F4A7C15;
  return (mixed ^ mixed >> 29) * 0xBF58476D1CE4E5B9 | 1;
}

}  // namespace

std::string to_json_string(std::string_view name) {
  std::string text = "\"";
  for (const char c : name) {
    if (is_special(c)) {
      char escape[6];
      text.append(escape, put_escape(escape, c));
    } else {
      text += c;
    }
  }
  return text + '"';
}

KeyText::KeyText(std::string_view name) : KeyText(of_bytes(to_json_string(name))) {}

KeyText KeyText::of_bytes(std::string_view encoded) {
  KeyText key;
  if (encoded.size() > sizeof bytes_) return key;
  key.size_ = encoded.copy(key.bytes_, encoded.size());
  const bool is_short = key.size_ < Block::size;
  key.last_block_ = is_short ? 0 : static_cast<std::uint32_t>(key.size_ - Block::size);
  key.unused_ = is_short ? 0xFFFFU << key.size_ & 0xFFFF : 0;
  return key;
}

KeyIndex::KeyIndex(std::span<const KeyText* const> keys, bool by_size) {
  constexpr std::uint64_t attempts = 64;
  const auto none = static_cast<std::uint32_t>(keys.size());
  const std::size_t size = std::bit_ceil(8 * keys.size() + 2);
  shift_ = 64 - static_cast<unsigned>(std::countr_zero(size));

  const std::size_t quote = by_size ? 0 : 1;
  std::size_t shortest = 8;
  for (const KeyText* key : keys) shortest = std::min(shortest, key->size() - quote);
  const std::uint64_t mask = load_word(first_bytes(shortest));
  std::set<std::uint64_t> starts;
  for (const KeyText* key : keys) starts.insert(load_word(key->data() + quote) & mask);
  if (starts.size() == keys.size()) telling_start_ = mask;

  std::size_t fewest = keys.size() + 1;
  for (std::uint64_t attempt = 0; attempt < attempts && fewest > 0; ++attempt) {
    const std::uint64_t seed = seed_for(attempt);
    std::vector<std::uint32_t> buckets(size, none);
    std::size_t collisions = 0;
    for (std::uint32_t i = 0; i < none; ++i) {
      if (!keys[i]->usable()) continue;
      const char* const key = keys[i]->data();
      std::uint32_t& bucket =
          buckets[(by_size ? fingerprint(key, [&] { return keys[i]->size(); }) : fingerprint(key)) *
                      seed >>
                  shift_];
      if (std::exchange(bucket, i) != none) ++collisions;
    }
    if (collisions < fewest) {
      fewest = collisions;
      seed_ = seed;
      buckets_ = std::move(buckets);
    }
  }
}

}  // namespace rebox::detail
