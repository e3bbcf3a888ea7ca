// Takes the checks of `Mapper::audit` to every plan that a type leads to.

#include <set>

#include "inspect/audit/report.hpp"
#include "inspect/inspect.hpp"
#include "plan/object/object_writer.hpp"

namespace rebox::detail {
namespace {

class Walk {
 public:
  explicit Walk(Report& report) noexcept : report_(report) {}

  /// `site` is the property that holds the plan's type, however deeply; else the type at the root.
  void visit(const Plan& plan, Direction direction, Site site, bool has_state_from_owner = false) {
    const auto* const reader = dynamic_cast<const ObjectReader*>(&plan);
    const auto* const writer = dynamic_cast<const ObjectWriter*>(&plan);
    const bool is_object = reader != nullptr || writer != nullptr;
    if (!visited_.emplace(&plan, is_object ? Site{&plan.shape} : site).second) return;
    if (!plan.overridden || (plan.guest != nullptr && plan.own_encoder == nullptr))
      check_type(plan.shape);
    if (reader != nullptr) return visit_parts(*reader, reader->assembly, site);
    if (writer != nullptr) return visit_entries(*writer, site);

    if (direction == Direction::read) audit_alternatives(report_, plan, site);
    if (direction == Direction::read && !has_state_from_owner) check_state(plan, site);
    for (const Plan* link : plan.links()) {
      visit(*link, direction, site, has_state_from_owner && &link->shape == &plan.shape);
    }
  }

 private:
  void check_type(const Shape& shape) {
    if (!types_.insert(&shape).second) return;
    audit_form(report_, report_.mapper.model(shape));
    audit_settings(report_, report_.mapper.model(shape));
  }

  void check_class(const Shape& shape) {
    check_type(shape);
    if (classes_.insert(&shape).second) audit_description(report_, report_.mapper.model(shape));
  }

  void check_state(const Plan& plan, Site site) {
    const bool builds_it = plan.delegates().empty() && !plan.links().empty();
    if (plan.shape.state != State::rules || !builds_it) return;
    report_.add("unreachable_initialiser", site,
                name_of(plan.shape) +
                    " is read with a default comparator, hash or capacity, since JSON holds none "
                    "and no object shows one here; make it a member with an initialiser, after any "
                    "member with no default constructor, or give it a converter",
                &plan.shape);
  }

  void visit_parts(const ObjectReader& reader, const Assembly& assembly, Site outer) {
    if (!reader.is_envelope) {
      check_class(*assembly.shape);
      audit_absences(report_, reader, assembly);
    }
    for (const Part* part : assembly.parts) {
      const Site site = reader.is_envelope ? outer : Site{assembly.shape, part->property};
      if (part->flattened) visit_parts(reader, *part->flattened, site);
      if (part->plan != nullptr && part->shape != nullptr) {
        if (part->property != nullptr) audit_leniency(report_, *part, site);
        visit(*part->plan, Direction::read, site, part->reads_late != nullptr);
      }
    }
  }

  void visit_entries(const ObjectWriter& writer, Site outer) {
    if (!writer.is_envelope) check_class(writer.shape);
    for (const Entry& entry : writer.entries) {
      const Site site = writer.is_envelope ? outer : Site{&writer.shape, entry.property};
      if (entry.flattened) visit_entries(*entry.flattened, site);
      if (entry.plan != nullptr) visit(*entry.plan, Direction::write, site);
    }
  }

  Report& report_;
  std::set<std::pair<const Plan*, Site>> visited_;
  std::set<const Shape*> types_;
  std::set<const Shape*> classes_;
};

}  // namespace

std::vector<Finding> audit_type(MapperState& mapper, const Shape& root) {
  const Resolution reading = try_to_resolve(mapper, root, Direction::read);
  const Resolution writing = try_to_resolve(mapper, root, Direction::write);
  if (reading.failure.has_value() && writing.failure.has_value()) throw Raised(*reading.failure);

  Report report(mapper);
  Walk walk(report);
  if (reading.failure.has_value()) {
    report.add("one_way", {&root}, "it cannot be read: " + reading.failure->message());
  } else {
    walk.visit(*reading.plan, Direction::read, {&root});
  }
  if (writing.failure.has_value()) {
    report.add("one_way", {&root}, "it cannot be written: " + writing.failure->message());
  } else {
    walk.visit(*writing.plan, Direction::write, {&root});
  }
  return std::move(report.findings);
}

}  // namespace rebox::detail
