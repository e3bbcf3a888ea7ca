#pragma once

#include <array>
#include <memory>
#include <unordered_map>

#include "core/numbers.hpp"
#include "format/source.hpp"
#include "json/kernels/kernels.hpp"

namespace rebox::detail {

/// The whitespace last met at one depth, which the next is expected to repeat.
struct Indentation {
  const char* example;
  std::uint32_t size;
  std::uint32_t mask;  // the low `size` bits
};

/// JSON text. A position is the address of a character; a value's is that of its first. These
/// functions are the general path, which alone reports errors; the fast ones are in spacing.hpp.
class JsonSource final : public Source {
 public:
  /// The text must be UTF-8, with no byte-order mark.
  JsonSource(Call& running, std::string_view text);
  JsonSource(Call& running, std::string_view text, const Options& rules);
  ~JsonSource() = default;

  const Kernels& kernels = fastest_kernels();
  KeyOrder& key_order = call.workspace->key_order;
  const bool rounds_to_nearest = rounds_doubles_to_nearest();
  /// A bit for each of the last floats in rows, which is set if it was long.
  std::uint8_t long_floats = 0;
  const char* begin = nullptr;
  const char* end = nullptr;
  /// `end`, or further if the text has been padded.
  const char* readable_end = nullptr;
  /// By depth, modulo the size.
  std::array<Indentation, 16> indentations{};

  using Input::is_fast;
  REBOX_INLINE bool is_fast(const char* p) const noexcept { return is_fast(position_of(p)); }

  const char* skip_space(const char* p) const {
    if (p != end && *p > ' ') return p;
    if (end - p > 1 && *p == ' ' && p[1] > ' ') return p + 1;
    return p + kernels.count_space(p, static_cast<std::size_t>(end - p));
  }

  Pos start() override;
  Pos finish(Pos past) override;
  Token peek(Pos p) override { return p != position_of(end) ? token_of(*text_at(p)) : Token::null; }
  Pos read(Pos p, Datum& datum) override;
  Read<bool> next_element(Items& items, Pos p) override;
  Read<bool> next_member(Items& items, Pos p, Key& key) override;
  Pos skip(Pos p) override;
  Pos skip_ahead(Pos p) override;
  Pos end_of(Pos /*container*/, Pos past) const override { return position_of(text_at(past) - 1); }
  bool owns(std::string_view text) const override;
  std::string_view json(Pos p, Pos past) const override { return {text_at(p), text_at(past)}; }
  std::string path(Pos from, Pos to) override;
  std::vector<Error> locate(std::span<const Failure> failures) override;

  /// Of the value that starts with this character.
  static REBOX_INLINE Token token_of(char first) noexcept {
    if (first == '-' || (first >= '0' && first <= '9')) return Token::number;
    if (first == '"') return Token::string;
    if (first == '{' || first == '[') return first == '{' ? Token::object : Token::array;
    return first == 't' || first == 'f' ? Token::boolean : Token::null;
  }

 private:
  template <bool remembering>
  Pos skip_container(Pos p);

  Scratch::Scope scope_{scratch};
  std::string_view original_;
  /// Where large containers end, so that nested look-ahead stays linear.
  std::unique_ptr<std::unordered_map<Pos, Pos>> ends_;
};

/// For a source that has a fast position, as only JSON text does.
inline JsonSource& json_of(Input& in) noexcept { return static_cast<JsonSource&>(in); }

/// For JSON that comes from the program: standard, with no limit but the depth.
Options standard_json(std::size_t max_depth);

}  // namespace rebox::detail
