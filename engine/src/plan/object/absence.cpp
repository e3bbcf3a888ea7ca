#include "plan/object/absence.hpp"

#include "plan/choice/nullable.hpp"
#include "plan/codec/checks.hpp"
#include "plan/codec/conversion.hpp"
#include "plan/object/prototype.hpp"
#include "plan/transfer.hpp"

namespace rebox::detail {
namespace {

Part::Supply supply_for(const Part& part) {
  using enum Part::Supply;
  const bool is_kept = part.absent == Part::Absent::kept;
  if (part.absent == Part::Absent::error) return missing;
  if (part.absent == Part::Absent::declared) return fallback;
  if (part.role != Part::Role::member && part.role != Part::Role::argument) {
    return is_kept || part.empty_if_absent || part.nullable() ? nothing : missing;
  }
  if (part.nullable()) return null;
  const bool starts_as_its_type =
      part.empty_if_absent ||
      (is_kept && (part.role == Part::Role::argument || part.may_keep_its_start()));
  return starts_as_its_type && part.shape->construct != nullptr ? blank : missing;
}

bool makes_null_plainly(const Plan& plan) {
  if (const auto* const wrapper = dynamic_cast<const WrapperPlan*>(&plan))
    return !plan.shape.as<WrapperShape>().may_refuse && makes_null_plainly(*wrapper->inner);
  // A class that is derived from an optional has a constructor of its own.
  return dynamic_cast<const NullablePlan*>(&plan) != nullptr &&
         TypeRef(plan.shape).qualified_name().starts_with("std::");
}

std::string how_to_give_a_default(const Part& part, const std::string& name) {
  if (part.absent == Part::Absent::error) return {};
  if (part.role == Part::Role::argument) {
    return "to give it a default, name it with rebox::arg(" + name + ") = value";
  }
  if (part.shape->construct == nullptr) return "to give it a default, use default_value()";
  if (part.position.has_value()) return initialiser_out_of_reach(*part.owner);
  return "to give it a default, use optional(), default_value(), defaults() or Options::missing = "
         "Missing::keep";
}

}  // namespace

void Part::decide_absence() {
  supply = supply_for(*this);
  has_plain_null = supply == Supply::null && plan != nullptr && makes_null_plainly(*plan);
  if (supply != Supply::missing || flattened) return;
  const std::string name = in_quotes(names.empty() ? member_name : names.front());
  const auto* const constant = dynamic_cast<const CheckPlan*>(plan);
  if (constant != nullptr && constant->inner == nullptr) {
    if_missing = Message("missing the constant " + name) + Aside{" of " + owner->name} +
                 "; expected " + constant->json_of(0);
  } else {
    if_missing = Message("missing the required member " + name) + Aside{" of " + owner->name} +
                 Hint{shape != nullptr ? how_to_give_a_default(*this, name) : ""};
  }
}

std::string initialiser_out_of_reach(const Assembly& assembly) {
  std::string parameters;
  std::string initialisers;
  std::string names;
  for (const Part* part : assembly.parts) {
    if (!part->position.has_value() || part->shape->construct != nullptr) continue;
    const std::string name = part->member_name.substr(part->member_name.rfind(':') + 1);
    const std::string comma = names.empty() ? "" : ", ";
    parameters += comma + name_of(*part->shape) + ' ' + name;
    initialisers += comma + '.' + name + " = " + name;
    names += ", " + in_quotes(name);
  }
  return "any initialiser that it has cannot be reached, because a later member has no default "
         "constructor; declare its default with default_value(), or build the class with "
         "creator([](" +
         parameters + ") { return " + name_of(*assembly.shape) + '{' + initialisers + "}; }" +
         names + ')';
}

bool shows_initialiser(Planner& mapper, Call& call, const Shape& shape, const void* value) {
  if (shape.construct == nullptr && shape.state != State::needed) return true;
  const Content content = content_of(call.scratch(), shape, value);
  if (content != Content::undecided) return content == Content::something;
  const Plan* writer = nullptr;
  try {
    writer = &mapper.plan(shape, Direction::write);
  } catch (const Raised&) {
    return false;
  }
  Temporary blank(call.scratch(), shape);
  construct_blank(shape, blank.get());
  Tape of_blank;
  Tape of_value;
  encode(call, *writer, blank.made(), of_blank, false);
  encode(call, *writer, value, of_value, false);
  return !of_value.ends_with(0, of_blank);
}

std::optional<bool> is_required(Call& call, const ObjectReader& reader, const Part& part) {
  if (part.supply != Part::Supply::missing || part.flattened || part.guest != nullptr ||
      &part == reader.rest)
    return false;
  if (!part.may_keep_its_start()) return true;
  if (part.absent == Part::Absent::kept) return false;

  const Assembly& owner = *part.owner;
  if (owner.creator.has_value() || owner.shape->construct == nullptr) return std::nullopt;
  Part::Start start = part.start.load(std::memory_order_relaxed);
  if (start == Part::Start::unknown) {
    const Prototype prototype(call, reader, owner);
    Temporary storage(call.scratch(), *part.shape);
    if (!prototype.exists()) return std::nullopt;
    start = prototype.initial_value(part, storage) != nullptr ? Part::Start::initialised
                                                              : Part::Start::blank;
    if (starts_alike(*owner.shape)) part.start.store(start, std::memory_order_relaxed);
  }
  return start == Part::Start::blank;
}

}  // namespace rebox::detail
