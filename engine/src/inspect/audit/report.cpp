#include "inspect/audit/report.hpp"

#include <algorithm>

#include "plan/codec/checks.hpp"
#include "resolve/properties.hpp"

namespace rebox::detail {
namespace {

/// The described base of `shape` that is of this type; null if there is none.
const Shape* base_named(const Shape& shape, const std::type_info& type) {
  if (shape.form != Form::object) return nullptr;
  for (const BaseShape& base : shape.as<ObjectShape>().bases) {
    if (same_type(*base.type->id, type)) return base.type;
    if (const Shape* const deeper = base_named(*base.type, type)) return deeper;
  }
  return nullptr;
}

}  // namespace

bool Report::is_acknowledged(std::string_view code, const Shape& type,
                             const PropertyModel* property) {
  return std::ranges::any_of(
      mapper.model(type).settings.acknowledged, [&](const Acknowledgement& known) {
        return known.code == code &&
               (known.member.empty() ||
                (property != nullptr && known.member == property->member_name));
      });
}

void Report::add(std::string_view code, Site site, std::string message, const Shape* about) {
  const PropertyModel* const property = site.property;
  const Shape* const declarer = property != nullptr && property->id.owner != nullptr
                                    ? base_named(*site.type, *property->id.owner)
                                    : nullptr;
  for (const Shape* type : {site.type, declarer, about}) {
    if (type != nullptr && is_acknowledged(code, *type, property)) return;
  }
  Finding finding{std::string(code),
                  property != nullptr ? qualified_member(mapper.model(*site.type), *property)
                                      : name_of(*site.type),
                  std::move(message)};
  if (std::ranges::count(findings, finding) == 0) findings.push_back(std::move(finding));
}

Resolution try_to_resolve(MapperState& mapper, const Shape& shape, Direction direction) {
  try {
    return {&mapper.plan(shape, direction)};
  } catch (const Raised& failure) {
    return {nullptr, failure};
  }
}

const Decision* last_decision(const std::vector<Decision>& decisions, std::string_view setting) {
  const auto last =
      std::ranges::find(decisions.rbegin(), decisions.rend(), setting, &Decision::setting);
  return last != decisions.rend() ? &*last : nullptr;
}

bool accepts(const Plan& plan, std::string_view json) {
  Call call(plan.mapper->options);
  JsonSource in(call, json);
  const auto* const check = dynamic_cast<const CheckPlan*>(&plan);
  if (check != nullptr && check->inner == nullptr) return check->allows(in, in.start()) == true;
  Temporary value(in.scratch, plan.shape);
  if (failed(read_with(plan, in, in.start(), value.get()))) return false;
  value.made();
  return call.attempt.losses == 0;
}

}  // namespace rebox::detail
