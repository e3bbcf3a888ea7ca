#include "plan/object/object_writer.hpp"

#include <algorithm>

#include "plan/choice/nullable.hpp"
#include "plan/choice/variants.hpp"
#include "tree/tree_writing.hpp"

namespace rebox::detail {
namespace {

/// What can be decided before the value is encoded.
bool leaves_out_value(const Entry& entry, Call& call, const void* value) {
  if (entry.only_if_engaged && entry.shape->as<OptionalShape>().get(value) == nullptr) return true;
  const auto* const rule = std::get_if<Include>(&entry.include);
  if (rule == nullptr) return !std::get<1>(entry.include)(value, *call.context);
  if (*rule != Include::non_null && *rule != Include::non_empty) return false;
  const Content content = content_of(call.scratch(), *entry.shape, value);
  return content == Content::null || (content == Content::empty && *rule == Include::non_empty);
}

bool shows_its_null(const Plan& plan) {
  return !may_hold_null(plan.shape) || plan.write == plan.shape.write ||
         dynamic_cast<const NullablePlan*>(&plan) != nullptr ||
         dynamic_cast<const VariantPlan*>(&plan) != nullptr;
}

/// A class with no members to show is still not empty: it could not be read back from nothing.
bool writes_entries(const Plan* plan) {
  return dynamic_cast<const EntriesPlan*>(&plan->behind_delegates()) != nullptr;
}

/// Writes the value, and looks at what has come of it, which sees through converters and
/// serializers alike. False if the entry is left out after all.
bool write_included(const Entry& entry, Sink& out, const void* value, ObjectDefaults* defaults) {
  if (entry.is_compared_with_default()) return defaults->write_unless_default(entry, out, value);
  const bool non_empty = entry.has_rule(Include::non_empty);
  if (!non_empty && !entry.has_rule(Include::non_null)) {
    out.write(*entry.plan, value);
    return true;
  }
  const Sink::Mark start = out.mark();
  out.write(*entry.plan, value);
  const std::optional<Token> empty = out.failed() ? std::nullopt : out.empty_since(start);
  if (!empty.has_value()) return true;
  return empty != Token::null &&
         (!non_empty || (empty == Token::object && !writes_entries(entry.plan)));
}

}  // namespace

const void* Entry::fetch(const void* object, Temporary& storage, const Context& context) const {
  if (const auto* const member = std::get_if<MemberAccess>(&source)) {
    return storage.aligned(member->in(object));
  }
  if (const auto* const getter = std::get_if<Getter>(&source))
    return storage.fetch(*getter, object, context);
  return storage.produce(std::get<Producer>(source), context);
}

ObjectWriter::ObjectWriter(const Shape& mapped, const ObjectWriter* host)
    : Plan(mapped), host_(host != nullptr ? host : this) {
  label = name_of(shape);
  if (host != nullptr) {
    write_only_members();
    return;
  }
  writes_by<ObjectWriter>([](const ObjectWriter& self, auto& out, const void* object) {
    if (!out.open(Datum::object(self.steps_.size()))) return;
    self.write_members(out, object, nullptr);
    out.close(Token::object);
  });
  write_inexact_ = std::exchange(write_binary, &write_exact);
  write_any_ = std::exchange(write, &write_plain);
}

void ObjectWriter::add_tag(const std::string& key, const Plan& writer) {
  tag = &writer;
  tag_key = key;
  Step& step = steps_.emplace_back(Step{KnownKey(key), tag});
  if (step.key.size != 0) return;
  // A key that long takes the way of any other property.
  Entry& entry = long_tag_.emplace();
  entry.name = key;
  entry.shape = &shape;
  entry.plan = tag;
  entry.source = MemberAccess{0, {}};
  step.entry = &entry;
}

void ObjectWriter::write_only_members() {
  writes_by<ObjectWriter>([](const ObjectWriter& self, auto& out, const void* object) {
    ObjectDefaults defaults(self, object);
    if constexpr (std::same_as<decltype(out), SinkEmitter&>) {
      if (self.needs_a_key)
        return out.members_through_sink(
            [&](Sink& sink) { self.write_some_members(sink, object, defaults); });
    }
    self.write_members(out, object, &defaults);
  });
}

void ObjectWriter::choose_write_functions() {
  if (writes_only_members()) return write_only_members();
  if (std::ranges::none_of(entries, &Entry::needs_default)) return;
  writes_by<ObjectWriter>([](const ObjectWriter& self, auto& out, const void* object) {
    ObjectDefaults defaults(self, object);
    if (!out.open(Datum::object(self.steps_.size()))) return;
    self.write_members(out, object, &defaults);
    out.close(Token::object);
  });
}

void ObjectWriter::finish() {
  for (Entry& entry : entries) {
    if (entry.flattened) {
      entry.flattened->mapper = mapper;
      entry.flattened->finish();
    }
    entry.shows_its_null = entry.name.has_value() && shows_its_null(*entry.plan);
    Step& step = steps_.emplace_back(Step{KnownKey(entry.name.value_or(""))});
    const auto* const member = std::get_if<MemberAccess>(&entry.source);
    const bool is_plain = member != nullptr && member->lies_aligned(shape, *entry.shape) &&
                          !entry.only_if_engaged && !entry.drops_null && entry.name.has_value() &&
                          step.key.size != 0;
    if (!is_plain || !entry.has_rule(Include::always) || entry.field.has_value())
      step.entry = &entry;
    if (!is_plain) continue;
    step.is_filtered = entry.field.has_value() && entry.has_rule(Include::always);
    step.is_filtered_leaf = step.is_filtered && entry.plan->write == entry.shape->write;
    step.unless_null =
        !entry.field.has_value() && entry.has_rule(Include::non_null) && entry.shows_its_null;
    step.plan = &entry.plan->shortcut();
    step.offset = *member->offset;
  }
  list_plain_steps();
  if (mapper->binary == nullptr) return;
  binary_steps_ = steps_;
  for (Step& step : binary_steps_) respell(step.key, *mapper->binary->dialect);
  if (std::ranges::none_of(steps_, &Step::entry))
    exact_head_ = KnownHead(mapper->binary->dialect->map, steps_.size());
}

void ObjectWriter::list_plain_steps() {
  const auto is_plain = [](const Step& step) {
    return step.entry == nullptr && step.key.size < value_room;
  };
  if (!std::ranges::all_of(steps_, is_plain)) return;
  for (const Step& step : steps_) {
    PlainStep& plain = plain_steps_.emplace_back(PlainStep{.size = step.key.size + 1,
                                                           .write = step.plan->write,
                                                           .plan = step.plan,
                                                           .offset = step.offset});
    plain.lead[0] = &step == &steps_.front() ? '{' : ',';
    std::copy_n(step.key.text, step.key.size, plain.lead + 1);
  }
}

char* ObjectWriter::write_plain(const Writers& plan, JsonSink& sink, char* p, const void* object) {
  const auto& self = static_cast<const ObjectWriter&>(plan);
  if (self.plain_steps_.empty() || sink.depth_left == 0) [[unlikely]] {
    return self.write_any_(plan, sink, p, object);
  }
  --sink.depth_left;
  for (const PlainStep& step : self.plain_steps_) {
    if (p > sink.limit) [[unlikely]] {
      p = sink.expand(p, 0);
      if (sink.failed()) break;
    }
    constexpr std::size_t half = sizeof step.lead / 2;
    std::memcpy(p, step.lead, half);
    if (step.size > half) std::memcpy(p + half, step.lead + half, half);
    p = step.write(*step.plan, sink, p + step.size,
                   static_cast<const std::byte*>(object) + step.offset);
  }
  ++sink.depth_left;
  p = sink.reserve(p);
  *p = '}';
  return p + 1;
}

char* ObjectWriter::write_exact(const Writers& plan, BinarySink& sink, char* p,
                                const void* object) {
  const auto& self = static_cast<const ObjectWriter&>(plan);
  if (self.exact_head_.size == 0 || sink.depth_left == 0)
    return self.write_inexact_(plan, sink, p, object);
  BinaryEmitter out(sink, p);
  out.open_known(self.exact_head_);
  for (const Step& step : self.binary_steps_) {
    if (!out.more()) break;
    out.known_key(step.key);
    out.value(*step.plan, static_cast<const std::byte*>(object) + step.offset);
  }
  out.close_exact();
  return out.end();
}

REBOX_INLINE void ObjectWriter::write_members(Emitter auto& out, const void* object,
                                              ObjectDefaults* defaults) const {
  for (const Step& step : std::same_as<decltype(out), BinaryEmitter&> ? binary_steps_ : steps_) {
    if (!out.more()) return;
    const void* const member = static_cast<const std::byte*>(object) + step.offset;
    if (step.entry == nullptr) [[likely]] {
      out.known_key(step.key);
      out.value(*step.plan, member);
      out.end_item();
    } else if (step.unless_null) {
      out.member_unless_null(step.key, *step.plan, member);
    } else {
      out.go_on_from(step.is_filtered_leaf ? write_filtered_leaf(out, step, object)
                                           : write_step(out, step, object, defaults));
    }
  }
}

void ObjectWriter::write_some_members(Sink& out, const void* object,
                                      ObjectDefaults& defaults) const {
  const std::size_t size = out.mark().size;
  SinkEmitter emitter(out);
  write_members(emitter, object, &defaults);
  if (out.mark().size != size || out.call.format == nullptr) return;
  out.fail(Errc::range, Message(out.call.format->name) +
                            " has no null, and with none of its members a flattened value" +
                            Aside{", a " + label + ","} + " would read back as absent");
}

template <Emitter Out>
REBOX_NOINLINE Out ObjectWriter::write_step(Out out, const Step& step, const void* object,
                                            ObjectDefaults* defaults) const {
  const auto write = [&](Sink& sink) { return write_entry(*step.entry, sink, object, defaults); };
  if (step.is_filtered) {
    out.member_through_sink(step.key, [&](Sink& sink) {
      return write_filtered_value(*step.entry->field, sink, *step.plan,
                                  static_cast<const std::byte*>(object) + step.offset);
    });
  } else if (step.entry->name.has_value()) {
    // The key goes first, so that an error from here on has the right path.
    out.member_through_sink(step.key, write);
  } else {
    out.members_through_sink(write);
  }
  return out;
}

template <Emitter Out>
REBOX_NOINLINE Out ObjectWriter::write_filtered_leaf(Out out, const Step& step,
                                                     const void* object) const {
  ShownScalar shown(out.call());
  if (std::same_as<Out, SinkEmitter> || std::same_as<Out, BinaryEmitter> ||
      !show_leaf(out.call(), *step.plan, static_cast<const std::byte*>(object) + step.offset,
                 shown)) {
    return write_step(out, step, object, nullptr);
  }
  try {
    if (!step.entry->field->passes(shown.value(), *out.call().context)) return out;
  } catch (...) {
    out.known_key(step.key);
    out.through_sink([](Sink& sink) { sink.reject_current(); });
    return out;
  }
  out.known_key(step.key);
  out = write_tree(out, shown.value());
  out.end_item();
  return out;
}

REBOX_NOINLINE bool ObjectWriter::write_entry(const Entry& entry, Sink& out, const void* object,
                                              ObjectDefaults* defaults) const {
  Temporary storage(out.call.scratch(), *entry.shape);
  const void* value = nullptr;
  out.guarded([&] {
    const void* const fetched = entry.fetch(object, storage, *out.call.context);
    if (!leaves_out_value(entry, out.call, fetched)) value = fetched;
  });
  if (value == nullptr) return false;
  if (!entry.name.has_value()) {
    write_flattened(entry, out, value);
    return true;
  }
  const auto write = [&](Sink& to) { return write_included(entry, to, value, defaults); };
  const auto write_field = [&] {
    return entry.field.has_value() ? write_filtered(*entry.field, out, std::cref(write))
                                   : write(out);
  };
  if (!entry.drops_null || out.call.format == nullptr) return write_field();
  const Sink::Mark start = out.mark();
  return write_field() && (out.failed() || out.empty_since(start) != Token::null ||
                           !defaults->puts_back_null(entry, out, value));
}

REBOX_NOINLINE void ObjectWriter::write_flattened(const Entry& entry, Sink& out,
                                                  const void* value) const {
  if (!entry.flattened) {
    if (entry.plan->guest != nullptr) return out.write_members(*entry.plan, value);
    return static_cast<const EntriesPlan*>(entry.plan)
        ->write_entries(out, value, {&host_->taken, host_->guest});
  }
  if (entry.shape != &entry.flattened->shape) value = entry.shape->as<OptionalShape>().get(value);
  if (value != nullptr) out.write_members(*entry.flattened, value);
}

}  // namespace rebox::detail
