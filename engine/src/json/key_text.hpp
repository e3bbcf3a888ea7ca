#pragma once

// Recognises known keys and enum names in the input as it stands, without decoding them. Whatever
// this misses is found through Names. Every `p` is at an opening quote below `Input::fast_end`.

#include <bit>
#include <cstring>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <rebox/engine/detail/text/digits.hpp>

#include "json/read/spacing.hpp"

namespace rebox::detail {

/// A name as a JSON string. It must be valid UTF-8.
std::string to_json_string(std::string_view name);

/// A name in its quotes.
class KeyText {
 public:
  /// Matches nothing.
  KeyText() = default;
  /// A name too long for the margin matches nothing.
  explicit KeyText(std::string_view name);
  /// The same for a name as another format has it.
  static KeyText of_bytes(std::string_view encoded);

  /// Compares its first block and its last, which may overlap, and then any between them.
  REBOX_INLINE bool matches(const char* p) const {
    const auto same = [&](std::size_t at) {
      return Block::load(p + at).same(Block::load(bytes_ + at));
    };
    if (((same(0) & same(last_block_)).non_ascii() | unused_) != 0xFFFF) return false;
    return last_block_ <= Block::size ||
           (same(Block::size) & same(last_block_ - Block::size)).non_ascii() == 0xFFFF;
  }
  bool usable() const noexcept { return size_ <= sizeof bytes_; }
  std::size_t size() const noexcept { return size_; }
  const char* data() const noexcept { return bytes_; }

 private:
  alignas(16) char bytes_[4 * Block::size] = {};
  std::size_t size_ = sizeof bytes_ + 1;
  std::uint32_t last_block_ = 0;
  /// The bits of the first block that lie past its end. One more makes it match nothing.
  std::uint32_t unused_ = 1U << Block::size;
};

/// A hash table with one key in a bucket, under the best of a few seeds: nearly always perfect.
class KeyIndex {
 public:
  KeyIndex() = default;
  /// With `by_size`, the keys are no JSON, and `candidate` must be told the size.
  explicit KeyIndex(std::span<const KeyText* const> keys, bool by_size = false);

  /// The only key that can be at `p`; the number of keys if there is none.
  REBOX_INLINE std::size_t candidate(const char* p) const {
    return buckets_[fingerprint(p) * seed_ >> shift_];
  }
  /// `size_of()` gives a size from 1 to `Input::margin`.
  REBOX_INLINE std::size_t candidate(const char* p, const auto& size_of) const {
    return buckets_[fingerprint(p, size_of) * seed_ >> shift_];
  }

 private:
  /// The start of the key, if that tells all apart. Otherwise from the length, the first eight
  /// bytes and the last eight, of the first 32.
  REBOX_INLINE std::uint64_t fingerprint(const char* p) const {
    if (telling_start_ != 0) return load_word(p + 1) & telling_start_;
    const std::uint64_t quotes =
        Block::load(p + 1).equal('"') | Block::load(p + 1 + Block::size).equal('"') << Block::size;
    const auto size = static_cast<unsigned>(std::countr_zero(quotes | std::uint64_t{1} << 32));
    const unsigned word_size = std::min(size + 1, 8U);
    const unsigned excess = 64 - 8 * word_size;
    const std::uint64_t head = load_word(p + 1) << excess;
    const std::uint64_t tail = load_word(p + 2 + size - word_size) << excess;
    return std::rotl(head, 29) + tail + size;
  }

  /// The start of the key, if that tells all apart. Otherwise its first eight bytes and its last.
  REBOX_INLINE std::uint64_t fingerprint(const char* p, const auto& size_of) const {
    if (telling_start_ != 0) return load_word(p) & telling_start_;
    const std::size_t size = size_of();
    const std::size_t word_size = std::min<std::size_t>(size, 8);
    const std::size_t excess = 64 - 8 * word_size;
    return std::rotl(load_word(p) << excess, 29) + (load_word(p + size - word_size) << excess);
  }

  std::vector<std::uint32_t> buckets_ = {0, 0};
  std::uint64_t telling_start_ = 0;
  std::uint64_t seed_ = 0;
  unsigned shift_ = 63;
};

}  // namespace rebox::detail
