#include "plan/object/object_reader.hpp"

#include <algorithm>

#include "binary/read/known_names.hpp"
#include "plan/codec/checks.hpp"
#include "plan/object/absence.hpp"
#include "plan/object/quick_members.hpp"
#include "plan/scalar/binary_leaves.hpp"

namespace rebox::detail {

namespace {

Message unknown_key_message(const std::string& key, const std::string& type,
                            std::span<const std::string> known, bool may_be_derived) {
  const std::string* const nearest = nearest_name(known, key);
  Message message = Message("unknown key " + in_quotes(key)) + Aside{" for " + type};
  if (nearest != nullptr) {
    message = std::move(message) + "; did you mean " + in_quotes(*nearest) + "?";
  } else if (!known.empty()) {
    message = std::move(message) + "; expected " + quoted_list(known) + Aside{"."};
  }
  std::string advice = "Unknown::ignore skips unknown keys";
  if (may_be_derived)
    advice.insert(0, "If this is a derived class, register it with subtype<T>(\"tag\"). ");
  if (nearest != nullptr && equal_ignoring_case(*nearest, key)) {
    advice.insert(0, "The letter case differs, which Options::case_insensitive_names allows. ");
  }
  if (nearest != nullptr && *nearest == key + '_')
    advice.insert(0, "A naming strategy, such as snake_case(), drops the last underscore. ");
  return std::move(message) + Hint{advice, known.empty() ? "; " : " "};
}

bool is_plain(const Part& part) {
  return part.plan != nullptr && !part.filtered && !part.absent_values.null;
}

bool has_slot(const Part& part) {
  return (is_plain(part) || part.filtered) && part.reads_late == nullptr && !part.names.empty();
}

}  // namespace

ObjectReader::ObjectReader(const Shape& mapped) : FillingPlan(mapped) {
  label = name_of(shape);
  read = [](const PlanHead& plan, Input& in, Pos p, void* out) {
    return static_cast<const ObjectReader&>(plan).read_through_frame(source_of(in), p, out, false);
  };
}

void ObjectReader::finish() {
  for (Part& part : parts) {
    part.decide_absence();
    part_tokens_.push_back(is_plain(part) ? part.plan->tokens() : Tokens::any());
    if (part.index >= Frame::quick_parts) continue;
    quick_parts_.push_back(&part);
    const std::uint64_t bit = std::uint64_t{1} << part.index;
    if (part.owner != nullptr || part.plan != nullptr) all_made_ |= bit;
    if (part.filtered) all_filtered_ |= bit;
    if (has_slot(part)) {
      const Plan& plan = part.filtered ? *part.filtered : part.plan->shortcut();
      slots_.push_back(
          {KeyText(part.names.front()), plan.read, &plan, part.offset, bit, 0, 0, &part});
    }
  }
  std::vector<const KeyText*> keys;
  keys.reserve(slots_.size());
  for (const Slot& slot : slots_) keys.push_back(&slot.key);
  index_ = KeyIndex(keys);
  slot_count_ = slots_.size();
  slots_.emplace_back();
  miss_count_ = (first_guess + slots_.size()) % KeyOrder().size();
  for (std::size_t i = 0; i < slots_.size(); ++i) {
    slots_[i].guess = static_cast<std::uint32_t>((first_guess + i) % KeyOrder().size());
    slots_[i].place = static_cast<std::uint32_t>(i);
  }
  if (mapper->binary == nullptr) return list_steps();
  binary_slots_ = slots_;
  for (std::size_t i = 0; i < keys.size(); ++i) {
    Slot& slot = binary_slots_[i];
    keys[i] = &(slot.key = binary_key(*mapper->binary->dialect, slot.part->names.front()));
    slot.read = binary_reader_of(static_cast<const Plan&>(*slot.plan));
  }
  binary_index_ = KeyIndex(keys, true);
}

void ObjectReader::list_steps() {
  std::uint64_t bits = 0;
  bool is_whole = true;
  for (const Part& part : parts) {
    if (!has_slot(part)) {
      is_whole &= part.owner == nullptr && part.plan == nullptr;
      continue;
    }
    // It may be dropped, which takes a frame to remember.
    if (part.filtered) {
      is_whole = false;
      break;
    }
    const Plan& plan = part.plan->shortcut();
    const std::string lead =
        (steps_.empty() ? '{' : ',') + to_json_string(part.names.front()) + ':';
    steps_.push_back(
        {KeyText::of_bytes(lead), plan.read, &plan, part.offset, &part, steps_.size(), bits});
    if (part.index < Frame::quick_parts) bits |= std::uint64_t{1} << part.index;
  }
  if (is_whole && !steps_.empty()) whole_at_ = steps_.size();
  steps_.push_back({.lead = {}, .place = steps_.size(), .bits_before = bits});
}

void ObjectReader::choose_read_function() noexcept {
  shares_keys_ = external_tags != nullptr || guest != nullptr || !guests.empty();
  has_many_parts_ = parts.size() > Frame::quick_parts;
  if (!(assembly.in_place || assembly.in_place_with_resource) || rest != nullptr ||
      guest != nullptr || !guests.empty())
    return;
  if (mapper->binary != nullptr) {
    if (assembly.in_place && !has_many_parts_) read = &read_in_place<true>;
  } else if (assembly.in_place) {
    read = &read_in_order;
  } else {
    read = [](const PlanHead& plan, Input& input, Pos p, void* out) {
      Source& in = source_of(input);
      return in.call.resource != nullptr
                 ? read_in_order(plan, in, p, out)
                 : static_cast<const ObjectReader&>(plan).read_through_frame(in, p, out, false);
    };
  }
}

REBOX_NOINLINE Read<bool> ObjectReader::gather_any_member(Source& in, Pos p, bool first,
                                                          const Slot* expected,
                                                          Frame& frame) const {
  const Items items{.depth_left = in.depth_left};
  do {
    if (failed(p)) [[unlikely]] {
      const Slot& slot = expected[-1];
      frame.made_bits &= ~slot.bit;
      // To go on, validation would need to know where the value starts, so it takes no fast path.
      p = go_on_without(*slot.part, in, items, nowhere, frame);
    } else if (Key key; to_next_member(json_of(in), p, first, key)) {
      in.note_key(key.at);
      p = take_member(find(in, key.text), in, items, key, p, frame);
    } else {
      return {false, p};
    }
    first = false;
    // The fast path would not notice a second key of a field that filters have dropped.
  } while (!failed(p) && frame.has_left_out(all_filtered_));
  return {!failed(p), p};
}

REBOX_NOINLINE Pos ObjectReader::gather_binary_member(Source& in, Pos p, Frame& frame) const {
  Items items{.depth_left = in.depth_left, .count = 1, .state = 1};
  Key key;
  return in.next(items, p, &key) ? take_member(find(in, key.text), in, items, key, p, frame) : p;
}

// The fast path would not notice a second key of a field that filters have dropped.
REBOX_NOINLINE Pos ObjectReader::gather_binary_members(Source& in, Pos p, std::size_t left,
                                                       Frame& frame) const {
  for (; left != 0 && !failed(p); --left) p = gather_binary_member(in, p, frame);
  if (!failed(p)) ++in.depth_left;
  return p;
}

REBOX_INLINE Pos ObjectReader::read_slot(const Slot& slot, Source& in, const Items& items, Pos p,
                                         Frame& frame) {
  const Refill read =
      frame.refills != nullptr ? frame.refills[slot.part->index] : Refill{slot.read, slot.plan};
  const Pos past = read(in, p, frame.at(slot.offset));
  if (failed(past)) return go_on_without(*slot.part, in, items, p, frame);
  frame.made_bits |= slot.bit;
  return past;
}

REBOX_NOINLINE Pos ObjectReader::gather_generally(Source& in, Pos p, Frame& frame) const {
  const TreeSource* const tree = tree_of(in);
  const boost::json::object* const object = tree != nullptr ? tree->plain_object(p) : nullptr;
  Items items = object != nullptr ? in.enter(p) : enter(*this, in, p, Token::object);
  const Slot* expected = slots_.data();
  if (object != nullptr) {
    // A tree's fast path, as far as its members are in declared order.
    for (const boost::json::key_value_pair& member : *object) {
      if (failed(p) || expected->part == nullptr ||
          !same_text(member.key(), expected->part->names.front()))
        break;
      p = read_slot(*expected++, in, items, TreeSource::position(member.value()), frame);
      ++items.count;
    }
    if (items.count == object->size() && !failed(p)) {
      ++in.depth_left;
      return items.container;
    }
  }
  for (Key key; in.next(items, p, &key);) {
    const Part* part = expected->part;
    if (part == nullptr || !same_text(key.text, expected->part->names.front())) {
      part = find(in, key.text);
    } else if (!frame.met(*part)) {
      p = read_slot(*expected++, in, items, p, frame);
      continue;
    }
    // After an absent member, the order is taken up again from here.
    while (part != nullptr && expected->part != nullptr && expected->part->index <= part->index)
      ++expected;
    p = take_member(part, in, items, key, p, frame);
  }
  return p;
}

REBOX_INLINE Pos ObjectReader::take_member(const Part* part, Source& in, const Items& items,
                                           const Key& key, Pos p, Frame& frame) const {
  if (part == nullptr && shares_keys_) [[unlikely]] {
    if (const std::optional<Pos> past = take_stray(in, key, p, frame)) return *past;
  }
  if (part == nullptr && rest != nullptr) {
    frame.set_met(*rest);
    return rest->reads_late != nullptr ? in.skip_ahead(p)
                                       : read_other_key(in, items, key, p, frame);
  }
  const bool repeated =
      part != nullptr && frame.met(*part) && in.options.duplicates == Duplicates::error;
  if (repeated || (part == nullptr && unknown == Unknown::error)) {
    repeated ? fail_duplicate_key(in, key.at) : fail_unknown_key(in, key);
    frame.spoiled = true;
    if (!in.note_failure()) return nowhere;
  } else if (part != nullptr) {
    frame.set_met(*part);
    if (part->reads_late != nullptr) return in.skip_ahead(p);
    if (part->plan != nullptr) return read_part(*part, in, items, p, frame);
  }
  if (loses(part)) ++in.call.attempt.losses;
  return in.skip(p);
}

REBOX_NOINLINE Pos ObjectReader::read_part(const Part& part, Source& in, const Items& items, Pos p,
                                           Frame& frame, const void* like) {
  frame.discard(part);
  if (!part.filtered && part.absent_values.pass(in, p)) return p;
  const Plan& plan = part.filtered ? *part.filtered : *part.plan;
  const Pos past = frame.refills != nullptr
                       ? frame.refills[part.index](in, p, frame.at(part.offset))
                       : read_with_state(plan, in, p, like, frame.at(part.offset));
  if (failed(past)) return go_on_without(part, in, items, p, frame);
  frame.set_made(part);
  return past;
}

REBOX_NOINLINE Pos ObjectReader::go_on_without(const Part& part, Source& in, const Items& items,
                                               Pos p, Frame& frame) {
  frame.set_met(part);
  if (const Failure& failure = in.call.failure(); failure.kind == Failure::Kind::dropped)
    return failure.at;
  frame.set_failed(part);
  return in.recover(items, p);
}

bool ObjectReader::read_late(std::span<const Part* const> waiting, Source& in, Pos p, Frame& frame,
                             const void* object) const {
  const auto waits = [waiting](const Part* part) { return std::ranges::count(waiting, part) != 0; };
  if (waits(rest)) {
    if (!start_container(*rest->shape, in, p, rest->member.in(object), frame.at(rest->offset)))
      return false;
    frame.set_made(*rest);
  }
  Key key;
  for (Items items = in.enter(p); in.next(items, p, &key);) {
    const Part* const part = find(in, key.text);
    if (part == nullptr && waits(rest) && judge(in, key.text, p) == Stray::unknown) {
      p = read_other_key(in, items, key, p, frame);
    } else {
      p = waits(part) ? read_part(*part, in, items, p, frame, part->member.in(object))
                      : in.skip_ahead(p);
    }
  }
  return !failed(p);
}

Pos ObjectReader::read_other_key(Source& in, const Items& items, const Key& key, Pos p,
                                 Frame& frame) const {
  const auto& entries = *static_cast<const EntriesPlan*>(rest->plan);
  frame.spoiled |= !entries.read_entry(in, items, key, p, frame.at(rest->offset));
  return p;
}

Pos ObjectReader::read_in_order(const PlanHead& plan, Input& input, Pos p, void* out) {
  const auto& self = static_cast<const ObjectReader&>(plan);
  Source& in = source_of(input);
  if (!opens_object_quickly(in, p)) [[unlikely]] {
    return self.has_many_parts_ ? self.read_through_frame(in, p, out, false)
                                : read_in_place<false>(plan, in, p, out);
  }
  const Pos start = p;
  Progress progress{self.steps_.data()};
  try {
    if (self.take_quickly(self.slots_, progress, in, p, out)) return p;
  } catch (...) {
    self.abandon(progress, out);
    throw;
  }
  return self.read_rest(progress, in, start, p, out);
}

REBOX_COLD void ObjectReader::abandon(Progress progress, void* object) const noexcept {
  const auto discard = [object](const Part& part) {
    if (part.shape != nullptr) destroy(*part.shape, static_cast<std::byte*>(object) + part.offset);
  };
  for (const Step& step : std::span(steps_).first(progress.step->place)) discard(*step.part);
  for (const Slot& slot : slots_) {
    if ((slot.bit & progress.made_bits & ~progress.step->bits_before) != 0) discard(*slot.part);
  }
}

REBOX_INLINE bool ObjectReader::finish_in_place(Source& in, Frame& frame, Extent extent) const {
  return !failed(extent.past) &&
         ((!has_many_parts_ && (has_all(frame) || supply_nulls(in.scratch, frame))) ||
          assembly.make(in, frame, extent, frame.at(0)));
}

REBOX_NOINLINE Pos ObjectReader::read_rest(Progress progress, Source& in, Pos start, Pos p,
                                           void* out) const {
  const Scratch::Scope scope(in.scratch);
  Frame frame =
      has_many_parts_ ? new_frame(in.scratch, out) : Frame(static_cast<std::byte*>(out), nullptr);
  frame.is_object = true;
  Cleanup cleanup{this, frame};
  const Pos past = gather_rest(slots_, progress, in, p, frame);
  if (!finish_in_place(in, frame, {start, past})) return nowhere;
  cleanup.reader = nullptr;
  return past;
}

template <bool is_binary>
REBOX_NOINLINE Pos ObjectReader::read_in_place(const PlanHead& plan, Input& input, Pos p,
                                               void* out) {
  const auto& self = static_cast<const ObjectReader&>(plan);
  Source& in = source_of(input);
  Frame frame(static_cast<std::byte*>(out), nullptr);
  frame.is_object = true;
  Cleanup cleanup{&self, frame};
  const Pos past = is_binary ? self.gather_binary(self.binary_slots_, in, p, frame)
                             : self.gather_generally(in, p, frame);
  if (!self.finish_in_place(in, frame, {p, past})) return nowhere;
  cleanup.reader = nullptr;
  return past;
}

bool ObjectReader::supply_nulls(Scratch& scratch, Frame& frame) const {
  if (frame.spoiled) return false;
  for (std::uint64_t left = all_made_ & ~frame.made_bits; left != 0; left &= left - 1) {
    const Part& part = *quick_parts_[static_cast<std::size_t>(std::countr_zero(left))];
    if (!part.has_plain_null ||
        (part.may_keep_its_start() && !part.starts_empty.load(std::memory_order_relaxed)))
      return false;
    void* const member = frame.at(part.offset);
    if (frame.refills == nullptr) {
      construct_null(scratch, *part.shape, member);
    } else if (part.shape->form != Form::wrapper) {
      destroy(*part.shape, member);
      part.shape->construct(member);
    } else {
      Temporary null(scratch, *part.shape);
      construct_null(scratch, *part.shape, null.get());
      replace(*part.shape, member, null.made());
    }
    frame.made_bits |= left & (0 - left);
  }
  return true;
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
  const bool in_place =
      !exists &&
      (assembly.in_place || (assembly.in_place_with_resource && in.call.resource != nullptr));
  Frame frame = new_frame(in.scratch, in_place ? object : nullptr);
  frame.is_object = in_place;
  Cleanup cleanup{this, frame};
  if (rest != nullptr && rest->reads_late == nullptr) {
    if (!start_container(*rest->shape, in, p, nullptr, frame.at(rest->offset))) return nowhere;
    frame.set_made(*rest);
  }
  if (guest != nullptr) report_to_host(in);
  const Pos past =
      in.is_binary(p) ? gather_binary(binary_slots_, in, p, frame) : gather(slots_, in, p, frame);
  if (failed(past) || (!guests.empty() && !read_guests(in, p, frame)) ||
      !(exists     ? assembly.fill(in, frame, {p, past}, object)
        : in_place ? finish_in_place(in, frame, {p, past})
                   : assembly.make(in, frame, {p, past}, object))) {
    return nowhere;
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

REBOX_COLD Pos ObjectReader::fail_unknown_key(Source& in, const Key& key,
                                              const SharedNames& known) const {
  const bool may_be_derived = shape.dynamic != nullptr && !tag.has_value() && !is_envelope;
  return in.fail(
      key.at, Errc::unknown,
      [wrong = std::string(key.text), type = label, keys = known ? known : names.shared(),
       may_be_derived] { return unknown_key_message(wrong, type, *keys, may_be_derived); });
}

std::optional<bool> ObjectReader::could_fit(Source& in, Pos p, bool lossless) const {
  const Temporarily looking_ahead(in.depth_left, in.depth_left);
  Items items = in.enter(p);
  std::uint64_t met = 0;
  for (Key key; in.next(items, p, &key); p = in.skip_ahead(p)) {
    if (const Part* const part = find(in, key.text)) {
      const Token token = peek(in, p);
      if (!part_tokens_[part->index].has(token) &&
          !(token == Token::string
                ? in.takes_quoted(p)
                : part_tokens_[part->index].has(Token::string) && !in.letters(p).empty())) {
        return false;
      }
      if (part->shape == nullptr && part->absent == Part::Absent::error && !part->filtered) {
        const std::optional<bool> is_allowed =
            static_cast<const CheckPlan*>(part->plan)->allows(in, p);
        if (is_allowed != true) return is_allowed;
      }
      if (part->index < Frame::quick_parts) met |= std::uint64_t{1} << part->index;
    } else if ((unknown == Unknown::error || (lossless && !writes_any_key)) && rest == nullptr &&
               guests.empty()) {
      return false;
    }
  }
  bool lacks_one = false;
  const auto look = [&] {
    lacks_one = std::ranges::any_of(assembly.parts, [&](const Part* part) {
      return part->index < Frame::quick_parts && (met >> part->index & 1) == 0 &&
             is_required(in.call, *this, *part).value_or(false);
    });
  };
  return !failed(p) && in.guarded(items.container, look) ? std::optional(!lacks_one) : std::nullopt;
}

}  // namespace rebox::detail
