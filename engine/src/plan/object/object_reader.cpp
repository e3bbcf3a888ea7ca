#include "plan/object/object_reader.hpp"

#include <algorithm>

#include <rebox/engine/detail/shape/leaf.hpp>

#include "json/read/spacing.hpp"
#include "plan/choice/nullable.hpp"
#include "plan/codec/checks.hpp"
#include "tree/merge_patch.hpp"
#include "tree/trees.hpp"

namespace rebox::detail {

ObjectReader::ObjectReader(const Shape& mapped) : FillingPlan(mapped) {
  label = name_of(shape);
  read = [](const Plan& plan, Input& in, Pos p, void* out) {
    return static_cast<const ObjectReader&>(plan).read_through_frame(source_of(in), p, out, false);
  };
}

void ObjectReader::finish(MapperState& /*mapper*/) {
  for (const Part& part : parts) {
    part_tokens_.push_back(part.plan != nullptr && !part.field.has_value() && !part.null_is_absent
                               ? part.plan->tokens()
                               : Tokens::any());
    if (part.index >= Frame::quick_parts) continue;
    const std::uint64_t bit = std::uint64_t{1} << part.index;
    all_made_ |= bit;
    if (part.plan == nullptr || part.field.has_value() || part.null_is_absent ||
        part.reads_late != nullptr) {
      continue;
    }
    const Plan& plan = part.plan->shortcut();
    if (!part.names.empty()) {
      slots_.push_back({KeyText(part.names.front()), plan.read, &plan, part.offset, bit});
    }
  }
  std::vector<const KeyText*> keys;
  keys.reserve(slots_.size());
  for (const Slot& slot : slots_) keys.push_back(&slot.key);
  index_ = KeyIndex(keys);
  slots_.emplace_back();
  doubt_lesson_ = (first_lesson + slots_.size()) % KeyOrder().size();
  for (std::size_t i = 0; i < slots_.size(); ++i) {
    slots_[i].lesson = (first_lesson + i) % KeyOrder().size();
  }
}

void ObjectReader::choose_entry() noexcept {
  if (assembly.in_place && parts.size() <= Frame::quick_parts && rest == nullptr) {
    read = &read_in_place;
  }
}

/// Null if the key at `p` has no slot.
REBOX_INLINE const ObjectReader::Slot* ObjectReader::find_slot(Source& in, Pos p,
                                                               const Slot& expected,
                                                               bool guessing) const {
  std::uint8_t& lesson = in.key_order[expected.lesson];
  if (guessing && lesson < slots_.size() && slots_[lesson].key.matches(p)) return &slots_[lesson];
  const std::size_t index = index_.candidate(p);
  if (!slots_[index].key.matches(p)) return nullptr;
  std::uint8_t& doubt = in.key_order[doubt_lesson_];
  const int change = 3 * static_cast<int>(index != lesson) - 1;
  doubt = static_cast<std::uint8_t>(std::clamp(doubt + change, 0, 2 * most_doubt));
  lesson = static_cast<std::uint8_t>(index);
  return &slots_[index];
}

// A key costs one wide comparison if it comes in declared order, or where it came the last time;
// otherwise a hash more. While such guesses keep failing, none is made. Everything else about a
// member, errors included, is gather_any_member's.
REBOX_INLINE Pos ObjectReader::gather(Source& in, Pos p, Frame& frame) const {
  enter(*this, in, p, Token::object);
  const bool guessing = in.key_order[doubt_lesson_] < most_doubt;
  const Slot* expected = slots_.data();
  for (char lead = '{';; lead = ',') {
    if (p < in.fast_end) [[likely]] {
      if (*p == lead) [[likely]] {
        if (const Pos key = pass_separator(in, p); key < in.fast_end) [[likely]] {
          const Slot* slot = expected;
          if ((guessing && frame.made_bits < slot->bit && slot->key.matches(key)) ||
              ((slot = find_slot(in, key, *slot, guessing)) != nullptr &&
               (frame.made_bits & slot->bit) == 0)) [[likely]] {
            if (const Pos value = pass_colon(key + slot->key.size())) [[likely]] {
              p = slot->read(*slot->plan, in, value, frame.at(slot->offset));
              frame.made_bits |= slot->bit;
              expected = slot + 1;
              continue;
            }
          }
        }
      } else if (const Pos past = pass_closing(in, p, '}')) {
        return past;
      }
    }
    const Read<bool> more = gather_any_member(in, p, lead == '{', frame);
    p = more.next;
    if (!more.value) return p;
  }
}

REBOX_NOINLINE Read<bool> ObjectReader::gather_any_member(Source& in, Pos p, bool first,
                                                          Frame& frame) const {
  Key key;
  if (!next_member(in, p, first, key)) return {false, p};
  const Part* const part = find(in, key.text);
  if (part == nullptr && rest != nullptr) {
    frame.set_met(*rest);
    if (rest->reads_late != nullptr) return {true, skip_ahead(in, p)};
    read_other_key(in, key, p, frame);
    return {true, p};
  }
  const bool repeated =
      part != nullptr && frame.met(*part) && in.options.duplicates == Duplicates::error;
  if (repeated || (part == nullptr && unknown == Unknown::error)) {
    refuse_key(in, key, repeated);
    frame.spoiled = true;
  } else if (part != nullptr) {
    frame.set_met(*part);
    if (part->reads_late != nullptr) return {true, skip_ahead(in, p)};
    if (part->plan != nullptr) return {true, read_part(*part, in, p, frame)};
  }
  if (loses(part)) ++in.losses;
  return {true, skip(in, p)};
}

REBOX_COLD void ObjectReader::refuse_key(Source& in, const Key& key, bool repeated) const {
  report(in, repeated ? duplicate_key(in, key.at) : unknown_key(in, key));
}

Pos ObjectReader::read_part(const Part& part, Source& in, Pos p, Frame& frame,
                            const void* like) const {
  frame.discard(part);
  const auto decode_value = [&](Pos value) {
    if (const Pos next = part.null_is_absent ? pass_null(in, value) : nullptr) return next;
    void* const out = frame.at(part.offset);
    if (read_item_like(*part.plan, in, value, like, out)) {
      frame.set_made(part);
    } else {
      frame.set_failed(part);
    }
    return value;
  };
  if (!part.field.has_value()) return decode_value(p);
  return with_tree(in, p, [&](Pos node) {
    if (in.findings == nullptr) {
      if (passes_filters(part, in, node)) decode_value(node);
    } else if (!read_or_note(in, node, [&] {
                  return passes_filters(part, in, node) ? decode_value(node) : node;
                }).value) {
      frame.set_failed(part);
    }
  });
}

void ObjectReader::read_late(std::span<const Part* const> waiting, Source& in, Pos p, Frame& frame,
                             const void* object) const {
  const auto waits = [waiting](const Part* part) { return std::ranges::count(waiting, part) != 0; };
  if (waits(rest)) {
    start_container(*rest->shape, in, p, rest->member.in(object), frame.at(rest->offset));
    frame.set_made(*rest);
  }
  enter(in, p);
  Key key;
  for (bool first = true; next_member(in, p, first, key); first = false) {
    const Part* const part = find(in, key.text);
    if (part == nullptr && waits(rest)) {
      read_other_key(in, key, p, frame);
    } else {
      p = waits(part) ? read_part(*part, in, p, frame, part->member.in(object)) : skip_ahead(in, p);
    }
  }
}

void ObjectReader::read_other_key(Source& in, const Key& key, Pos& p, Frame& frame) const {
  frame.spoiled |=
      !static_cast<const EntriesPlan*>(rest->plan)->read_entry(in, key, p, frame.at(rest->offset));
}

bool ObjectReader::passes_filters(const Part& part, Source& in, Pos p) const {
  if (in.patch != nullptr && in.patch->is_carried(in, p)) return true;
  return guarded(in, p, [&] {
    return std::ranges::all_of(filters, [&](const Filter::Function& filter) {
      return filter(part.field.value(), TreeCursor::value_at(p));
    });
  });
}

Pos ObjectReader::read_in_place(const Plan& plan, Input& input, Pos p, void* out) {
  const auto& self = static_cast<const ObjectReader&>(plan);
  Source& in = source_of(input);
  Frame frame(static_cast<std::byte*>(out), nullptr);
  Cleanup cleanup{&self, frame};
  const Pos past = self.gather(in, p, frame);
  if (frame.made_bits != self.all_made_ || frame.spoiled) {
    self.assembly.make(in, frame, {p, past}, out);
  }
  cleanup.reader = nullptr;
  return past;
}

Frame ObjectReader::new_frame(Scratch& scratch, void* object) const {
  const std::size_t overflow = parts.size() - std::min(parts.size(), Frame::quick_parts);
  auto* const flags = reinterpret_cast<std::uint8_t*>(scratch.take(overflow, 1));
  std::fill_n(flags, overflow, 0);
  return {object != nullptr ? static_cast<std::byte*>(object)
                            : scratch.take(frame_size, frame_alignment),
          flags};
}

Pos ObjectReader::read_through_frame(Source& in, Pos p, void* object, bool exists) const {
  const Scratch::Scope scope(in.scratch);
  const bool in_place = assembly.in_place && !exists;
  Frame frame = new_frame(in.scratch, in_place ? object : nullptr);
  Cleanup cleanup{this, frame};
  if (rest != nullptr && rest->reads_late == nullptr) {
    start_container(*rest->shape, in, p, nullptr, frame.at(rest->offset));
    frame.set_made(*rest);
  }
  const Pos past = gather(in, p, frame);
  if (exists) {
    assembly.fill(in, frame, {p, past}, object);
  } else {
    assembly.make(in, frame, {p, past}, object);
  }
  if (in_place) cleanup.reader = nullptr;
  return past;
}

Pos ObjectReader::fill(Source& in, Pos p, void* object) const {
  return read_through_frame(in, p, object, true);
}

void ObjectReader::discard_all(Frame& frame) const noexcept {
  for (const Part& part : parts) frame.discard(part);
}

const Part* ObjectReader::find(const Source& in, std::string_view key) const {
  const auto index = names.find(key, in.options.case_insensitive_names);
  return index.has_value() ? &parts[*index] : nullptr;
}

REBOX_COLD Raised ObjectReader::unknown_key(Source& in, const Key& key) const {
  std::string message = "unknown key " + in_quotes(key.text) + " for " + label + "; ";
  if (const std::string* const nearest = names.nearest(key.text)) {
    message += "did you mean " + in_quotes(*nearest) + "? ";
    if (equal_ignoring_case(*nearest, key.text)) {
      message += "The letter case differs, which Options::case_insensitive_names allows. ";
    }
  } else if (!names.all().empty()) {
    message += "expected " + names.listed() + ". ";
  }
  if (shape.dynamic != nullptr && !tag.has_value()) {
    message += "If this is a derived class, register it with subtype<T>(\"tag\"). ";
  }
  return failure_at(in, key.at, Errc::unknown, message + "Unknown::ignore skips unknown keys");
}

std::optional<bool> ObjectReader::is_required(MapperState& mapper, const Part& part) const {
  using enum Part::Absent;
  if (part.absent == error) return true;
  if (part.absent == declared || part.nullable() || part.flattened || &part == rest) return false;
  const bool starts_blank = part.shape == nullptr || part.shape->construct != nullptr;
  if (part.empty_if_absent && starts_blank) return false;
  if (part.role != Part::Role::member) {
    return part.absent != kept || (part.role == Part::Role::argument && !starts_blank);
  }
  if (part.position.has_value()) return true;
  if (part.absent == kept) return false;

  const Assembly& owner = *part.owner;
  if (owner.creator.has_value() || owner.shape->construct == nullptr) return std::nullopt;
  Part::Start start = part.start.load(std::memory_order_relaxed);
  if (start == Part::Start::unknown) {
    const WorkspaceLease workspace;
    Temporary model(workspace->scratch, *owner.shape);
    std::memset(model.get(), 0, owner.shape->size);
    owner.shape->construct(model.get());
    Temporary copy(workspace->scratch, *part.shape);
    const bool initialised = shows_initialiser(mapper, workspace->scratch, *part.shape,
                                               copy.aligned(part.member.in(model.made())));
    start = initialised ? Part::Start::initialised : Part::Start::blank;
    if (starts_alike(*owner.shape)) part.start.store(start, std::memory_order_relaxed);
  }
  return start == Part::Start::blank;
}

bool ObjectReader::rules_out(Source& in, Pos p, bool whole) const {
  const Temporarily looking_ahead(in.depth_left, in.depth_left);
  const Pos start = p;
  enter(in, p);
  std::uint64_t met = 0;
  Key key;
  for (bool first = true; next_member(in, p, first, key); first = false) {
    if (const Part* const part = find(in, key.text)) {
      const Token token = peek(in, p);
      if (!part_tokens_[part->index].has(token) && !(token == Token::string && in.quoted_scalars)) {
        return true;
      }
      if (part->shape == nullptr && part->absent == Part::Absent::error &&
          !part->field.has_value() && !static_cast<const CheckPlan*>(part->plan)->allows(in, p)) {
        return true;
      }
      if (part->index < Frame::quick_parts) met |= std::uint64_t{1} << part->index;
    } else if ((unknown == Unknown::error || (whole && !writes_any_key)) && rest == nullptr) {
      return true;
    }
    p = skip_ahead(in, p);
  }
  return guarded(in, start, [&] {
    return std::ranges::any_of(assembly.parts, [&](const Part* part) {
      return part->index < Frame::quick_parts && (met >> part->index & 1) == 0 &&
             is_required(*in.mapper, *part).value_or(false);
    });
  });
}

}  // namespace rebox::detail
