#include "core/tape.hpp"

#include <algorithm>
#include <span>
#include <utility>

#include "core/message.hpp"

namespace rebox::detail {

void Tape::add(const Datum& datum) {
  Cell& cell = cells_.emplace_back(Cell{Remark::none, datum.kind_, datum.meaning_, datum.bits_});
  if (!has_text(cell)) return;
  cell.extent = text_.size();
  text_ += datum.text();
}

void Tape::close(std::size_t container) noexcept {
  std::size_t items = 0;
  for (std::size_t i = container + 1; i < cells_.size(); i = past(i)) ++items;
  Cell& cell = cells_[container];
  cell.bits = cell.kind == Datum::Kind::object ? items / 2 : items;
  cell.extent = cells_.size() - container;
}

void Tape::add_field(const Field& field) {
  cells_.push_back({.remark = Remark::field, .bits = reinterpret_cast<std::uintptr_t>(&field)});
}

void Tape::add_json(std::string_view json) {
  add(Datum::string(json));
  cells_.back().remark = Remark::json;
}

const Field* Tape::field(std::size_t index) const noexcept {
  const Cell& cell = cells_[index];
  return cell.remark == Remark::field ? reinterpret_cast<const Field*>(cell.bits) : nullptr;
}

std::string_view Tape::json(std::size_t index) const noexcept {
  if (field(index) != nullptr) ++index;
  return cells_[index].remark == Remark::json ? datum_in(cells_[index]).text() : "";
}

bool Tape::ends_with(std::size_t index, const Tape& other) const noexcept {
  return std::ranges::equal(
      std::span(cells_).subspan(index), other.cells_, [&](const Cell& own, const Cell& theirs) {
        return own.remark == theirs.remark && own.kind == theirs.kind && own.bits == theirs.bits &&
               (!has_text(own) || datum_in(own).text() == other.datum_in(theirs).text());
      });
}

std::string Tape::path(std::size_t from, std::size_t index) const {
  std::string path;
  for (std::size_t at = from; at < index;) {
    while (at < index && cells_[at].remark != Remark::none) ++at;
    if (at == index || past(at) <= index) break;
    const bool in_object = cells_[at++].kind == Datum::Kind::object;
    std::size_t count = 0;
    std::size_t previous = at;
    for (; at < index && past(at) <= index; ++count) previous = std::exchange(at, past(at));
    if (!in_object) {
      path += '/' + std::to_string(count);
    } else if (const std::size_t key = count % 2 == 1 ? previous : at; key < cells_.size()) {
      path += pointer_step(datum(key).text());
    }
  }
  return path;
}

std::size_t Tape::find(std::size_t from, std::string_view pointer, bool key) const {
  while (!pointer.empty()) {
    const std::string_view step = pointer.substr(0, pointer.find('/', 1));
    const bool in_object = datum(from).token() == Token::object;
    std::size_t at = head(from) + 1;
    for (std::size_t count = 0;; ++count) {
      if (at == past(from)) return from;
      if (step == (in_object ? pointer_step(datum(at++).text()) : '/' + std::to_string(count)))
        break;
      at = past(at);
    }
    pointer.remove_prefix(step.size());
    from = key && in_object && pointer.empty() ? at - 1 : at;
  }
  return from;
}

}  // namespace rebox::detail
