#pragma once

// A value of the data model, kept in memory and exactly: a default, a value to compare with, or
// output that cannot go to its format yet.

#include <functional>
#include <string>
#include <vector>

#include <rebox/engine/datum.hpp>

namespace rebox {
class Field;
}

namespace rebox::detail {

constexpr bool is_container(Token token) noexcept { return token >= Token::array; }

/// Cells in document order. A container is followed by its items, and a member is its key, as a
/// string, and its value. An index is that of a value's first cell, which may be a remark on it.
class Tape {
 public:
  struct Size {
    std::size_t cells = 0;
    std::size_t text = 0;
  };

  Size size() const noexcept { return {cells_.size(), text_.size()}; }
  /// The bytes that it holds on to.
  std::size_t room() const noexcept { return cells_.capacity() * sizeof(Cell) + text_.capacity(); }
  void truncate(Size size) {
    cells_.resize(size.cells);
    text_.resize(size.text);
  }

  /// A container stays open, and takes all that is added, until it is closed.
  void add(const Datum& datum);
  void close(std::size_t container) noexcept;
  /// Remarks that the next value is a field which filters have yet to see.
  void add_field(const Field& field);
  /// Remarks that the next value came as this JSON text.
  void add_json(std::string_view json);

  /// The cell after any remarks.
  std::size_t head(std::size_t index) const noexcept {
    while (cells_[index].remark != Remark::none) ++index;
    return index;
  }
  Datum datum(std::size_t index) const noexcept { return datum_in(cells_[head(index)]); }
  /// The index after the value, all of which need not be there yet.
  std::size_t past(std::size_t index) const noexcept {
    while (index < cells_.size() && cells_[index].remark != Remark::none) ++index;
    if (index == cells_.size()) return SIZE_MAX;
    const Cell& cell = cells_[index];
    if (cell.kind < Datum::Kind::array) return index + 1;
    return cell.extent != 0 ? index + cell.extent : SIZE_MAX;
  }
  /// Null unless the value's first cell is such a remark.
  const Field* field(std::size_t index) const noexcept;
  /// Empty unless the value came as JSON text.
  std::string_view json(std::size_t index) const noexcept;

  /// Whether all from `index` on is just what `other` holds.
  bool ends_with(std::size_t index, const Tape& other) const noexcept;
  /// The JSON Pointer of the value at `index`, or of one that would be added there, from the
  /// value at `from`.
  std::string path(std::size_t from, std::size_t index) const;
  /// The index of the value at a JSON Pointer from the value at `from` or, if there is none, of the
  /// last value on the way. With `key`, a member's is that of its key.
  std::size_t find(std::size_t from, std::string_view pointer, bool key) const;
  bool owns(std::string_view text) const noexcept {
    const std::less_equal<> ordered;
    return ordered(text_.data(), text.data()) && ordered(text.data(), text_.data() + text_.size());
  }

 private:
  enum class Remark : std::uint8_t { none, field, json };
  struct Cell {
    Remark remark = Remark::none;
    Datum::Kind kind = Datum::Kind::null;
    Datum::Meaning meaning = Datum::Meaning::none;
    std::uint64_t bits = 0;
    /// Where a text starts; how many cells a container has, or zero while it is open.
    std::size_t extent = 0;
  };

  static bool has_text(const Cell& cell) noexcept {
    return cell.kind >= Datum::Kind::number_text && cell.kind <= Datum::Kind::bytes;
  }
  Datum datum_in(const Cell& cell) const noexcept {
    return Datum(cell.kind, cell.bits, has_text(cell) ? text_.data() + cell.extent : nullptr)
        .with(cell.meaning);
  }

  std::vector<Cell> cells_;
  std::string text_;
};

}  // namespace rebox::detail
