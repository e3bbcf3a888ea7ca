#include "plan/object/object_writer.hpp"

#include <algorithm>

#include "plan/choice/nullable.hpp"

namespace rebox::detail {
namespace {

/// What can be decided before the value is encoded.
bool leaves_out_value(const Entry& entry, Scratch& scratch, const void* value) {
  if (entry.only_if_engaged && entry.shape->as<OptionalShape>().get(value) == nullptr) return true;
  const auto* const rule = std::get_if<Include>(&entry.include);
  if (rule == nullptr) return !std::get<1>(entry.include)(value);
  if (*rule != Include::non_null && *rule != Include::non_empty) return false;
  const Content content = content_of(scratch, *entry.shape, value);
  return content == Content::null || (content == Content::empty && *rule == Include::non_empty);
}

/// Whether a value that is null is sure to be written as null, with no codec in the way.
bool shows_its_null(const Plan& plan) {
  return !has_null(plan.shape) || plan.write == plan.shape.write ||
         dynamic_cast<const NullablePlan*>(&plan) != nullptr;
}

/// A class with no members to show is still not empty: it could not be read back from nothing.
bool writes_entries(const Plan* plan) {
  return dynamic_cast<const EntriesPlan*>(&plan->behind_delegates()) != nullptr;
}

/// Looking at the JSON sees through converters and serializers alike.
REBOX_NOINLINE bool leaves_out_json(const Entry& entry, Sink& out, std::string_view json,
                                    ObjectDefaults* defaults) {
  const auto* const rule = std::get_if<Include>(&entry.include);
  if (rule == nullptr || *rule == Include::always) return false;
  if (*rule == Include::non_default) return defaults->is_default(entry, out, json);
  return json == "null" ||
         (*rule == Include::non_empty &&
          (json == "\"\"" || json == "[]" || (json == "{}" && writes_entries(entry.plan))));
}

}  // namespace

const void* Entry::fetch(const void* object, Temporary& storage) const {
  if (const auto* const member = std::get_if<MemberAccess>(&source)) {
    return storage.aligned(member->in(object));
  }
  if (const auto* const getter = std::get_if<Getter>(&source))
    return storage.fetch(*getter, object);
  return storage.produce(std::get<Producer>(source));
}

ObjectWriter::ObjectWriter(const Shape& mapped) : Plan(mapped) {
  label = name_of(shape);
  write = &write_object;
}

void ObjectWriter::choose_entry() noexcept {
  const auto looks_at_its_default = [](const Entry& entry) {
    const auto* const rule = std::get_if<Include>(&entry.include);
    return rule != nullptr && *rule == Include::non_default;
  };
  if (std::ranges::any_of(entries, looks_at_its_default)) write = &write_with_defaults;
}

void ObjectWriter::finish(MapperState& mapper) {
  for (Entry& entry : entries) {
    if (entry.flattened) entry.flattened->finish(mapper);
    Step& step = steps_.emplace_back();
    const auto* const member = std::get_if<MemberAccess>(&entry.source);
    const auto* const rule = std::get_if<Include>(&entry.include);
    const bool is_plain = member != nullptr && member->lies_aligned(shape, *entry.shape) &&
                          rule != nullptr && !entry.only_if_engaged && !entry.field.has_value() &&
                          !entry.key.empty() && entry.key.size() <= sizeof step.key;
    if (!is_plain || *rule != Include::always) step.entry = &entry;
    if (!is_plain) continue;
    step.unless_null = *rule == Include::non_null && shows_its_null(*entry.plan);
    step.key_size = entry.key.copy(step.key, sizeof step.key);
    step.plan = &entry.plan->shortcut();
    step.write = step.plan->write;
    step.offset = *member->offset;
  }
}

REBOX_INLINE char* ObjectWriter::write_plainly(const Step& step, Sink& out, char* p,
                                               const void* object) {
  constexpr std::size_t half = sizeof Step::key / 2;
  std::memcpy(p, step.key, half);
  if (step.key_size > half) std::memcpy(p + half, step.key + half, half);
  p = step.write(*step.plan, out, p + step.key_size,
                 static_cast<const std::byte*>(object) + step.offset);
  *p = ',';
  return p + 1;
}

REBOX_INLINE char* ObjectWriter::write_members(Sink& out, char* p, const void* object,
                                               const Names& all_keys,
                                               ObjectDefaults* defaults) const {
  for (const Step& step : steps_) {
    p = out.reserve(p);
    if (step.entry == nullptr) [[likely]] {
      p = write_plainly(step, out, p, object);
    } else if (step.unless_null) {
      p = write_plainly(step, out, p, object);
      // No other value ends in this letter.
      if (p[-2] == 'l') p -= step.key_size + std::string_view("null,").size();
    } else {
      p = write_entry(*step.entry, out, p, object, all_keys, defaults);
    }
  }
  return p;
}

char* ObjectWriter::write_object(const Plan& plan, Output& out, char* p, const void* object) {
  const auto& self = static_cast<const ObjectWriter&>(plan);
  return out.close(self.write_members(sink_of(out), out.open(p, '{'), object, self.taken, nullptr),
                   '}');
}

char* ObjectWriter::write_with_defaults(const Plan& plan, Output& out, char* p,
                                        const void* object) {
  const auto& self = static_cast<const ObjectWriter&>(plan);
  ObjectDefaults defaults(self.shape, self.leading, object);
  p = self.write_members(sink_of(out), out.open(p, '{'), object, self.taken, &defaults);
  return out.close(p, '}');
}

REBOX_NOINLINE char* ObjectWriter::write_entry(const Entry& entry, Sink& out, char* p,
                                               const void* object, const Names& all_keys,
                                               ObjectDefaults* defaults) {
  // The key goes first, so that an error from here on has the right path.
  const std::size_t start = out.size_at(p);
  p = out.append(p, entry.key);
  if (const auto* const tag = std::get_if<std::string>(&entry.source)) {
    p = out.append(p, *tag);
  } else {
    Temporary storage(out.scratch, *entry.shape);
    const void* const value = guarded(out, p, [&] {
      const void* const fetched = entry.fetch(object, storage);
      return leaves_out_value(entry, out.scratch, fetched) ? nullptr : fetched;
    });
    if (value == nullptr) return out.at(start);
    if (entry.key.empty()) return write_flattened(entry, out, p, value, all_keys);
    if (entry.field.has_value()) out.marks.push_back({start, &*entry.field});
    p = write_with(*entry.plan, out, p, value);
    char* const json = out.at(start + entry.key.size());
    if (guarded(out, json, [&] { return leaves_out_json(entry, out, {json, p}, defaults); })) {
      return out.rewind(start);
    }
  }
  *p = ',';
  return p + 1;
}

REBOX_NOINLINE char* ObjectWriter::write_flattened(const Entry& entry, Sink& out, char* p,
                                                   const void* value, const Names& all_keys) {
  if (!entry.flattened) {
    return static_cast<const EntriesPlan*>(entry.plan)->write_entries(out, p, value, &all_keys);
  }
  if (entry.shape != &entry.flattened->shape) value = entry.shape->as<OptionalShape>().get(value);
  if (value == nullptr) return p;
  ObjectDefaults defaults(entry.flattened->shape, entry.flattened->leading, value);
  return entry.flattened->write_members(out, p, value, all_keys, &defaults);
}

}  // namespace rebox::detail
