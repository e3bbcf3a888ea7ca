#include "plan/object/defaults.hpp"

#include <algorithm>
#include <deque>
#include <set>

#include "format/tape_sink.hpp"
#include "format/tape_source.hpp"
#include "plan/codec/custom.hpp"
#include "plan/object/absence.hpp"
#include "plan/object/object_reader.hpp"
#include "plan/object/object_writer.hpp"
#include "plan/transfer.hpp"

namespace rebox::detail {
namespace {

/// What reads the members of a class: its plan, one that its tags or its creator lead to, or the
/// one that its deserializer may call. Throws `Raised` if that cannot be had.
const ObjectReader* reader_in(Planner& mapper, const Plan& plan, const Shape& shape,
                              std::set<const Plan*>& met) {
  if (const auto* const reader = dynamic_cast<const ObjectReader*>(&plan))
    return same_type(plan.shape, shape) ? reader : nullptr;
  if (!met.insert(&plan).second) return nullptr;
  if (const auto* const codec = dynamic_cast<const CustomPlan*>(&plan);
      codec != nullptr && same_type(plan.shape, shape))
    return reader_in(mapper, mapper.overridden_by(*codec), shape, met);
  for (const Plan* const link : plan.links()) {
    if (const ObjectReader* const reader = reader_in(mapper, *link, shape, met)) return reader;
  }
  return nullptr;
}

/// Only the part's own decoder can tell, so it is tried. If it fails, the null may mean anything.
bool tells_null_from_absence(Call& call, const Part& part, bool default_is_null) {
  const Shape& shape = part.plan->shape;
  Temporary of_null(call.scratch(), shape);
  if (!decode(call, *part.plan, "null", of_null.get())) return true;
  if (is_null_value(call.scratch(), shape, of_null.made())) return !default_is_null;
  if (!default_is_null) return false;
  // A variant or a tree that is kept stays as it starts. Otherwise, a creator gets a null for an
  // absent key too.
  if (part.absent == Part::Absent::kept &&
      content_of(call.scratch(), shape, of_null.made()) == Content::undecided)
    return true;
  const Tape nothing;
  TapeSource in(call, nothing);
  Temporary of_absence(call.scratch(), shape);
  return part.supply != Part::Supply::null ||
         !part.plan->make_null(in, nowhere, of_absence.get()) ||
         is_null_value(call.scratch(), shape, of_absence.made());
}

}  // namespace

Default::~Default() {
  for (const auto& written : known_) delete written.load();
}

bool ObjectDefaults::write_unless_default(const Entry& entry, Sink& out, const void* value) {
  Written storage;
  const Written* written = nullptr;
  if (!out.guarded([&] { written = &default_of(entry, out, storage); })) return false;
  const Tape* const absent = &written->tape;
  const Datum head = absent->size().cells != 0 ? absent->datum(0) : Datum::object();
  const bool is_empty =
      head.token() == Token::null ||
      (head.size() == 0 && (head.token() == Token::string || head.token() == Token::array));
  if (is_empty || absent->size().cells == 0) {
    const Sink::Mark start = out.mark();
    out.write(*entry.plan, value);
    return !is_empty || out.failed() || out.empty_since(start) != head.token() ||
           (head.token() == Token::null && null_means_more(entry, out, value, *written));
  }

  if (const Tape* const tape = out.tape()) {
    const std::size_t start = tape->size().cells;
    out.write(*entry.plan, value);
    return !tape->ends_with(start, *absent);
  }
  Tape& tape = out.call.workspace->tape;
  tape.truncate({});
  TapeSink(out, tape, out.keeps_floats).write(*entry.plan, value);
  if (out.failed() || tape.ends_with(0, *absent)) return false;
  play(tape, 0, out, &write_filtered);
  return true;
}

bool ObjectDefaults::puts_back_null(const Entry& entry, Sink& out, const void* value) {
  Written storage;
  const Written* absent = nullptr;
  return out.guarded([&] { absent = &default_of(entry, out, storage); }) &&
         absent->tape.size().cells != 0 && absent->tape.datum(0).kind() == Datum::Kind::null &&
         !null_means_more(entry, out, value, *absent);
}

bool ObjectDefaults::null_means_more(const Entry& entry, Sink& out, const void* value,
                                     const Written& absent) const {
  if (entry.shows_its_null) return false;
  bool means_more = false;
  out.guarded([&] {
    if (is_null_value(out.call.scratch(), *entry.shape, value) == absent.is_null) return;
    const Part* const part = part_for(entry);
    means_more = part != nullptr && !part->absent_values.null &&
                 tells_null_from_absence(out.call, *part, absent.is_null);
  });
  return means_more;
}

const Part* ObjectDefaults::part_for(const Entry& entry) const {
  if (entry.if_absent.is_never_read_ || entry.property == nullptr) return nullptr;
  try {
    Planner& mapper = *writer_.mapper;
    std::set<const Plan*> met;
    const ObjectReader* const reader =
        reader_in(mapper, mapper.plan(writer_.shape, Direction::read), writer_.shape, met);
    if (reader == nullptr) return nullptr;
    // The reader may have its own copy of the model.
    const auto part = std::ranges::find_if(reader->parts, [&](const Part& one) {
      return one.plan != nullptr && one.property != nullptr &&
             one.property->name() == entry.property->name();
    });
    return part != reader->parts.end() ? &*part : nullptr;
  } catch (const Raised&) {
    entry.if_absent.is_never_read_ = true;
    return nullptr;
  }
}

const Default::Written& ObjectDefaults::default_of(const Entry& entry, Sink& out,
                                                   Written& storage) {
  const Default& absent = entry.if_absent;
  // A getter may look at anything.
  const bool varies =
      (absent.kind == Default::Kind::declared && absent.declared.may_vary) ||
      (absent.kind >= Default::Kind::start &&
       (!starts_alike(writer_.shape) || std::holds_alternative<Getter>(entry.source)));
  auto& kept = absent.known_[(out.keeps_floats ? 1 : 0) + (out.call.format != nullptr ? 2 : 0)];
  const Written* known = kept.load(std::memory_order_acquire);
  if (known != nullptr) return *known;
  if (varies) {
    record(entry, out, storage);
    return storage;
  }
  // A converter may write one default in as many ways as there are contexts.
  const WatchedContext watched(*out.call.context);
  const Temporarily watching(out.call.context, &watched.get());
  record(entry, out, storage);
  if (watched.was_consulted()) return storage;
  auto found = std::make_unique<const Written>(std::move(storage));
  return kept.compare_exchange_strong(known, found.get(), std::memory_order_acq_rel)
             ? *found.release()
             : *known;
}

/// No value that can be written equals a default that cannot.
void ObjectDefaults::record(const Entry& entry, Sink& out, Written& written) {
  using enum Default::Kind;
  const Default& absent = entry.if_absent;
  const auto record_null = [&] {
    if (has_null(*entry.shape) || entry.plan->nullable()) written.tape.add({});
  };
  if (absent.kind == null) record_null();
  if (absent.kind == null || absent.kind == unknown) return;
  try {
    if (absent.kind >= start && prototype(out.call) == nullptr) return;
    Temporary storage(out.call.scratch(), *entry.shape);
    const Context& context = *out.call.context;
    const void* const value = absent.kind == declared
                                  ? storage.produce(absent.declared, context)
                                  : entry.fetch(prototype(out.call), storage, context);
    if (absent.kind == initialiser &&
        !shows_initialiser(*writer_.mapper, out.call, *entry.shape, value))
      return record_null();
    written.is_null =
        entry.shows_its_null || is_null_value(out.call.scratch(), *entry.shape, value);
    encode(out.call, *entry.plan, value, written.tape, out.keeps_floats);
  } catch (const Raised&) {
    // A leading member cannot be copied.
  }
}

const void* ObjectDefaults::prototype(Call& call) {
  if (!prototype_.has_value()) {
    prototype_.emplace(writer_.shape);
    prototype_->made = build_prototype(call, prototype_->get());
  }
  return prototype_->made ? prototype_->get() : nullptr;
}

/// A class that needs values to start is given copies of the object's.
bool ObjectDefaults::build_prototype(Call& call, void* out) const {
  const Shape& shape = writer_.shape;
  const LeadingMembers& leading = writer_.leading;
  if (shape.construct != nullptr) {
    construct_blank(shape, out);
    return true;
  }
  if (leading.empty()) return false;
  std::deque<Box> copies;
  std::vector<void*> values(leading.size());
  for (std::size_t i = 0; i < leading.size(); ++i) {
    const auto& [type, member] = leading[i];
    if (type == nullptr) continue;
    Box& copy = copies.emplace_back(*type);
    values[i] = copy.get();
    if (type->trivial) {
      std::memcpy(copy.get(), member.in(object_), type->data_size);
      continue;
    }
    Planner& verbatim = writer_.mapper->verbatim();
    Tape tape;
    copy.made =
        encode(call, verbatim.plan(*type, Direction::write), member.in(object_), tape, true) &&
        decode(call, verbatim.plan(*type, Direction::read), tape, copy.get());
    if (!copy.made) return false;
  }
  shape.as<ObjectShape>().build(out, values.data());
  return true;
}

}  // namespace rebox::detail
