#pragma once

#include <memory>
#include <unordered_map>

#include "binary/dialect.hpp"
#include "binary/meanings.hpp"
#include "binary/typed_arrays.hpp"
#include "format/source.hpp"
#include "json/kernels/kernels.hpp"

namespace rebox::detail {

/// CBOR or MessagePack. These functions are the general path, which alone reports errors; the fast
/// ones are in quick.hpp. What a tag or an extension stands for is given as JSON has it.
///
/// A position is an offset; a value's is that of its first tag. The top byte is set only for what
/// cannot be told from the bytes at that offset: see `key_mark` and `is_element`.
class BinarySource final : public Source {
 public:
  BinarySource(Call& running, const Dialect& spoken, std::string_view input);
  ~BinarySource() = default;

  const Dialect& dialect;
  /// `margin` bytes can be read at any position below `binary_end`, even past the end of these.
  std::string_view bytes;
  const Kernels& kernels = fastest_kernels();
  KeyOrder& key_order = call.workspace->key_order;

  Pos start() override;
  Pos finish(Pos past) override;
  Token peek(Pos p) override;
  Pos read(Pos p, Datum& datum) override;
  Pos skip(Pos p) override { return skip_value(p, false); }
  Pos skip_ahead(Pos p) override { return skip_value(p, true); }
  Datum::Meaning key_meaning(Pos p) override;
  bool owns(std::string_view text) const override;
  std::string path(Pos from, Pos to) override;
  std::vector<Error> locate(std::span<const Failure> failures) override;

  static std::size_t offset_of(Pos p) noexcept {
    return static_cast<std::size_t>(static_cast<std::uint64_t>(p) & ((std::uint64_t{1} << 56) - 1));
  }
  /// Empty for a tag that is passed over, as RFC 8949 allows.
  static std::optional<Token> token_of_tag(std::uint64_t tag) noexcept;
  /// The text of the key at `p`. Empty on failure.
  std::optional<std::string_view> key_at(Pos p);

 private:
  /// In the top byte: a key that is no plain string, and reads as its text. An element of a typed
  /// array has that array's tag there.
  static constexpr std::uint64_t key_mark = 1;
  /// For `Items::state`, which is otherwise the number of items that are left.
  static constexpr std::uint64_t open_ended = ~std::uint64_t{0};

  static std::uint64_t mark_of(Pos p) noexcept { return static_cast<std::uint64_t>(p) >> 56; }
  static Pos marked(std::size_t offset, std::uint64_t mark) noexcept {
    return Pos{offset | mark << 56};
  }
  static bool is_element(Pos p) noexcept { return mark_of(p) > key_mark; }

  Read<bool> next_element(Items& items, Pos p) override;
  Read<bool> next_member(Items& items, Pos p, Key& key) override;
  /// Sets `items.state`, and gives the position of the first item.
  Pos open(Items& items);

  // In these, `p` is the value that an error is about.

  /// The first head from `offset` on that is no tag, or is one that rebox knows. Empty if the input
  /// ends.
  std::optional<Head> telling_head(std::size_t offset) const;
  /// Whether that many items can be in the rest of the input. If not, it fails.
  bool has_items(Pos p, const Head& container);
  Pos read_item(Pos p, const Head& head, Datum& datum);
  /// For a string or bytes, whole or in chunks.
  Pos read_text(Pos p, const Head& head, std::string_view& text);
  Pos read_piece(Pos p, const Head& head, std::string_view& text);
  Pos read_key(Pos p, Datum& datum);
  Pos skip_value(Pos p, bool remembering);
  Pos skip_items(Pos p, const Head& container, bool remembering);

  // See tagged_values.cpp.

  Pos read_tagged(Pos p, const Head& tag, Datum& datum);
  Pos read_extension(Pos p, const Head& head, Datum& datum);
  Pos read_epoch(Pos p, std::uint64_t tag, const Head& content, Datum& datum);
  Pos read_decimal(Pos p, const Head& content, Datum& datum);
  /// An integer or a bignum.
  Pos read_digits(Pos p, const Head& head, std::string& digits);
  /// `converted_`, as a number.
  Pos give_number(Pos p, Pos past, Datum& datum);
  Pos give_timestamp(Pos p, std::optional<Instant> time, Pos past, Datum& datum);
  Pos open_typed_array(Pos p, const Head& tag, Items& items);
  Pos read_element(Pos p, Datum& datum) const;

  /// "/" and the index, if it is an element of the typed array whose bytes have their head there.
  std::string element_step(std::size_t array, Pos element) const;

  Pos fail_at_end(Pos p);
  Pos fail_content(Pos p, std::uint64_t tag, const char* expected);

  Scratch::Scope scope_{scratch};
  /// The text of the last value, and of the last key, that is not in the input as it is.
  std::string converted_;
  std::string key_text_;
  /// Where large containers end, so that nested look-ahead stays linear.
  std::unique_ptr<std::unordered_map<Pos, Pos>> ends_;
};

/// For a source that has a position below `binary_end`.
inline BinarySource& binary_of(Input& in) noexcept { return static_cast<BinarySource&>(in); }

}  // namespace rebox::detail
