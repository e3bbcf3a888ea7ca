// Finds members that are absent from the JSON and do not read back as they were.

#include <algorithm>

#include "inspect/absence.hpp"
#include "inspect/audit/report.hpp"
#include "plan/choice/nullable.hpp"
#include "plan/object/absence.hpp"
#include "plan/transfer.hpp"
#include "resolve/mapper_state.hpp"

namespace rebox::detail {
namespace {

/// The last of the members that an aggregate cannot start without has no initialiser.
bool may_hide_an_initialiser(const Assembly& assembly, const Part& part) {
  return std::ranges::any_of(assembly.parts, [&](const Part* other) {
    return other->position.has_value() && other->member.offset > part.member.offset &&
           same_type(*other->property->id.owner, *part.property->id.owner);
  });
}

/// An absent member that is not nullable is an error, which loses nothing.
void check_initialiser(Report& report, const Assembly& assembly, const Part& part) {
  const bool is_inferred =
      part.absent == Part::Absent::inferred || part.absent == Part::Absent::kept;
  if (part.role != Part::Role::member || !part.position.has_value() || !is_inferred ||
      !part.nullable() || part.guest != nullptr || !may_hide_an_initialiser(assembly, part)) {
    return;
  }
  report.add("unreachable_initialiser", {assembly.shape, part.property},
             "it reads as null when it is absent, and " + initialiser_out_of_reach(assembly));
}

/// The JSON of an empty value of the part, if it has one.
std::optional<std::string_view> empty_json(const Part& part) {
  const bool has_entries =
      dynamic_cast<const EntriesPlan*>(&part.plan->behind_delegates()) != nullptr;
  for (const std::string_view json : {R"("")", "[]", "{}"}) {
    if ((json != "{}" || has_entries) && accepts(*part.plan, json)) return json;
  }
  return std::nullopt;
}

std::string reads_back_as(std::string_view json, const IfAbsent& absent) {
  return std::string(json) + " is left out, and reads back as " + shortened(absent.json, 60);
}

/// How a value that the rule leaves out comes back; empty if it comes back as it was.
std::string loss_by(Include rule, const Part& part, const IfAbsent& absent) {
  if (rule != Include::non_null && rule != Include::non_empty) return {};
  const auto empty = rule == Include::non_empty ? empty_json(part) : std::nullopt;
  const auto* const optional = dynamic_cast<const NullablePlan*>(part.plan);
  if (optional != nullptr && !optional->takes_null())
    return "null is left out, and reads back as absent";
  const auto fate_of = [&](std::string_view json) -> std::string {
    if (absent.required == true) return std::string(json) + " is left out, and then is missing";
    if (absent.json.empty() || absent.json == json) return {};
    return reads_back_as(json, absent);
  };
  const std::string of_null = part.nullable() ? fate_of("null") : "";
  return of_null.empty() && empty.has_value() ? fate_of(*empty) : of_null;
}

/// A predicate need not expect the samples.
bool is_left_out(const Part& part, const void* sample) {
  try {
    return !std::get<1>(part.include)(sample, no_context());
  } catch (const std::bad_alloc&) {
    throw;
  } catch (...) {
    return false;
  }
}

/// Tries the values that a predicate is most likely to leave out.
std::string loss_by_predicate(MapperState& mapper, const Part& part, const IfAbsent& absent) {
  if (absent.required == true) return "what the predicate leaves out is then missing";
  if (absent.json.empty() || !same_type(*part.shape, *part.property->type)) return {};
  for (const std::string_view json : {"null", "0", "false", R"("")", "[]", "{}"}) {
    if (absent.json == json || !accepts(*part.plan, json)) continue;
    Box value(*part.shape);
    Call call(mapper.options);
    value.made = decode(call, *part.plan, json, value.get());
    if (value.made && is_left_out(part, value.get()) &&
        to_json(mapper.writer_for(*part.plan, *part.shape), value.get()) != absent.json) {
      return reads_back_as(json, absent);
    }
  }
  return {};
}

bool may_be_left_out(const Part& part);

/// Whether it is flattened, as an object or a guest.
bool is_spread(const Part& part) { return part.flattened || part.guest != nullptr; }

/// The next two are for such a part.
bool may_be_null(const Part& part) {
  return part.flattened ? part.shape != part.flattened->shape : part.guest->may_be_null;
}

/// Though it is not null.
bool may_have_no_key(const Part& part) {
  const Assembly* assembly = part.flattened.get();
  if (assembly == nullptr) {
    const ObjectReader* const object = object_behind(*part.plan);
    if (part.guest->is_tagged || object == nullptr) return false;
    assembly = &object->assembly;
  }
  return std::ranges::all_of(assembly->parts,
                             [](const Part* inner) { return may_be_left_out(*inner); });
}

bool may_be_left_out(const Part& part) {
  if (is_spread(part)) return may_be_null(part) || may_have_no_key(part);
  const bool is_flattened_map = part.plan != nullptr && part.names.empty();
  if (is_flattened_map) return true;
  const auto* const rule = std::get_if<Include>(&part.include);
  if (part.is_ignored || rule == nullptr) return true;
  if (*rule == Include::always || *rule == Include::needed || part.plan == nullptr) return false;
  return *rule == Include::non_default
             ? !part.position.has_value() || part.nullable()
             : part.nullable() || (*rule == Include::non_empty && empty_json(part).has_value());
}

void check_inclusion(Report& report, Absences& absences, const Assembly& assembly,
                     const Part& part) {
  std::string loss;
  const auto* const rule = std::get_if<Include>(&part.include);
  if (is_spread(part)) {
    if (may_be_null(part) && may_have_no_key(part)) {
      report.add("lossy_inclusion", {assembly.shape, part.property},
                 "all its members may be left out, and then it reads back as an empty optional; "
                 "give it one that is always written");
    }
  } else if (rule == nullptr) {
    loss = loss_by_predicate(report.mapper, part, absences.of(part));
  } else if (*rule != Include::always) {
    loss = loss_by(*rule, part, absences.of(part));
  }
  if (loss.empty()) return;
  report.add("lossy_inclusion", {assembly.shape, part.property},
             loss + "; use Include::needed or Include::always for it, or change its default");
}

/// A nullable part has a plan for `""`, which `audit_alternatives` sees to.
void check_empty_as_absent(Report& report, const Assembly& assembly, const Part& part,
                           const IfAbsent& absent) {
  if (part.nullable() || absent.json == R"("")" || !accepts(*part.plan, R"("")")) return;
  report.add(
      "unreachable_alternative", {assembly.shape, part.property},
      R"(if it is written as "" it reads back as absent; set empty_is_null(false) on the property)");
}

}  // namespace

void audit_absences(Report& report, const ObjectReader& reader, const Assembly& assembly) {
  Absences absences(report.mapper, reader);
  for (const Part* part : assembly.parts) {
    if (part->property == nullptr || part->shape == nullptr) continue;
    check_initialiser(report, assembly, *part);
    const bool goes_both_ways = part->property->access() == Access::both && part != reader.rest &&
                                (part->plan != nullptr || part->flattened);
    if (goes_both_ways) check_inclusion(report, absences, assembly, *part);
    if (goes_both_ways && part->absent_values.null && part->absent_values.empty)
      check_empty_as_absent(report, assembly, *part, absences.of(*part));
  }
}

}  // namespace rebox::detail
