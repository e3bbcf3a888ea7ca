#include "tree/tree_sink.hpp"

#include <limits>

#include <rebox/engine/detail/text/base64.hpp>

#include "core/numbers.hpp"

namespace rebox::detail {

namespace json = boost::json;

REBOX_INLINE json::value* TreeSink::take_node() {
  if (next_ != nullptr) return std::exchange(next_, nullptr);
  return &levels_.back().container->get_array().emplace_back(nullptr);
}

REBOX_NOINLINE void TreeSink::note_meaning(Datum::Meaning Note::* which, const Datum& datum) {
  if (datum.meaning() == Datum::Meaning::none || notes_ == nullptr || call.format == nullptr ||
      failed())
    return;
  if (purpose_ != Purpose::field && datum.meaning() != Datum::Meaning::bytes) return;
  note_below(levels_.size()).*which = datum.meaning();
  notes_->has_kinds = true;
}

// A null needs no destructor, so each value is constructed over one.
void TreeSink::put(const Datum& datum) {
  constexpr std::uint64_t most_signed = std::numeric_limits<std::int64_t>::max();
  switch (datum.kind()) {
    case Datum::Kind::boolean:
      ::new (take_node()) json::value(datum.as_bool());
      return;
    case Datum::Kind::unsigned_integer:
      if (datum.as_unsigned() > most_signed) {
        ::new (take_node()) json::value(datum.as_unsigned());
        return;
      }
      ::new (take_node()) json::value(datum.as_signed());
      if (purpose_ == Purpose::field && keeps_floats)
        note_kind(datum, Datum::signed_integer(datum.as_signed()));
      return;
    case Datum::Kind::signed_integer:
      ::new (take_node()) json::value(datum.as_signed());
      return;
    case Datum::Kind::float32: {
      const double wide = widened(static_cast<float>(datum.as_double()));
      put_double(wide);
      if (purpose_ == Purpose::field && keeps_floats) note_kind(datum, Datum::float64(wide));
      return;
    }
    case Datum::Kind::float64:
      return put_double(datum.as_double());
    case Datum::Kind::number_text:
      put_number_text(datum.text());
      return note_meaning(&Note::meaning, datum);
    case Datum::Kind::string:
      if (!is_utf8(kernels_, datum.text())) return fail_not_utf8(datum.text());
      take_node()->emplace_string().assign(datum.text());
      if (datum.meaning() != Datum::Meaning::none) note_meaning(&Note::meaning, datum);
      return;
    case Datum::Kind::bytes:
      return put_bytes(datum.text());
    default:
      take_node();
  }
}

REBOX_INLINE void TreeSink::put_double(double value) {
  if (!keeps_floats && is_written_as_integer(value)) {
    ::new (take_node()) json::value(static_cast<std::int64_t>(value));
    return;
  }
  if (notes_ != nullptr) {
    notes_->add_number(value, {});
    notes_->allows_non_finite |= !std::isfinite(value);
  }
  ::new (take_node()) json::value(value);
}

bool TreeSink::put_exactly(const Datum& number) {
  if (purpose_ != Purpose::draft) return false;

  put_double(number.as_double());
  if (number.kind() == Datum::Kind::float32) note_kind(number, Datum::float64(number.as_double()));
  return true;
}

void TreeSink::note_letters(std::string_view letters) {
  if (letters.empty() || purpose_ != Purpose::draft) return;
  const json::value* scalar = root_;
  if (!levels_.empty()) {
    const Level& level = levels_.back();
    scalar =
        level.container->is_array() ? &level.container->get_array().back() : &level.member->value();
  }
  notes_->note_letters(note_below(levels_.size()), *scalar, letters);
}

REBOX_NOINLINE void TreeSink::note_kind(const Datum& number, const Datum& held) {
  note_below(levels_.size()).number = {number, held};
  notes_->has_kinds = true;
}

REBOX_NOINLINE void TreeSink::put_number_text(std::string_view text) {
  if (const std::optional<Datum> integer = to_integer(text)) return put(*integer);
  auto value = to_float<double>(text);
  if (notes_ == nullptr && std::isinf(value)) {
    return fail(Errc::range, too_large_message(text));
  }
  if (rounding_ == Rounding::refused && !same_number(text, NumberText().of_float(value, true))) {
    return fail(Errc::range,
                Message("a tree cannot hold the number " + excerpt(text) + " exactly") +
                    Hint{"write it as text"});
  }
  value = clamped(value);
  ::new (take_node()) json::value(value);
  if (notes_ != nullptr)
    notes_->note_number(note_below(levels_.size()), value, text, purpose_ == Purpose::merge);
}

REBOX_NOINLINE void TreeSink::put_bytes(std::string_view bytes) {
  take_node()->emplace_string().assign(to_base64(bytes));
  // On the way to JSON text, base64 is all that they will be.
  if (notes_ == nullptr || !keeps_floats) return;
  note_below(levels_.size()).bytes = bytes;
  notes_->has_kinds = true;
}

Note& TreeSink::note_below(std::size_t count) {
  if (count == 0) return *top_;
  Level& level = levels_[count - 1];
  if (level.note == nullptr) level.note = &note_below(count - 1);
  if (level.container->is_object()) return notes_->member(*level.note, level.member->key());
  return notes_->element(*level.note, level.container->get_array().size() - 1);
}

void TreeSink::begin(const Datum& container) {
  json::value* const node = take_node();
  if (container.kind() == Datum::Kind::array) {
    node->emplace_array().reserve(container.size());
  } else {
    node->emplace_object().reserve(container.size());
  }
  levels_.push_back({node});
}

void TreeSink::end(Token kind) {
  if (const Level& level = levels_.back(); level.note != nullptr && kind == Token::array)
    level.note->size = level.container->get_array().size();
  levels_.pop_back();
  next_ = nullptr;
}

void TreeSink::key(std::string_view name) {
  if (!is_utf8(kernels_, name)) fail_not_utf8(name);
  Level& level = levels_.back();
  json::object& object = level.container->get_object();
  const auto [member, fresh] = object.emplace(name, nullptr);
  if (purpose_ == Purpose::draft && (!fresh || (level.note != nullptr && level.note->repeats))) {
    if (level.note == nullptr) level.note = &note_below(levels_.size() - 1);
    notes_->note_member(*level.note, object, *member, fresh);
  } else if (purpose_ == Purpose::field && !fresh && level.note != nullptr) {
    level.note->members.erase(std::string(name));
  }
  if (!fresh) member->value() = nullptr;
  level.member = member;
  next_ = &member->value();
}

void TreeSink::put_key(const Datum& name) {
  key(name.text());
  note_meaning(&Note::key_meaning, name);
}

Sink::Mark TreeSink::mark() const {
  const json::value* const open = levels_.empty() ? nullptr : levels_.back().container;
  std::size_t size = 0;
  if (open != nullptr)
    size = open->is_array() ? open->get_array().size() : open->get_object().size();
  return {size, levels_.size(), reinterpret_cast<std::uintptr_t>(next_), depth_left};
}

REBOX_NOINLINE void TreeSink::forget_notes_since(const Mark& mark) {
  if (next_ != nullptr) note_below(levels_.size()) = {};
  if (next_ != nullptr || levels_.empty() || levels_.back().note == nullptr) return;
  Note& note = *levels_.back().note;
  note.elements.resize(std::min(note.elements.size(), mark.size));
  if (const json::object* const members = levels_.back().container->if_object()) {
    for (std::size_t i = mark.size; i < members->size(); ++i)
      note.members.erase(std::string(members->begin()[i].key()));
  }
}

void TreeSink::undo(const Mark& mark) {
  levels_.resize(mark.level);
  next_ = reinterpret_cast<json::value*>(mark.extra);
  if (purpose_ == Purpose::field && !notes_->is_blank()) forget_notes_since(mark);
  if (next_ != nullptr) {
    *next_ = nullptr;
  } else if (levels_.empty()) {
    // The one value was whole, and stays.
  } else if (json::array* const elements = levels_.back().container->if_array()) {
    elements->resize(mark.size);
  } else {
    json::object& members = levels_.back().container->get_object();
    while (members.size() > mark.size) members.erase(members.end() - 1);
  }
}

std::optional<Token> TreeSink::empty_since(const Mark& mark) const {
  const json::value& value = *reinterpret_cast<const json::value*>(mark.extra);
  if (value.is_null()) return Token::null;
  if (value.is_string() && value.get_string().empty()) return Token::string;
  if (value.is_array() && value.get_array().empty()) return Token::array;
  return value.is_object() && value.get_object().empty() ? std::optional(Token::object)
                                                         : std::nullopt;
}

std::string TreeSink::path() {
  std::string path;
  for (const Level& level : levels_) {
    const bool is_innermost = &level == &levels_.back();
    if (const json::array* const elements = level.container->if_array()) {
      path += '/' + std::to_string(elements->size() - (is_innermost ? 0 : 1));
    } else if (!is_innermost || next_ != nullptr) {
      path += pointer_step(level.member->key());
    }
  }
  return path;
}

}  // namespace rebox::detail
