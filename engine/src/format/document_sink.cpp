#include "format/document_sink.hpp"

#include <rebox/engine/format.hpp>

#include "core/numbers.hpp"
#include "core/utf8.hpp"

namespace rebox {

void detail::DocumentSink::put(const Datum& datum) {
  // A format that has no numbers of any size need not parse those that are plain integers.
  const bool is_spelled = datum.kind() == Datum::Kind::number_text && keeps_floats;
  TapeSink::put(is_spelled ? to_integer(datum.text()).value_or(datum) : datum);
}

Datum Node::datum() const noexcept { return tape_->datum(index_); }

std::string_view Node::key() const noexcept {
  return is_member_ ? tape_->datum(index_ - 1).text() : "";
}

Datum::Meaning Node::key_meaning() const noexcept {
  return is_member_ ? tape_->datum(index_ - 1).meaning() : Datum::Meaning::none;
}

Node Node::item_at(std::size_t index, bool is_member) const noexcept {
  Node item(*tape_);
  item.index_ = is_member ? index + 1 : index;
  item.is_member_ = is_member;
  return item;
}

Node::Iterator Node::begin() const noexcept {
  return Iterator(item_at(index_ + 1, datum().token() == Token::object));
}

Node::Iterator Node::end() const noexcept {
  return Iterator(item_at(tape_->past(index_), datum().token() == Token::object));
}

Node::Iterator& Node::Iterator::operator++() noexcept {
  node_ = node_.item_at(node_.tape_->past(node_.index_), node_.is_member_);
  return *this;
}

void Node::fail(std::string reason, Errc code) const {
  detail::repair_utf8(reason);
  throw detail::Raised(detail::Failure(code, std::move(reason), tape_->path(0, index_)));
}

}  // namespace rebox
