#pragma once

// What the checks of `Mapper::audit` share.

#include <string>
#include <string_view>
#include <vector>

#include <rebox/engine/finding.hpp>

#include "plan/object/object_reader.hpp"
#include "resolve/mapper_state.hpp"

namespace rebox::detail {

/// A type, or one of its properties.
struct Site {
  const Shape* type;
  const PropertyModel* property = nullptr;

  auto operator<=>(const Site&) const = default;
};

class Report {
 public:
  explicit Report(MapperState& audited) noexcept : mapper(audited) {}

  MapperState& mapper;
  std::vector<Finding> findings;

  /// Adds a finding, unless it is there already, or is acknowledged at its site or on `about`.
  void add(std::string_view code, Site site, std::string message, const Shape* about = nullptr);

 private:
  bool is_acknowledged(std::string_view code, const Shape& type, const PropertyModel* property);
};

/// The plan of a type, or why it has none.
struct Resolution {
  const Plan* plan = nullptr;
  std::optional<Raised> failure{};
};
Resolution try_to_resolve(MapperState& mapper, const Shape& shape, Direction direction);

/// The decision on a setting that stands; null if there is none.
const Decision* last_decision(const std::vector<Decision>& decisions, std::string_view setting);

/// Whether a plan reads the JSON without ignoring any of it.
bool accepts(const Plan& plan, std::string_view json);

// The checks.

/// Members that a description leaves out.
void audit_description(Report& report, const TypeModel& model);
/// Values that are read back as another alternative. `site` is what holds the plan's type.
void audit_alternatives(Report& report, const Plan& reader, Site site);
/// What absent members read back as.
void audit_absences(Report& report, const ObjectReader& reader, const Assembly& assembly);
/// Reading and writing that do not match, or that rest on a guess.
void audit_form(Report& report, const TypeModel& model);
/// Settings that have no effect where they stand.
void audit_settings(Report& report, const TypeModel& model);
/// The same for the `one_or_many` and `empty_is_null` of a property that is read.
void audit_leniency(Report& report, const Part& part, Site site);

}  // namespace rebox::detail
